function f(x) { return x + NUMBER }; f(2)
