package dev.magritte.runtime;

import dev.magritte.runtime.ChannelWait.Operation;

/** Watches the output of a process that outlives the main one, to stop it reading for no one. */
final class Leftover extends Waiter {
  private Leftover(Proc p) {
    super(p);
  }

  /** Stops {@code p} if it is waiting to read for no one, now or later. */
  static void stopIfUseless(Proc p) {
    Wait wait = p.waitingFor();
    boolean writing = wait instanceof ChannelWait on && on.operation == Operation.WRITE;
    if (wait != null && !writing && wait.channels().contains(p.startIn) && isUseless(p)) {
      p.interrupt(Signal.Stop.CANCEL);
    }
  }

  /** Tells whether the output of {@code p} has closed, and if not starts to watch it. */
  static boolean isUseless(Proc p) {
    if (p.shields > 0) {
      return false;
    } else if (p.baseOut.isClosed()) {
      return true;
    }
    if (p.leftover == null) {
      p.leftover = new Leftover(p);
    }
    Leftover watcher = p.leftover;
    if (watcher.queue == null || watcher.queue.channel != p.baseOut) {
      watcher.withdraw();
      p.baseOut.watchers().add(watcher);
    }
    return false;
  }

  @Override
  void closed() {
    stopIfUseless(proc);
  }
}
