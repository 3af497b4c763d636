x = NUMBER; x > 10 ? x * 2 : 0
