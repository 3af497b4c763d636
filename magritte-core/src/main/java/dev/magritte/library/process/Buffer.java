package dev.magritte.library.process;

import dev.magritte.library.stream.Drop;
import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.stage.Relay;
import dev.magritte.runtime.stage.Undelivered;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** {@code buffer}: reads ahead of its reader. */
final class Buffer extends Relay {
  private final ArrayDeque<Object> held = new ArrayDeque<>();
  private final long capacity;

  private Buffer(long capacity) {
    this.capacity = capacity;
  }

  static Suspension of(long capacity) {
    return capacity > 0 ? new Buffer(capacity) : new Drop(0);
  }

  @Override
  protected boolean wantsInput(Proc p) {
    return held.size() < capacity;
  }

  @Override
  protected void take(Proc p, Object value) {
    Sizes.add(p, held, value);
  }

  @Override
  protected @Nullable Object next(Proc p) {
    return held.peekFirst();
  }

  @Override
  protected void sent(Proc p) {
    held.removeFirst();
  }

  @Override
  protected boolean watchesOutput() {
    return false;
  }

  @Override
  protected void abandon(Proc p) {
    held.forEach(value -> Undelivered.report(p, value));
  }
}
