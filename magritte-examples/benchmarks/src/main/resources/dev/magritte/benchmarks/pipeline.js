(function () {
  var values = [];
  for (var i = 0; i < 1000000; i++) values[i] = i;
  return values
    .map(function (x) { return x * 3; })
    .filter(function (x) { return x % 2 === 0; })
    .reduce(function (total, x) { return total + x; }, 0);
})();
