return order:shipsTo('DE') and order:getQuantity() > 2 and rates:points(order:getQuantity(), order:getCountry()) > 80
