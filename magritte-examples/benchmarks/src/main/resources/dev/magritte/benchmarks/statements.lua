x = NUMBER; if x > 10 then return x * 2 else return 0 end
