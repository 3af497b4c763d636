order.amount > 100 && order.tier == 'gold';
