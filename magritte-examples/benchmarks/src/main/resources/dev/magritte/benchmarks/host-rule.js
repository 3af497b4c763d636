order.shipsTo('DE') && order.quantity > 2 && rates.points(order.quantity, order.country) > 80
