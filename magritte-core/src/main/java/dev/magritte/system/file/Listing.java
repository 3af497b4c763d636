package dev.magritte.system.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.magritte.common.Limits;
import dev.magritte.format.date.Dates;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Platform;
import dev.magritte.value.Environment;
import dev.magritte.value.Many;
import dev.magritte.value.OverLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** Describes files as environments, for {@code file-info} and {@code list-folder}. */
public final class Listing {
  /** About what one description takes, without the text of its path. */
  private static final int ENTRY_BYTES = 400;

  private final Limits limits;
  private final boolean recursive;
  private final List<Object> found = new ArrayList<>();
  private long bytes;

  private Listing(Limits limits, boolean recursive) {
    this.limits = limits;
    this.recursive = recursive;
  }

  public static Frame ofFile(Proc p, String name) {
    ReadablePath path = ReadablePath.of(p, name);
    String last = FileNames.last(Workspace.of(p).folder(), name);
    return new FileWork("read", name, () -> path.use(real -> describe(real, last, name)));
  }

  public static Frame ofFolder(Proc p, String name, boolean recursive) {
    ReadablePath path = ReadablePath.of(p, name);
    Listing listing = new Listing(p.limits(), recursive);
    String prefix = name.equals(".") ? "" : name.endsWith("/") ? name : name + "/";
    return new FileWork(
        "list",
        name,
        () -> Many.of(path.asFolder().use(real -> listing.add(real, prefix)).toArray()));
  }

  private List<Object> add(Path folder, String prefix) throws IOException {
    if (!Files.exists(folder)) {
      throw new IOException("there is no such folder");
    }
    for (Path entry : Folders.sortedEntries(folder)) {
      FileWork.checkStop();
      String name = Glob.nameOf(entry);
      String shown = Glob.notAnOption(prefix + name);
      try {
        found.add(describe(entry, name, shown));
      } catch (NoSuchFileException deletedMeanwhile) {
        continue;
      }
      bytes += ENTRY_BYTES + 2L * shown.length();
      OverLimit.checkSize(found.size(), limits);
      if (bytes > limits.memory()) {
        throw OverLimit.ofMemory(limits.memory());
      } else if (recursive && Platform.isRealFolder(entry)) {
        addBelow(entry, shown);
      }
    }
    return found;
  }

  private void addBelow(Path folder, String shown) {
    try {
      add(folder, shown + "/");
    } catch (IOException e) {
      throw FileErrors.cannot("list", shown, e);
    }
  }

  private static Environment describe(Path path, String name, String shown) throws IOException {
    BasicFileAttributes attributes =
        Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    String kind =
        attributes.isRegularFile() ? "file" : attributes.isDirectory() ? "folder" : "other";
    Instant modified = attributes.lastModifiedTime().toInstant().truncatedTo(ChronoUnit.MILLIS);
    Environment info = new Environment();
    info.define("name", name);
    info.define("path", shown);
    info.define("kind", Platform.linkTarget(path) == null ? kind : "link");
    info.define("size", attributes.isRegularFile() ? attributes.size() : 0L);
    info.define("modified", Dates.iso(modified, ZoneOffset.UTC));
    return info;
  }
}
