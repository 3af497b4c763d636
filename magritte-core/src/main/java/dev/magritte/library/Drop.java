package dev.magritte.library;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Stage;

/** Passes on all values but the first few. */
final class Drop extends Stage {
  private long left;

  Drop(long count) {
    left = count;
  }

  @Override
  protected void accept(Proc p, Object value) {
    if (left > 0) {
      left--;
    } else {
      p.write(value);
    }
  }

  @Override
  protected boolean skips() {
    return left > 0;
  }
}
