package dev.magritte.macro;

import dev.magritte.interpreter.Program;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The macros that last from one script to the next, as in a shell. Thread-safe. */
public final class Macros {
  private long freshNames;
  private Map<String, Program> defined = Map.of();

  /** Returns the same macros, in a set that changes apart from this one. */
  public synchronized Macros copy() {
    Macros copy = new Macros();
    copy.freshNames = freshNames;
    copy.define(defined());
    return copy;
  }

  public Set<String> names() {
    return Set.copyOf(defined().keySet());
  }

  synchronized Map<String, Program> defined() {
    return defined;
  }

  synchronized void define(Map<String, Program> more) {
    Map<String, Program> all = new HashMap<>(defined);
    all.putAll(more);
    defined = all;
  }

  /** Returns a name that no earlier expansion has made. */
  synchronized String freshName(String stem) {
    return stem + "--" + ++freshNames;
  }
}
