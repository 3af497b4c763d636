package dev.magritte.system.file;

import com.google.common.base.CharMatcher;
import dev.magritte.system.grants.GrantedFolders;
import dev.magritte.system.io.FileErrors;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Takes paths apart and joins them, by the rules of a folder's file system. It reads no file. */
public final class FileNames {
  private FileNames() {}

  public static Environment parts(Path folder, String path) {
    String name = last(folder, path);
    int dot = name.lastIndexOf('.');
    // Dots at the start hide a file, and one at the end has no extension after it.
    boolean hasExtension = dot < name.length() - 1 && dot > CharMatcher.isNot('.').indexIn(name);
    Path parsed = parse(folder, path);
    Path parent = parsed.getFileName() == null ? parsed : parsed.getParent();
    Environment parts = new Environment();
    parts.define("folder", parent == null ? "." : parent.toString());
    parts.define("name", name);
    parts.define("stem", hasExtension ? name.substring(0, dot) : name);
    parts.define("extension", hasExtension ? name.substring(dot + 1) : "");
    return parts;
  }

  /** An absolute part after the first is taken as relative, so it drops nothing before it. */
  public static String join(Path folder, List<String> parts) {
    return parse(folder, parts.get(0), parts.subList(1, parts.size()).toArray(String[]::new))
        .toString();
  }

  static String last(Path folder, String path) {
    return Objects.toString(parse(folder, path).getFileName(), "");
  }

  private static Path parse(Path folder, String first, String... more) {
    // An empty first part would silently turn "/etc" after it into an absolute path.
    GrantedFolders.join(folder, first);
    try {
      return folder.getFileSystem().getPath(first, more);
    } catch (InvalidPathException e) {
      throw new Crash(
          FileErrors.quote(e.getInput()) + " cannot be a file's name: " + e.getReason());
    }
  }
}
