package dev.magritte.runtime;

import dev.magritte.value.OverLimit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The live processes of a realm, oldest first. */
final class Processes {
  private final int most;
  private @Nullable Proc oldest;
  private @Nullable Proc youngest;
  private int count;
  private int lastId;

  Processes(int most) {
    this.most = most;
  }

  /** Adds a process, and returns its number. */
  int add(Proc p) {
    if (count >= most) {
      throw new OverLimit("process", most);
    }
    count++;
    p.origin.alive++;
    p.older = youngest;
    if (youngest == null) {
      oldest = p;
    } else {
      youngest.younger = p;
    }
    youngest = p;
    return ++lastId;
  }

  void remove(Proc p) {
    count--;
    p.origin.alive--;
    if (p.older == null) {
      oldest = p.younger;
    } else {
      p.older.younger = p.younger;
    }
    if (p.younger == null) {
      youngest = p.older;
    } else {
      p.younger.older = p.older;
    }
    p.older = null;
    p.younger = null;
  }

  boolean isEmpty() {
    return count == 0;
  }

  List<Proc> list() {
    List<Proc> all = new ArrayList<>(count);
    for (Proc p = oldest; p != null; p = p.younger) {
      all.add(p);
    }
    return all;
  }
}
