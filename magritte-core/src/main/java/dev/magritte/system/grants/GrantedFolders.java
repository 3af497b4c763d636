package dev.magritte.system.grants;

import com.google.common.collect.ImmutableList;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Platform;
import dev.magritte.value.Crash;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds where a path really leads, and holds it to the granted folders. Immutable.
 *
 * <p>It follows links itself, and only those that lie in a granted folder or on the way to one. So
 * a dangling link is judged by its target, and no answer depends on what exists outside.
 */
public final class GrantedFolders {
  private static final int MOST_LINKS = 40;

  /** The real path of the folder that a context starts in. */
  public final Path start;

  /** Every folder and link that the host's own paths go through or end in. */
  private final Set<Path> waysToGrants = new HashSet<>();

  private final List<Path> readable;
  private final List<Path> writable;

  GrantedFolders(Grants grants) {
    start = trusted(grants.startFolder());
    readable = grants.readable.stream().map(this::trusted).toList();
    writable = grants.writable.stream().map(this::trusted).toList();
  }

  /** Returns a real path if it may be read, and otherwise refuses it as {@code name}. */
  public Path readable(Path real, String name) {
    if (!mayRead(real)) {
      throw Grants.refusal("read " + FileErrors.quote(name), "allowRead(folder)", "files");
    }
    return real;
  }

  /** As {@link #readable}, for writing. */
  Path writable(Path real, String name) {
    if (!isIn(writable, real)) {
      throw Grants.refusal("write " + FileErrors.quote(name), "allowWrite(folder)", "files");
    }
    return real;
  }

  /** As {@link #writable}, for a name that is to be deleted, moved or moved to. */
  Path changeable(Path entry, String name) {
    // What took the place of a granted folder would decide what a later context is granted.
    if (waysToGrants.contains(writable(entry, name))) {
      throw FileErrors.cannot(
          "change", name, "it is, or leads to, a folder that the host has named");
    }
    return entry;
  }

  /** Tells whether no link that starts at {@code real} could lead out of the grants. */
  public boolean isUnconfined(Path real) {
    return readable.contains(real.getRoot()) && writable.contains(real.getRoot());
  }

  /** Returns the folder for temporary files: {@code usual} or else a granted one. */
  public Path forTemporaryFiles(Path usual) throws IOException {
    return Stream.concat(Stream.of(follow(usual)), writable.stream())
        .filter(folder -> isIn(writable, folder) && Files.isDirectory(folder))
        .filter(folder -> folder.getFileSystem().equals(start.getFileSystem()))
        .min(Comparator.comparing(folder -> !mayRead(folder)))
        .orElseThrow(
            () -> Grants.refusal("make a temporary folder", "allowWrite(folder)", "files"));
  }

  public boolean mayRead(Path real) {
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
  public Path follow(Path path) throws IOException {
    return walk(path, this::mayFollow);
  }

  /** Returns a name as a path from {@code folder}, without looking at any file. */
  public static Path join(Path folder, String name) {
    if (name.isEmpty()) {
      throw new Crash("a file's name cannot be empty");
    }
    try {
      return folder.resolve(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new Crash(FileErrors.quote(name) + " cannot be a file's name: " + e.getReason());
    }
  }

  private boolean mayFollow(Path link) {
    return (isGranted(link) || waysToGrants.contains(link)) && !isOpenStream(link);
  }

  /** {@code /dev/stdout} and its like end in a link that stands for a stream, not for a name. */
  private boolean isOpenStream(Path link) {

    return link.getNameCount() == 4
        && link.getName(0).toString().equals("proc")
        && link.getName(2).toString().equals("fd")
        && isUnconfined(link);
  }

  /** Follows every link in a path of the host's, and remembers that scripts may follow it too. */
  private Path trusted(Path folder) {
    try {
      return walk(folder.toAbsolutePath(), this::remember);
    } catch (IOException e) {
      throw FileErrors.cannot("follow the host's folder", folder.toString(), e);
    }
  }

  private boolean remember(Path step) {
    waysToGrants.add(step);
    return true;
  }

  private static Path walk(Path absolute, Predicate<Path> follows) throws IOException {
    Deque<Path> ahead = new ArrayDeque<>();
    absolute.forEach(ahead::add);
    Path at = absolute.getRoot();
    int links = 0;
    while (!ahead.isEmpty()) {
      Path name = ahead.pop();
      if (name.toString().equals("..")) {
        at = at.getParent() == null ? at : at.getParent();
      } else if (!name.toString().equals(".")) {
        Path next = at.resolve(name);
        Path target = follows.test(next) ? Platform.linkTarget(next) : null;
        if (target == null) {
          at = next;
        } else if (++links > MOST_LINKS) {
          throw new FileSystemException(null, null, "its symbolic links go round in a circle");
        } else {

          ImmutableList.copyOf(target).reverse().forEach(ahead::push);
          at = target.getRoot() == null ? at : at.resolve(target.getRoot());
        }
      }
    }
    return at;
  }

  private static boolean isIn(List<Path> folders, Path real) {
    return folders.stream()
        .anyMatch(
            folder ->
                folder.getFileSystem().equals(real.getFileSystem()) && real.startsWith(folder));
  }
}
