package dev.magritte.library.system;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.system.file.Glob;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.OsText;
import dev.magritte.system.module.DirObject;
import org.jspecify.annotations.Nullable;

/** Commands on files. */
public final class FileCommands {
  private FileCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "read-lines" -> new Procedure(FileContent.READ_LINES, FileContent::readLines);
      case "read-text" -> new Procedure(FileContent.READ_TEXT, FileContent::readText);
      case "write-lines" -> new Procedure(name, 1, 1, FileContent::writeLines);
      case "open-file" ->
          new Procedure(FileContent.OPEN_FILE, (p, args) -> p.finish(FileContent.open(p, args)));
      case "close-file" -> Procedure.returning(name, 1, 1, FileContent::close);
      case "read-until" -> new Procedure(name, 2, 2, FileContent::readUntil);
      case "glob" -> new Procedure(name, 1, 1, Glob::start);
      case "exists" -> Procedure.returning(name, 1, 1, (p, args) -> exists(p, args[0]));
      case "dir-object" -> Procedure.returning(name, 1, 1, (p, args) -> DirObject.of(p, args[0]));
      default -> null;
    };
  }

  private static Status exists(Proc p, Object path) {
    return Status.of(Workspace.of(p).exists(OsText.name(p, path)));
  }
}
