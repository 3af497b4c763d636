function f(x) return x + NUMBER end return f(2)
