package dev.magritte.system.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.common.io.MoreFiles;
import dev.magritte.system.io.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Small operations on folders that drafts and commands share. */
final class Folders {
  static final Set<PosixFilePermission> PRIVATE =
      Set.copyOf(PosixFilePermissions.fromString("rwx------"));

  private Folders() {}

  static boolean hasPermissions(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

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
    if (hasPermissions(folder)) {
      Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(PRIVATE));
    } else {
      Files.createDirectory(folder);
    }
  }

  /** No system call does this in one step, so the lock keeps scripts from racing each other. */
  static synchronized boolean renameUnlessTaken(Path from, Path to) throws IOException {
    if (Files.exists(to, NOFOLLOW_LINKS)) {
      return false;
    } else if (ReadablePath.isInZip(from) && Files.isDirectory(from)) {
      // The JDK would rename the folder's own entry, and leave behind all that is in it.
      throw new IOException("a zip's file system cannot rename a folder");
    }
    Files.move(from, to, ATOMIC_MOVE);
    return true;
  }

  /** Returns a folder's entries, sorted by name. */
  static List<Path> sortedEntries(Path folder) throws IOException {
    return MoreFiles.listFiles(folder).stream().sorted(Comparator.comparing(Glob::nameOf)).toList();
  }

  static void deleteIfPresent(Path path) throws IOException {
    if (Files.exists(path, NOFOLLOW_LINKS)) {
      deleteTree(path, () -> {});
    }
  }

  /** Deletes a file or a folder. Unlike Guava's way, it follows no junction and can be stopped. */
  static void deleteTree(Path path, Runnable beforeEach) throws IOException {
    beforeEach.run();
    if (Platform.isRealFolder(path)) {
      for (Path entry : MoreFiles.listFiles(path)) {
        deleteTree(entry, beforeEach);
      }
    }
    Files.delete(path);
  }
}
