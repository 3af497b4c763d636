package dev.magritte.system;

import dev.magritte.value.Crash;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds where a path really leads, and holds it to the granted folders. Immutable.
 *
 * <p>It follows links itself, and only those that lie in a granted folder or on the way to one. So
 * a dangling link is judged by its target, and no answer depends on what exists outside.
 */
final class Fence {
  private static final int MOST_LINKS = 40;

  /** The real path of the folder that a context starts in. */
  final Path start;

  private final Set<Path> linksToGrants = new HashSet<>();
  private final List<Path> readable;
  private final List<Path> writable;

  Fence(Grants grants) {
    start = trusted(grants.startFolder());
    readable = trusted(grants.readable);
    writable = trusted(grants.writable);
  }

  /** Returns the real path of what {@code name} means in {@code folder}, if it may be read. */
  Path toRead(Path folder, String name) {
    return readable(resolve(folder, name), name);
  }

  /** Returns a real path if it may be read, and otherwise refuses it as {@code name}. */
  Path readable(Path real, String name) {
    if (!mayRead(real)) {
      throw Grants.refusal("read " + Grants.quote(name), "allowRead(folder)", "files");
    }
    return real;
  }

  /** As {@link #toRead}, for writing. */
  Path toWrite(Path folder, String name) {
    Path real = resolve(folder, name);
    if (!isIn(writable, real)) {
      throw Grants.refusal("write " + Grants.quote(name), "allowWrite(folder)", "files");
    }
    return real;
  }

  boolean mayRead(Path real) {
    return isIn(readable, real);
  }

  boolean isGranted(Path real) {
    return isIn(readable, real) || isIn(writable, real);
  }

  /** Returns where a name leads. That is a real path only if it is in a granted folder. */
  Path resolve(Path folder, String name) {
    try {
      return follow(join(folder, name));
    } catch (IOException e) {
      throw FileErrors.cannot("follow", name, e);
    }
  }

  /** As {@link #resolve}, for an absolute path. */
  Path follow(Path path) throws IOException {
    return walk(path, this::mayFollow);
  }

  /** Returns a name as a path from {@code folder}, without looking at any file. */
  static Path join(Path folder, String name) {
    if (name.isEmpty()) {
      throw new Crash("a file's name cannot be empty");
    }
    try {
      return folder.resolve(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new Crash(Grants.quote(name) + " cannot be a file's name: " + e.getReason());
    }
  }

  private boolean mayFollow(Path link) {
    return (isGranted(link) || linksToGrants.contains(link)) && !isOpenStream(link);
  }

  /** {@code /dev/stdout} and its like end in a link that stands for a stream, not for a name. */
  private boolean isOpenStream(Path link) {
    Path root = link.getRoot();
    return link.getNameCount() == 4
        && link.startsWith("/proc")
        && link.getName(2).toString().equals("fd")
        && readable.contains(root)
        && writable.contains(root);
  }

  private List<Path> trusted(List<Path> folders) {
    List<Path> real = new ArrayList<>();
    for (Path folder : folders) {
      real.add(trusted(folder));
    }
    return real;
  }

  private Path trusted(Path folder) {
    try {
      return walk(folder.toAbsolutePath(), this::remember);
    } catch (IOException e) {
      throw FileErrors.cannot("follow the host's folder", folder.toString(), e);
    }
  }

  private boolean remember(Path link) {
    linksToGrants.add(link);
    return true;
  }

  private static Path walk(Path absolute, Predicate<Path> follows) throws IOException {
    Deque<Path> ahead = new ArrayDeque<>();
    pushNames(absolute, ahead);
    Path at = absolute.getRoot();
    int links = 0;
    while (!ahead.isEmpty()) {
      Path name = ahead.pop();
      if (name.toString().equals("..")) {
        at = at.getParent() == null ? at : at.getParent();
      } else if (!name.toString().equals(".")) {
        Path next = at.resolve(name);
        if (!Files.isSymbolicLink(next) || !follows.test(next)) {
          at = next;
        } else if (++links > MOST_LINKS) {
          throw new FileSystemException(null, null, "its symbolic links go round in a circle");
        } else {
          Path target = Files.readSymbolicLink(next);
          pushNames(target, ahead);
          at = target.isAbsolute() ? target.getRoot() : at;
        }
      }
    }
    return at;
  }

  private static void pushNames(Path path, Deque<Path> ahead) {
    for (int i = path.getNameCount() - 1; i >= 0; i--) {
      ahead.push(path.getName(i));
    }
  }

  private static boolean isIn(List<Path> folders, Path real) {
    for (Path folder : folders) {
      if (folder.getFileSystem().equals(real.getFileSystem()) && real.startsWith(folder)) {
        return true;
      }
    }
    return false;
  }
}
