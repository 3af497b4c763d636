amount > 100 && tier == 'gold'
