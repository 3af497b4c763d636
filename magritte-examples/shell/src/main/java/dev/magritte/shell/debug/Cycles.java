package dev.magritte.shell.debug;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** Searches a directed graph for a cycle, without using the Java stack. */
final class Cycles {
  private Cycles() {}

  /** Returns a cycle that {@code start} leads to, else any other, else an empty list. */
  static List<Integer> first(int start, Collection<Integer> all, IntFunction<List<Integer>> next) {
    List<Integer> roots = new ArrayList<>(all);
    roots.add(0, start);
    List<Integer> path = new ArrayList<>();
    Set<Integer> onPath = new HashSet<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Iterator<Integer>> untried = new ArrayDeque<>(List.of(roots.iterator()));
    while (untried.element().hasNext() || !path.isEmpty()) {
      if (!untried.element().hasNext()) {
        untried.pop();
        onPath.remove(path.remove(path.size() - 1));
        continue;
      }
      int node = untried.element().next();
      if (onPath.contains(node)) {
        return path.subList(path.indexOf(node), path.size());
      } else if (seen.add(node)) {
        path.add(node);
        onPath.add(node);
        untried.push(next.apply(node).iterator());
      }
    }
    return List.of();
  }
}
