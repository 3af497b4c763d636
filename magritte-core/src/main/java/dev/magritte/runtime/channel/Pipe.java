package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Supervisor;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Trail;
import org.jspecify.annotations.Nullable;

/** The channel between two stages. It carries the first one's crash to the second. */
public final class Pipe extends Channel implements Supervisor {
  private @Nullable Proc writer;
  private boolean shared;
  private boolean isLocal;

  private long offers;

  private Pipe(Realm realm) {
    super(realm);
  }

  /** Makes a pipe, and the process that writes to it, which has yet to be started. */
  public static Pipe from(Proc parent, Channel input, @Nullable Site stage, Trail seen) {
    Pipe pipe = new Pipe(parent.realm());
    pipe.writer = parent.fork(input, pipe, pipe, stage, seen);
    return pipe;
  }

  /** Returns the process of the first stage, until it ends. */
  public @Nullable Proc writer() {
    return writer;
  }

  /** Tells whether a script has held the pipe as a value. */
  public boolean isShared() {
    return shared;
  }

  /** Tells whether it is known to carry only the working data of a stage's call. */
  public boolean isLocal() {
    return isLocal;
  }

  public void setLocal(boolean isNowLocal) {
    isLocal = isNowLocal;
  }

  /** Tells whether about this many values have been written since it last said so. */
  public boolean hasCarried(int values) {
    boolean has = offers >= values;
    offers = has ? 0 : offers;
    return has;
  }

  @Override
  public boolean offer(Proc from, Object value) {
    offers++;
    return super.offer(from, value);
  }

  void share() {
    shared = true;
  }

  @Override
  public void ended(Proc stage, @Nullable Signal why) {
    writer = null;
    if (why instanceof Signal.Crashed crash) {
      fail(crash);
    }
  }

  /** A writer that is not done gets a turn, so that it cleans up before the reader's next line. */
  @Override
  protected void readersLeft(Proc last) {
    super.readersLeft(last);
    if (writer != null) {
      last.giveWay();
    }
  }

  @Override
  public String name() {
    return "pipe " + id();
  }
}
