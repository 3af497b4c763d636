package dev.magritte.library.system;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.system.DirObject;
import dev.magritte.system.Glob;
import dev.magritte.system.OpenFiles;
import dev.magritte.system.Words;
import dev.magritte.system.Workspace;
import org.jspecify.annotations.Nullable;

/** Commands on files. */
public final class FileCommands {
  private FileCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "read-lines" -> new Procedure(name, 1, 2, OpenFiles::readLines);
      case "read-text" -> new Procedure(name, 1, 2, OpenFiles::readText);
      case "write-lines" -> new Procedure(name, 1, 1, OpenFiles::writeLines);
      case "open-file" -> Procedure.returning(name, 1, 3, OpenFiles::open);
      case "close-file" -> new Procedure(name, 1, 1, OpenFiles::close);
      case "read-until" -> new Procedure(name, 2, 2, OpenFiles::readUntil);
      case "glob" -> new Procedure(name, 1, 1, Glob::start);
      case "exists" -> Procedure.returning(name, 1, 1, (p, args) -> exists(p, args[0]));
      case "dir-object" -> Procedure.returning(name, 1, 1, (p, args) -> DirObject.of(p, args[0]));
      default -> null;
    };
  }

  private static Status exists(Proc p, Object path) {
    return Status.of(Workspace.of(p).exists(Words.name(p, path)));
  }
}
