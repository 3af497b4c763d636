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

  /** Gives a new process its first frame, and a place in the ready queue. */
  void start(Proc p, Frame body, @Nullable Proc parent) {
    p.push(body);
    p.origin.busy++;
    p.origin.enqueue(p);
    Observer observer = p.realm().observer;
    if (observer != null) {
      observer.spawned(p, parent);
    }
  }

  /** Forgets a process whose last frame has left. */
  void end(Proc p) {
    if (p.leftover != null) {
      p.leftover.withdraw();
    }
    if (p.crew != null) {
      p.crew.discharge(p);
    }
    p.payer.busy--;
    remove(p);
    Observer observer = p.realm().observer;
    if (observer != null) {
      observer.ended(p);
    }
  }

  private void remove(Proc p) {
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
