package dev.magritte.library.text;

import dev.magritte.library.text.Nfa.Kind;
import dev.magritte.library.text.Nfa.Node;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the groups of the first match in a short text, by trying paths in order of preference. It
 * passes each fork at most once at each place, and so takes time linear in the text.
 */
final class GroupSearch {
  private static final int MOST_BITS = 1 << 18;

  private final Nfa nfa;
  private final Dfa dfa;
  private final CharSequence text;
  private final long[] passed;
  private final int[] bounds;

  /** Pairs of a node and a place to try, or of a bound's complement and the value to put back. */
  private int[] pending = new int[32];

  private int top;

  private GroupSearch(Nfa nfa, Dfa dfa, CharSequence text, int groups) {
    this.nfa = nfa;
    this.dfa = dfa;
    this.text = text;
    passed = new long[nfa.nodes.length * (text.length() + 1) / Long.SIZE + 1];
    bounds = new int[2 * (groups + 1)];
    Arrays.fill(bounds, -1);
  }

  /**
   * Returns where the match and each group start and end, with -1 for a group that took no part.
   * Returns null if this search does not suit the pattern or the text.
   */
  static int @Nullable [] bounds(Nfa nfa, Dfa dfa, CharSequence text, int groups) {
    if (nfa.repeatsEmptyText() || nfa.nodes.length * (text.length() + 1L) > MOST_BITS) {
      return null;
    }
    for (int at = 0; at < text.length(); at++) {
      if (!Dfa.covers(text.charAt(at))) {
        return null;
      }
    }
    GroupSearch search = new GroupSearch(nfa, dfa, text, groups);
    for (int at = 0; at <= text.length(); at++) {
      if (search.matchesFrom(at)) {
        return search.bounds;
      }
    }
    return null;
  }

  private boolean matchesFrom(int start) {
    push(nfa.start, start);
    while (top > 0) {
      int at = pending[--top];
      int node = pending[--top];
      if (node < 0) {
        bounds[~node] = at;
      } else if (accepts(node, at)) {
        return true;
      }
    }
    return false;
  }

  /** Follows the preferred path to its end, and leaves the others pending. */
  private boolean accepts(int first, int start) {
    int at = start;
    for (int index = first; index != Nfa.ACCEPTING; ) {
      Node node = nfa.nodes[index];
      if (node.kind() == Kind.READ) {
        if (at == text.length() || !dfa.readersOf(text.charAt(at++)).get(index)) {
          return false;
        }
      } else if (node.kind() == Kind.FORK) {
        int bit = at * nfa.nodes.length + index;
        if ((passed[bit / Long.SIZE] & (1L << bit)) != 0) {
          return false;
        }
        passed[bit / Long.SIZE] |= 1L << bit;
        push(node.operand(), at);
      } else if (node.kind() == Kind.MARK) {
        push(~node.operand(), bounds[node.operand()]);
        bounds[node.operand()] = at;
      } else if (!node.holds(characterAt(at - 1), characterAt(at))) {
        return false;
      }
      index = node.next();
    }
    return true;
  }

  private int characterAt(int at) {
    return at < 0 || at == text.length() ? -1 : text.charAt(at);
  }

  private void push(int first, int second) {
    if (top == pending.length) {
      pending = Arrays.copyOf(pending, 2 * top);
    }
    pending[top++] = first;
    pending[top++] = second;
  }
}
