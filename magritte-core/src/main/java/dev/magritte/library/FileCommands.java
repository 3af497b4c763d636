package dev.magritte.library;

import dev.magritte.runtime.Builtin;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.system.DirObject;
import dev.magritte.system.Glob;
import dev.magritte.system.OpenFiles;
import dev.magritte.system.Words;
import dev.magritte.system.Workspace;

/** Commands on files. */
final class FileCommands {
  static final String NAMES =
      "read-lines read-text write-lines open-file close-file read-until glob exists dir-object";

  private FileCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "read-lines" -> new Builtin(name, 1, 2, OpenFiles::readLines);
      case "read-text" -> new Builtin(name, 1, 2, OpenFiles::readText);
      case "write-lines" -> new Builtin(name, 1, 1, OpenFiles::writeLines);
      case "open-file" ->
          Primitive.variadic(name, 1, 3, (p, args) -> OpenFiles.open(p.process(), args));
      case "close-file" -> new Builtin(name, 1, 1, OpenFiles::close);
      case "read-until" -> new Builtin(name, 2, 2, OpenFiles::readUntil);
      case "glob" -> new Builtin(name, 1, 1, Glob::start);
      case "exists" -> Primitive.unary(name, (p, path) -> exists(p.process(), path));
      case "dir-object" -> Primitive.unary(name, (p, path) -> DirObject.of(p.process(), path));
      default -> throw Library.unknown(name);
    };
  }

  private static Status exists(Proc p, Object path) {
    return Status.of(Workspace.of(p).exists(Words.name(p, path)));
  }
}
