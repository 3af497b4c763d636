package dev.magritte.runtime.call;

import dev.magritte.runtime.limit.Unmeasured;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The library's commands and values by name, for code that the library itself depends on. */
public interface Catalog extends Function<String, @Nullable Object>, Unmeasured {
  List<String> names();

  /**
   * Tells whether the first release had this name. A script may have been using any other for a
   * caller's function, which must then keep it.
   */
  boolean isOriginal(String name);
}
