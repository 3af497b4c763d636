return amount > 100 and tier == 'gold'
