package dev.magritte.system.program;

import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.system.grants.Grants;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Platform;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds programs, and holds them to the grants. */
public final class Programs {
  private Programs() {}

  /** Returns the command for a program, or null if there is none. It crashes if it is refused. */
  public static @Nullable Command find(Workspace workspace, String name) {
    Path file = locate(workspace, workspace.folder(), name, null);
    return file == null
        ? null
        : new Procedure(
            name, 0, Command.ANY, (p, args) -> new Launch(p, name).start(p, file, args));
  }

  static @Nullable Path locate(
      Workspace workspace, Path folder, String name, @Nullable String searchPath) {
    if (name.isEmpty() || name.indexOf('\0') >= 0) {
      return null;
    }
    Path file = hasFolder(name) ? at(folder, name) : search(name, searchPath);
    if (file == null) {
      return null;
    }
    Path granted = workspace.grants.allPrograms ? file : grantedAs(workspace, file);
    if (granted == null) {
      throw Grants.refusal(
          "run the program " + FileErrors.quote(name),
          "allowPrograms(\"" + name + "\")",
          "programs");
    } else if (!Files.exists(granted)) {
      return null;
    } else if (Files.isDirectory(granted)) {
      throw FileErrors.cannot("run", name, "it is a folder");
    } else if (!Platform.isProgram(granted)) {
      throw FileErrors.cannot("run", name, "it is not executable");
    }
    return granted;
  }

  /** Returns the granted program that {@code file} is, by the host's own path to it; or null. */
  private static @Nullable Path grantedAs(Workspace workspace, Path file) {
    for (String name : workspace.grants.programs) {
      Path granted = hasFolder(name) ? at(workspace.folders.start, name) : search(name, null);
      if (granted != null && granted.normalize().equals(file.normalize())) {
        return granted;
      }
    }
    return null;
  }

  private static boolean hasFolder(String name) {
    return Platform.HERE.withSlashes(name).indexOf('/') >= 0;
  }

  /** Programs are on the operating system's file system, wherever the script's files are. */
  private static @Nullable Path at(Path folder, String name) {
    try {
      Path given = Path.of(name);
      if (!given.isAbsolute() && !Platform.isOnDisk(folder)) {
        return null;
      }
      Path file = given.isAbsolute() ? given : folder.resolve(given);
      return Objects.requireNonNullElse(programAt(file, System.getenv("PATHEXT")), file);
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** Relative entries are passed over, or {@code cd} would change what a name means. */
  private static @Nullable Path search(String name, @Nullable String searchPath) {
    String folders = searchPath != null ? searchPath : System.getenv("PATH");
    for (String folder : (folders == null ? "" : folders).split(File.pathSeparator, -1)) {
      try {
        Path file = Path.of(folder, name);
        Path program = file.isAbsolute() ? programAt(file, System.getenv("PATHEXT")) : null;
        if (program != null) {
          return program;
        }
      } catch (InvalidPathException ignored) {
        // No file has such a name.
      }
    }
    return null;
  }

  /** Returns the program that a path means, which on Windows may leave out its extension. */
  static @Nullable Path programAt(Path file, @Nullable String pathExtensions) {
    for (String name : Platform.of(file).programNames(file.toString(), pathExtensions)) {
      Path candidate = file.getFileSystem().getPath(name);
      if (Platform.isProgram(candidate)) {
        return candidate;
      }
    }
    return null;
  }
}
