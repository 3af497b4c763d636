return order:getAmount() > 100 and order:getTier() == 'gold'
