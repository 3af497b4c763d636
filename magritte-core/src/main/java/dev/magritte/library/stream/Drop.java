package dev.magritte.library.stream;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Stage;

/** Passes on all values but the first few. */
public final class Drop extends Stage {
  private long left;

  public Drop(long count) {
    left = count;
  }

  @Override
  public Object accept(Proc p, Object value) {
    if (left <= 0) {
      return value;
    }
    left--;
    return NOTHING;
  }

  @Override
  protected boolean skips() {
    return left > 0;
  }
}
