package dev.magritte.system.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;

/** Makes the engine's own folders. */
final class Folders {
  private Folders() {}

  /** Returns the JVM's folder for temporary files. */
  static Path system() {
    return Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
  }

  /** Returns a new name in a folder, which globs pass over. */
  static Path hiddenName(Path parent) {
    String mark = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return parent.resolve(".magritte-" + mark + ".tmp");
  }

  /** Creates a folder that no other user can enter, where the file system has such a notion. */
  static void createPrivate(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectory(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectory(folder);
    }
  }
}
