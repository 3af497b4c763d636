package dev.magritte.system.module;

import com.google.common.io.Files;
import dev.magritte.common.Limits;
import dev.magritte.common.ModuleLoader;
import dev.magritte.common.Source;
import dev.magritte.runtime.Proc;
import dev.magritte.system.file.InputFile;
import dev.magritte.system.grants.GrantedFolders;
import dev.magritte.system.grants.Grants;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Platform;
import dev.magritte.text.TextException;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One {@code import}'s search for its text: among the host's loaders, and then among files. */
public final class ModuleSearch {
  /**
   * A module's text and home.
   *
   * @param home what identifies the module: its real {@link Path}, or the string that a loader
   *     knows
   */
  public record Found(Object home, Source source) {}

  private final String given;
  private final GrantedFolders folders;
  private final List<ModuleLoader> loaders;
  private final Limits limits;
  private final Set<String> loaderPaths = new LinkedHashSet<>();
  private final Path file;

  /** The name that errors show for the file. */
  private final String shown;

  /** Takes the importing code, and its home if it is a module itself. */
  public ModuleSearch(Proc p, String given, @Nullable Source importer, @Nullable Object home) {
    Workspace workspace = Workspace.of(p);
    this.given = given;
    this.folders = workspace.folders;
    this.loaders = workspace.grants.loaders;
    this.limits = p.limits();
    String from = home instanceof String path ? path : importer == null ? "" : importer.name();
    // A script that is no file, such as <stdin> or -e, imports from the working folder.
    boolean inFile = !from.isEmpty() && !from.startsWith("<") && !from.equals("-e");
    Path folder = inFile ? folderOf(from, home) : workspace.folder();
    int slash = Platform.of(folder).withSlashes(from).lastIndexOf('/');
    this.file = GrantedFolders.join(folder, given);
    boolean absolute = folder.getFileSystem().getPath(given).isAbsolute();
    this.shown = absolute || !inFile ? given : from.substring(0, slash + 1) + given;
    addLoaderPath(shown);
    if (!(home instanceof String)) {
      addLoaderPath(given);
    }
  }

  /** Returns a key that is equal for searches that must find the same. */
  public Object question() {
    return List.of(file, loaderPaths);
  }

  /** Finds and reads the module. It may block, and any thread may call it. */
  public Found find() {
    for (ModuleLoader loader : loaders) {
      for (String path : loaderPaths) {
        try {
          Optional<Source> source = loader.load(path);
          if (source.isPresent()) {
            return new Found(path, source.get());
          }
        } catch (IOException | RuntimeException e) {
          throw FileErrors.cannot("import", given, e);
        }
      }
    }
    try {
      return read();
    } catch (TextException e) {
      throw e.isTooLong()
          ? new OverLimit("source length", limits.sourceLength())
          : new Crash(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw FileErrors.cannot("import", shown, e);
    }
  }

  private Found read() throws IOException {
    Path real = folders.follow(file);
    if (!folders.mayRead(real)) {
      String action = "import " + FileErrors.quote(shown);
      throw Grants.refusal(
          loaders.isEmpty() ? action : action + " as a file, and no loader has it",
          "allowRead(folder) or modules(loader)",
          "files");
    }
    return new Found(
        real, Source.of(shown, InputFile.text(real, shown, limits.sourceLength(), limits)));
  }

  /** A script's name was given before any {@code cd}, so it counts from the first folder. */
  private Path folderOf(String name, @Nullable Object home) {
    try {
      Path folder = (home instanceof Path real ? real : folders.start.resolve(name)).getParent();
      return folder == null ? folders.start : folder;
    } catch (InvalidPathException notAFile) {
      return folders.start;
    }
  }

  /** Loaders see only plain relative paths, so none of them has to guard against {@code ..}. */
  private void addLoaderPath(String path) {
    String plain = Files.simplifyPath(path.replace('\\', '/'));
    boolean leadsOut = plain.startsWith("/") || (plain + "/").startsWith("../");
    if (!leadsOut && !plain.equals(".") && path.indexOf(':') < 0) {
      loaderPaths.add(plain);
    }
  }
}
