def f(x) { x + NUMBER }; f(2)
