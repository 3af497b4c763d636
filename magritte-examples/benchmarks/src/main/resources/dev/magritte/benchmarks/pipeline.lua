local function range(n)
  local i = -1
  return function() i = i + 1; if i < n then return i end end
end
local function map(source, f)
  return function() local x = source(); if x then return f(x) end end
end
local function filter(source, f)
  return function() for x in source do if f(x) then return x end end end
end
local function reduce(source, total, f)
  for x in source do total = f(total, x) end
  return total
end
local tripled = map(range(1000000), function(x) return x * 3 end)
local even = filter(tripled, function(x) return x % 2 == 0 end)
return reduce(even, 0, function(total, x) return total + x end)
