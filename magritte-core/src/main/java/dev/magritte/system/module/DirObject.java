package dev.magritte.system.module;

import com.google.common.collect.ObjectArrays;
import com.google.common.io.MoreFiles;
import dev.magritte.common.Limits;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.system.file.Glob;
import dev.magritte.system.file.InputFile;
import dev.magritte.system.grants.GrantedFolders;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.Decoding;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.OsText;
import dev.magritte.system.io.Platform;
import dev.magritte.system.program.Programs;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Nil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Makes environments of folders. A field is read when it is used, so it shows what methods do. */
public final class DirObject {
  private static final String PROTOTYPE = "parent*";

  private final GrantedFolders folders;
  private final Limits limits;

  /** One object for each folder, so that links in a circle make a cycle and not an endless tree. */
  private final Map<Path, Environment> made = new ConcurrentHashMap<>();

  private DirObject(GrantedFolders folders, Limits limits) {
    this.folders = folders;
    this.limits = limits;
  }

  /** {@code dir-object PATH}. */
  public static Object of(Proc p, Object path) {
    Workspace workspace = Workspace.of(p);
    String name = OsText.name(p, path);
    return new DirObject(workspace.folders, p.limits()).object(workspace.toRead(name), name);
  }

  private Environment object(Path receiver, String name) {
    return made.computeIfAbsent(receiver, unused -> build(receiver, name));
  }

  /** Inherited entries become the object's own, as their methods must get its path. */
  private Environment build(Path receiver, String name) {
    Environment object = new Environment();
    Set<String> keys = new HashSet<>(List.of(PROTOTYPE));
    Set<Path> lineage = new HashSet<>();
    Path folder = receiver;
    for (String shown = name; lineage.add(folder); shown += "/" + PROTOTYPE) {
      boolean inherits = false;
      for (Path entry : list(folder, shown)) {
        String key = Glob.nameOf(entry);
        inherits |= key.equals(PROTOTYPE);
        if (keys.add(key)) {
          object.define(key, member(receiver, entry, shown + "/" + key));
        }
      }
      if (!inherits) {
        return object;
      }
      folder = follow(folder.resolve(PROTOTYPE), shown + "/" + PROTOTYPE);
    }
    throw new Crash("the prototypes of " + FileErrors.quote(name) + " go round in a circle");
  }

  private Cell member(Path receiver, Path entry, String shown) {
    Command method = method(receiver, entry, shown);
    Supplier<Object> reader =
        () -> {
          Path real = follow(entry, shown);
          if (Platform.isRealFolder(real)) {
            return object(real, shown);
          }
          return isExecutable(real) ? method : text(real, shown);
        };
    Cell cell = new Cell(Nil.NIL);
    cell.link(new Entry(shown, reader));
    return cell;
  }

  private static Command method(Path receiver, Path entry, String shown) {
    return new Procedure(
        Glob.nameOf(entry),
        0,
        Command.ANY,
        (p, args) -> {
          Command program = Programs.find(Workspace.of(p), entry.toString());
          if (program == null) {
            throw FileErrors.cannot("run", shown, "there is no such file");
          }
          Object[] all = ObjectArrays.concat(receiver.toString(), args);
          p.finish(program.callAll(p, CallState.NO_ROOM, all));
        });
  }

  private static boolean isExecutable(Path real) {
    return Platform.isOnDisk(real) && Platform.isProgram(real);
  }

  private String text(Path real, String shown) {
    try {
      if (!Files.isRegularFile(real)) {
        throw FileErrors.cannot("read", shown, "only a plain file can be a field");
      }
      String text =
          Decoding.withLineFeeds(InputFile.text(real, shown, limits.stringLength(), limits));
      return text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
    } catch (IOException e) {
      throw FileErrors.reading(shown, e, limits);
    }
  }

  private Path follow(Path entry, String shown) {
    try {
      return folders.readable(folders.follow(entry), shown);
    } catch (IOException e) {
      throw FileErrors.cannot("follow", shown, e);
    }
  }

  private static List<Path> list(Path folder, String shown) {
    try {
      return MoreFiles.listFiles(folder).stream().sorted().toList();
    } catch (IOException e) {
      throw FileErrors.cannot("make an object of", shown, e);
    }
  }

  private record Entry(String shown, Supplier<Object> reader) implements Cell.Link {
    @Override
    public Object read(Object held) {
      return reader.get();
    }

    @Override
    public void write(Object value) {
      throw FileErrors.cannot("assign to", shown, "write to the file with '>'");
    }

    @Override
    public boolean servesAnyThread() {
      return true;
    }
  }
}
