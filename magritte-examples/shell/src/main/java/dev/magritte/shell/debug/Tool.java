package dev.magritte.shell.debug;

import dev.magritte.Context;
import dev.magritte.Engine;

/** Watches the scripts of one context, and reports on them. */
public interface Tool {
  /** Is called before the engine is built. */
  void attach(Engine.Builder builder);

  /** Is called before the context runs anything. */
  default void attach(Context context) {}

  /** Writes what is left of the report. It is called once, however the script has ended. */
  void finish();
}
