package dev.magritte;

import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Tuning;

/** Lets the tests of other packages reach what the API keeps to itself. */
public final class Internals {
  private Internals() {}

  public static Engine.Builder builder(Tuning tuning) {
    return Engine.builder().tuning(tuning);
  }

  public static Realm realm(Context context) {
    return context.realm();
  }
}
