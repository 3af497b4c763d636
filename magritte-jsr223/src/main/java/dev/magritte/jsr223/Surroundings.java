package dev.magritte.jsr223;

import java.io.Reader;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** What a script context offers besides its engine scope. */
interface Surroundings {
  /** Returns a variable of the wider scopes, or {@link Scope#ABSENT}. */
  @Nullable Object attribute(String name);

  @Nullable Reader reader();

  @Nullable Writer writer();

  @Nullable Writer errorWriter();
}
