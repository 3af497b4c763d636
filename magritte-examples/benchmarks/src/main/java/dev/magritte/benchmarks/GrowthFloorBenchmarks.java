package dev.magritte.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Plain Java that holds as much data as the scripts that hold all of theirs. It shows how much of
 * their growth is that of the machine's caches and of the collector.
 */
@State(Scope.Thread)
public class GrowthFloorBenchmarks {
  /** A link of this many slots is about as large as a level of the deepest recursion. */
  private static final int SLOTS = 48;

  private static final List<?> LEAF = Arrays.asList("leaf", 1L);

  @Param({"3000", "30000", "300000"})
  public int size;

  @Benchmark
  public long treeInJava() {
    return Results.expect(size, weigh(grow(size)));
  }

  @Benchmark
  public long chainInJava() {
    @Nullable Object[] chain = null;
    for (int i = 0; i < size; i++) {
      @Nullable Object[] link = new Object[SLOTS];
      link[0] = chain;
      chain = link;
    }
    long length = 0;
    for (; chain != null; chain = (Object[]) chain[0]) {
      length++;
    }
    return Results.expect(size, length);
  }

  private static List<?> grow(int leaves) {
    if (leaves == 1) {
      return LEAF;
    }
    // As in the script, the branches are made before the node that holds them.
    List<?> left = grow(leaves / 2);
    List<?> right = grow(leaves - leaves / 2);
    return Arrays.asList("node", left, right);
  }

  private static long weigh(List<?> tree) {
    return tree.get(0).equals("leaf")
        ? (Long) tree.get(1)
        : weigh((List<?>) tree.get(1)) + weigh((List<?>) tree.get(2));
  }
}
