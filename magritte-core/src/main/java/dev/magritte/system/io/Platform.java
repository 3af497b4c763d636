package dev.magritte.system.io;

import java.nio.file.FileSystems;
import java.nio.file.Path;

/** The rules that differ between operating systems. */
public final class Platform {
  private Platform() {}

  /** Tells whether a path is on the operating system's file system, where programs can see it. */
  public static boolean isOnDisk(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }
}
