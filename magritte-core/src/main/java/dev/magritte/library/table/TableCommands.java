package dev.magritte.library.table;

import dev.magritte.runtime.call.Primitive;
import org.jspecify.annotations.Nullable;

/** Commands on a stream of rows. */
public final class TableCommands {
  private TableCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "to-table" -> Primitive.of(TextTable.USAGE, TextTable::new);
      default -> null;
    };
  }
}
