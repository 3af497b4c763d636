package dev.magritte.library.system;

import dev.magritte.library.support.Options;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.runtime.call.Usage;
import dev.magritte.system.file.FileNames;
import dev.magritte.system.file.FolderChanges;
import dev.magritte.system.file.Glob;
import dev.magritte.system.file.Listing;
import dev.magritte.system.file.ReadablePath;
import dev.magritte.system.file.Transfer;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.OsText;
import dev.magritte.system.module.DirObject;
import dev.magritte.value.OverLimit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Commands on files. */
public final class FileCommands {
  private static final Usage LIST = new Usage("list-folder", 0, 2).withOptions("recursive");
  private static final Usage COPY = new Usage("copy-file", 2, 3).withOptions("replace recursive");
  private static final Usage MOVE = new Usage("move-file", 2, 3).withOptions("replace");
  private static final Usage DELETE =
      new Usage("delete-file", 1, Command.ANY).withOptions("recursive");

  private FileCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "read-lines" -> new Procedure(FileContent.READ_LINES, FileContent::readLines);
      case "read-text" -> new Procedure(FileContent.READ_TEXT, FileContent::readText);
      case "write-lines" -> new Procedure(FileContent.WRITE_LINES, FileContent::writeLines);
      case "read-bytes" -> new Procedure(name, 1, 1, FileContent::readBytes);
      case "write-bytes" -> new Procedure(FileContent.WRITE_BYTES, FileContent::writeBytes);
      case "open-file" ->
          new Procedure(FileContent.OPEN_FILE, (p, args) -> p.finish(FileContent.open(p, args)));
      case "close-file" -> Procedure.returning(name, 1, 1, FileContent::close);
      case "read-until" -> new Procedure(name, 2, 2, FileContent::readUntil);
      case "glob" -> new Procedure(name, 1, 1, Glob::start);
      case "exists" -> Procedure.returning(name, 1, 1, (p, args) -> exists(p, args[0]));
      case "dir-object" -> Procedure.returning(name, 1, 1, (p, args) -> DirObject.of(p, args[0]));
      case "file-info" ->
          Procedure.returning(name, 1, 1, (p, args) -> Listing.ofFile(p, OsText.name(p, args[0])));
      case "list-folder" -> new Procedure(LIST, (p, args) -> p.push(list(p, args)));
      case "make-folder" ->
          Procedure.returning(
              name,
              1,
              Command.ANY,
              (p, args) -> FolderChanges.make(p, names(p, Arrays.asList(args))));
      case "copy-file" -> new Procedure(COPY, (p, args) -> p.push(copy(p, args)));
      case "move-file" -> new Procedure(MOVE, (p, args) -> p.push(move(p, args)));
      case "delete-file" -> new Procedure(DELETE, (p, args) -> p.push(delete(p, args)));
      case "temp-folder" ->
          Procedure.returning(name, 0, 0, (p, args) -> FolderChanges.makeTemporary(p));
      case "path-parts" -> Procedure.returning(name, 1, 1, FileCommands::parts);
      case "path-join" -> Procedure.returning(name, 1, Command.ANY, FileCommands::join);
      default -> null;
    };
  }

  private static Status exists(Proc p, Object path) {
    String name = OsText.name(p, path);
    return Status.of(ReadablePath.of(p, name).exists(name));
  }

  private static Frame list(Proc p, Object[] args) {
    Options options = new Options(p, LIST, args);
    List<String> path = names(p, options.rest(0, 1, "[PATH]"));
    return Listing.ofFolder(
        p, path.isEmpty() ? "." : path.get(0), options.flag("recursive", false));
  }

  private static Frame copy(Proc p, Object[] args) {
    Options options = new Options(p, COPY, args);
    List<String> ends = names(p, options.rest(2, 2, "FROM TO"));
    return Transfer.copy(
        p,
        ends.get(0),
        ends.get(1),
        options.flag("replace", false),
        options.flag("recursive", false));
  }

  private static Frame move(Proc p, Object[] args) {
    Options options = new Options(p, MOVE, args);
    List<String> ends = names(p, options.rest(2, 2, "FROM TO"));
    return Transfer.move(p, ends.get(0), ends.get(1), options.flag("replace", false));
  }

  private static Frame delete(Proc p, Object[] args) {
    Options options = new Options(p, DELETE, args);
    List<String> paths = names(p, options.rest(1, Integer.MAX_VALUE, "PATHS…"));
    return FolderChanges.delete(p, paths, options.flag("recursive", false));
  }

  private static Object parts(Proc p, Object[] args) {
    return FileNames.parts(Workspace.of(p).folder(), OsText.name(p, args[0]));
  }

  private static String join(Proc p, Object[] args) {
    List<String> parts = names(p, Arrays.asList(args));
    OverLimit.checkLength(
        parts.stream().mapToLong(part -> part.length() + 1L).sum() - 1, p.limits());
    return FileNames.join(Workspace.of(p).folder(), parts);
  }

  private static List<String> names(Proc p, List<Object> values) {
    return values.stream().map(value -> OsText.name(p, value)).toList();
  }
}
