package dev.magritte.library.parallel;

import dev.magritte.value.Cell;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One value's way through a worker. */
final class Call {
  /** A call that has output this many values waits until half of them have been read. */
  static final int MOST_KEPT = 256;

  /**
   * What a call gives the owner.
   *
   * @param value an output, if there is one
   * @param ending null unless the call has ended: then a status, a crash or an exit code
   */
  record Piece(Call call, @Nullable Object value, @Nullable Object ending) {}

  /** The value as the owner has it. */
  final Object input;

  /** Its frozen copy, if it needs one. It is set before a worker gets the call. */
  @Nullable Cell frozen;

  /** Its place in the input. It is set before a worker gets the call. */
  long number;

  /** Its own in an ordered fan, and otherwise that of all the calls. */
  final Queue<Piece> pieces;

  /** How many of its outputs have been read. Only the owner changes it. */
  volatile long taken;

  /** The worker's thread, while that waits for outputs to be read. */
  volatile @Nullable Thread blocked;

  /** The count of {@link #taken} that such a thread waits for. */
  volatile long awaited;

  /** Whether all of it has been passed on. Only the owner uses it. */
  boolean isOver;

  Call(Object input, Queue<Piece> pieces) {
    this.input = input;
    this.pieces = pieces;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes it.
  void noteTaken() {
    long count = ++taken;
    Thread waiting = blocked;
    if (waiting != null && count == awaited) {
      LockSupport.unpark(waiting);
    }
  }
}
