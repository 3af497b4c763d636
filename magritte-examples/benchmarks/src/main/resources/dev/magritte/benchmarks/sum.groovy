java.util.stream.LongStream.range(0, 1000000).map { x -> x * 3 }.filter { x -> x % 2 == 0 }.sum()
