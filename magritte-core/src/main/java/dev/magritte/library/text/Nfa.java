package dev.magritte.library.text;

import dev.magritte.library.text.RegexSyntax.Anchor;
import dev.magritte.library.text.RegexSyntax.At;
import dev.magritte.library.text.RegexSyntax.Either;
import dev.magritte.library.text.RegexSyntax.Group;
import dev.magritte.library.text.RegexSyntax.OneOf;
import dev.magritte.library.text.RegexSyntax.Part;
import dev.magritte.library.text.RegexSyntax.Repeat;
import dev.magritte.library.text.RegexSyntax.Sequence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** A regular expression as a graph of numbered nodes, in which a path is a match. Immutable. */
final class Nfa {
  enum Kind {
    /** Ends a match. */
    ACCEPT,
    /** Reads a character. */
    READ,
    /** Goes on to the next node, or else to the one that the operand names. */
    FORK,
    /** Goes on where the anchor holds whose ordinal is the operand. */
    CHECK,
    /** Notes the place, as the bound of a group that the operand names. */
    MARK
  }

  record Node(Kind kind, int next, int operand) {
    boolean holds(int before, int after) {
      return ANCHORS[operand].holds(before, after);
    }
  }

  /** The one node of the kind {@link Kind#ACCEPT}. */
  static final int ACCEPTING = 0;

  private static final Anchor[] ANCHORS = Anchor.values();

  final Node[] nodes;
  final int start;

  private final List<Node> added = new ArrayList<>();
  private final Map<IntPredicate, BitSet> readers = new HashMap<>();
  private boolean repeatsEmptyText;

  Nfa(Part whole) {
    start = add(new Group(0, whole), add(Kind.ACCEPT, 0, 0));
    nodes = added.toArray(new Node[0]);
  }

  /** Tells whether a repeated part can be empty, where matchers differ on what groups hold. */
  boolean repeatsEmptyText() {
    return repeatsEmptyText;
  }

  /** Returns the nodes that can read a character. */
  BitSet readersOf(char c) {
    BitSet all = new BitSet();
    readers.forEach(
        (characters, some) -> {
          if (characters.test(c)) {
            all.or(some);
          }
        });
    return all;
  }

  /** Returns the reading and accepting nodes that some nodes lead to between two characters. */
  BitSet reach(BitSet from, int before, int after) {
    BitSet seen = new BitSet();
    BitSet reached = new BitSet();
    BitSet open = (BitSet) from.clone();
    for (int at = open.length() - 1; at >= 0; at = open.length() - 1) {
      open.clear(at);
      if (seen.get(at)) {
        continue;
      }
      seen.set(at);
      Node node = nodes[at];
      if (node.kind == Kind.READ || node.kind == Kind.ACCEPT) {
        reached.set(at);
      } else if (node.kind != Kind.CHECK || node.holds(before, after)) {
        open.set(node.next);
        open.set(node.kind == Kind.FORK ? node.operand : node.next);
      }
    }
    return reached;
  }

  /** Adds the nodes of a part that leads on to {@code next}, and returns the first. */
  private int add(Part part, int next) {
    if (part instanceof OneOf one) {
      readers.computeIfAbsent(one.characters(), unused -> new BitSet()).set(added.size());
      return add(Kind.READ, next, 0);
    } else if (part instanceof At at) {
      return add(Kind.CHECK, next, List.of(ANCHORS).indexOf(at.anchor()));
    } else if (part instanceof Either either) {
      return add(Kind.FORK, add(either.first(), next), add(either.second(), next));
    } else if (part instanceof Group group) {
      int end = add(Kind.MARK, next, 2 * group.number() + 1);
      return add(Kind.MARK, add(group.body(), end), 2 * group.number());
    } else if (part instanceof Sequence sequence) {
      int first = next;
      for (int i = sequence.parts().size() - 1; i >= 0; i--) {
        first = add(sequence.parts().get(i), first);
      }
      return first;
    }
    return addRepeat((Repeat) part, next);
  }

  private int addRepeat(Repeat repeat, int next) {
    repeatsEmptyText |= canBeEmpty(repeat.body());
    int first = next;
    int copies = repeat.least();
    if (repeat.most() == RegexSyntax.UNBOUNDED) {
      int loop = add(Kind.FORK, next, next);
      int body = add(repeat.body(), loop);
      added.set(loop, fork(repeat, body, next));
      first = copies-- > 0 ? body : loop;
    }
    for (int i = repeat.least(); i < repeat.most(); i++) {
      added.add(fork(repeat, add(repeat.body(), first), next));
      first = added.size() - 1;
    }
    for (int i = 0; i < copies; i++) {
      first = add(repeat.body(), first);
    }
    return first;
  }

  private int add(Kind kind, int next, int operand) {
    added.add(new Node(kind, next, operand));
    return added.size() - 1;
  }

  private static Node fork(Repeat repeat, int again, int done) {
    return repeat.isGreedy() ? new Node(Kind.FORK, again, done) : new Node(Kind.FORK, done, again);
  }

  private static boolean canBeEmpty(Part part) {
    if (part instanceof Either either) {
      return canBeEmpty(either.first()) || canBeEmpty(either.second());
    } else if (part instanceof Group group) {
      return canBeEmpty(group.body());
    } else if (part instanceof Sequence sequence) {
      return sequence.parts().stream().allMatch(Nfa::canBeEmpty);
    } else if (part instanceof Repeat repeat) {
      return repeat.least() == 0 || canBeEmpty(repeat.body());
    }
    return part instanceof At;
  }
}
