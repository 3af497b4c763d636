package dev.magritte.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The channel between two stages. It carries the first one's crash to the second. */
public final class Pipe extends Channel implements Supervisor {
  // The only waiting reader and its frame, if that is a stage, until any waiter comes or goes
  private @Nullable Proc reader;
  private @Nullable Stage stage;

  public Pipe(Realm realm) {
    super(realm);
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    return Turns.fuse(writer, this, value) || giveToReader(writer, value);
  }

  /** Notes that a process has just parked to read here, in a frame that can be fused. */
  void awaitedBy(Proc waiting, Stage frame) {
    if (hasOneWaitingReader()) {
      reader = waiting;
      stage = frame;
    }
  }

  void forgetReader() {
    reader = null;
    stage = null;
  }

  /** Returns the reader, if it can be run within a turn of this evaluation. */
  @Nullable Proc fusibleReader(Evaluation evaluation) {
    Proc p = reader;
    boolean fusible =
        p != null
            && p.wait == p.channelWait
            && p.origin == evaluation
            && p.payer == evaluation
            && p.pending == null
            && onWaiters == null;
    return fusible ? p : null;
  }

  Stage stage() {
    return Objects.requireNonNull(stage);
  }

  /** Tells whether a process that has handled a value can go on waiting as it was. */
  boolean keepsPlaceOf(Proc p) {
    return reader == p && p.pending == null;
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
