package dev.magritte.system.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import dev.magritte.common.Limits;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Blocking;
import dev.magritte.system.grants.GrantedFolders;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.OsText;
import dev.magritte.system.io.Platform;
import dev.magritte.value.Crash;
import dev.magritte.value.Many;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;

/** Finds the paths that match a pattern: {@code *} within a name, {@code **} across folders. */
public final class Glob {
  /** A real path, how the script would write it, and the part of the pattern that comes next. */
  private record Place(Path real, String shown, int part) {}

  /** A visit to the disk costs about as much as going over this many characters. */
  private static final int WORK_PER_PLACE = 4096;

  private final GrantedFolders folders;
  private final Limits limits;
  private final boolean foldersOnly;
  private final List<String> parts = new ArrayList<>();
  private final ArrayDeque<Place> ahead = new ArrayDeque<>();
  private final Set<Place> deepPlaces = new HashSet<>();
  private final TreeSet<String> found = new TreeSet<>();

  private Glob(Proc p, String given) {
    Workspace workspace = Workspace.of(p);
    String pattern = Platform.of(workspace.folder()).withSlashes(given);
    folders = workspace.folders;
    limits = p.limits();
    foldersOnly = pattern.endsWith("/");
    int star = pattern.indexOf('*');
    int split = pattern.lastIndexOf('/', star < 0 ? pattern.length() - 2 : star) + 1;
    String base = pattern.substring(0, split);
    Splitter.on('/').omitEmptyStrings().split(pattern.substring(split)).forEach(parts::add);
    if (parts.isEmpty() || parts.get(parts.size() - 1).equals("**")) {
      parts.add("*");
    }
    ahead.add(new Place(workspace.toRead(base.isEmpty() ? "." : base), base, 0));
  }

  /** {@code glob PATTERN}. It fails if nothing matches. */
  public static void start(Proc p, Object[] args) {
    String pattern = OsText.name(p, args[0]);
    if (pattern.isEmpty()) {
      throw new Crash("a glob's pattern cannot be empty");
    }
    Glob glob = new Glob(p, pattern);
    p.push(
        new Blocking<Object>("for the files that match " + pattern) {
          @Override
          protected Object work() {
            Object[] paths = glob.search(Thread.currentThread()::isInterrupted);
            return paths.length == 0 ? Status.FAILED : Many.of(paths);
          }
        });
  }

  /** Expands a bareword, which must match something. */
  public static Object[] expand(Proc p, String pattern) {
    Object[] paths = new Glob(p, pattern).search(() -> false);
    if (paths.length == 0) {
      throw new Crash("no file matches " + pattern + "; if it is no glob, put it in quotes");
    }
    return paths;
  }

  private Object[] search(BooleanSupplier abandoned) {
    while (!ahead.isEmpty()) {
      Work.spend(WORK_PER_PLACE);
      if (abandoned.getAsBoolean()) {
        break;
      }
      visit(ahead.pop());
    }
    return found.toArray();
  }

  private void visit(Place place) {
    if (!Files.isDirectory(place.real)) {
      return;
    }
    String part = parts.get(place.part);
    if (part.equals("**")) {
      descend(place);
    } else if (part.indexOf('*') < 0) {
      enter(place, part, GrantedFolders.join(place.real, part));
    } else {
      for (Path entry : list(place)) {
        if (matches(part, nameOf(entry))) {
          enter(place, nameOf(entry), entry);
        }
      }
    }
  }

  /** Links are not followed here, as they could lead round in a circle. */
  private void descend(Place place) {
    if (deepPlaces.add(place)) {
      ahead.push(new Place(place.real, place.shown, place.part + 1));
      for (Path entry : list(place)) {
        if (!nameOf(entry).startsWith(".") && Platform.isRealFolder(entry)) {
          ahead.push(new Place(entry, place.shown + nameOf(entry) + "/", place.part));
        }
      }
    }
  }

  private void enter(Place folder, String name, Path entry) {
    Path real;
    try {
      real = folders.follow(entry);
    } catch (IOException circle) {
      return;
    }
    if (!folders.mayRead(real) || !Files.exists(entry, NOFOLLOW_LINKS)) {
      return;
    }
    String shown = folder.shown + name;
    if (folder.part + 1 < parts.size()) {
      ahead.push(new Place(real, shown + "/", folder.part + 1));
    } else if (!foldersOnly || Files.isDirectory(real)) {
      found.add(notAnOption(shown) + (foldersOnly ? "/" : ""));
      OverLimit.checkSize(found.size(), limits);
    }
  }

  private static List<Path> list(Place folder) {
    try {
      return MoreFiles.listFiles(folder.real);
    } catch (IOException e) {
      throw FileErrors.cannot("list", folder.shown.isEmpty() ? "." : folder.shown, e);
    }
  }

  /** A program would take a path that starts with a dash for an option. */
  static String notAnOption(String path) {
    return path.startsWith("-") ? "./" + path : path;
  }

  public static String nameOf(Path entry) {
    return String.valueOf(entry.getFileName());
  }

  /** Takes each piece between stars at its first place, so there is no backtracking. */
  private static boolean matches(String pattern, String name) {
    String[] pieces = pattern.split("\\*", -1);
    if (!name.startsWith(pieces[0]) || (name.startsWith(".") && !pattern.startsWith("."))) {
      return false;
    }
    int at = pieces[0].length();
    for (int i = 1; i < pieces.length - 1; i++) {
      at = name.indexOf(pieces[i], at);
      if (at < 0) {
        return false;
      }
      at += pieces[i].length();
    }
    String last = pieces[pieces.length - 1];
    return name.length() - last.length() >= at && name.endsWith(last);
  }
}
