package dev.magritte.system.file;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.FileErrors;
import dev.magritte.value.Crash;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Makes folders and deletes files. Every path is held to the grants before anything changes. */
public final class FolderChanges {
  private FolderChanges() {}

  public static Frame make(Proc p, List<String> names) {
    return forEach("make the folder", names, Workspace.of(p)::toWrite, Files::createDirectories);
  }

  public static Frame delete(Proc p, List<String> names, boolean recursive) {
    return forEach(
        "delete",
        names,
        Workspace.of(p)::toChange,
        entry -> {
          if (recursive) {
            Folders.deleteTree(entry, FileWork::checkStop);
          } else {
            Files.delete(entry);
          }
          return entry;
        });
  }

  /** Makes a private folder that is deleted when the context closes, and returns its path. */
  public static String makeTemporary(Proc p) {
    try {
      Path folder = Folders.hiddenName(Workspace.of(p).folders.forTemporaryFiles(Folders.system()));
      Folders.createPrivate(folder);
      p.realm().own(new Temporary(folder));
      return folder.toString();
    } catch (IOException e) {
      throw new Crash("cannot make a temporary folder: " + FileErrors.why(e), e);
    }
  }

  private static Frame forEach(
      String verb,
      List<String> names,
      Function<String, Path> grant,
      ReadablePath.Use<Path> change) {
    List<Path> paths = names.stream().map(grant).toList();
    return new FileWork(
        verb,
        names.get(0),
        () -> {
          for (int i = 0; i < paths.size(); i++) {
            FileWork.checkStop();
            try {
              change.apply(paths.get(i));
            } catch (IOException e) {
              throw FileErrors.cannot(verb, names.get(i), e);
            }
          }
          return Status.OK;
        });
  }

  private record Temporary(Path folder) implements Closeable {
    @Override
    public void close() throws IOException {
      Folders.deleteIfPresent(folder);
    }

    @Override
    public String toString() {
      return "the temporary folder " + FileErrors.quote(folder.toString());
    }
  }
}
