package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/** The channel between two stages. It carries the first one's crash to the second. */
public final class Pipe extends Channel implements Supervisor {
  public Pipe(Realm realm) {
    super(realm);
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    return (onlyWaitingReader() instanceof ChannelWait waiter
            && onWaiters == null
            && Turns.fuse(writer, this, waiter, value))
        || giveToReader(writer, value);
  }

  @Override
  public void ended(Proc stage, @Nullable Signal why) {
    if (why instanceof Signal.Crashed crash) {
      fail(crash);
    }
  }

  @Override
  public String name() {
    return "pipe " + id();
  }
}
