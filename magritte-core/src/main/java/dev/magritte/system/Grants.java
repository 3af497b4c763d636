package dev.magritte.system;

import dev.magritte.common.ModuleLoader;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.SystemAccess;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an engine's scripts may reach outside the JVM. Immutable. */
public final class Grants implements SystemAccess {
  final List<Path> readable;
  final List<Path> writable;
  final List<String> programs;
  final boolean allPrograms;
  final List<ModuleLoader> loaders;
  private final List<String> variables;
  private final boolean allVariables;
  private final @Nullable Path workingFolder;

  private Grants(Builder builder) {
    readable = List.copyOf(builder.readable);
    writable = List.copyOf(builder.writable);
    programs = List.copyOf(builder.programs);
    allPrograms = builder.allPrograms;
    loaders = List.copyOf(builder.loaders);
    variables = List.copyOf(builder.variables);
    allVariables = builder.allVariables;
    workingFolder = builder.workingFolder;
  }

  /** Returns an environment variable's value, or null if it is not set. */
  public static @Nullable String variable(Proc p, String name) {
    Grants grants = Workspace.of(p).grants;
    if (!grants.allVariables && !grants.variables.contains(name)) {
      throw refusal(
          "read the environment variable " + quote(name),
          "allowEnvironment(\"" + name + "\")",
          "env");
    }
    return System.getenv(name);
  }

  @Override
  public @Nullable Command program(Proc p, String name) {
    return Programs.find(Workspace.of(p), name);
  }

  @Override
  public Channel open(Proc p, String path, Mode mode) {
    return OpenFiles.forRedirect(p, path, mode);
  }

  @Override
  public void adopt(Channel channel) {
    if (channel instanceof FileEnd file) {
      file.closeWhenLeft();
    }
  }

  @Override
  public Object[] glob(Proc p, String pattern) {
    return Glob.expand(p, pattern);
  }

  /** Returns the host's choice, or else the default folder of the granted folders' file system. */
  Path startFolder() {
    if (workingFolder != null) {
      return workingFolder.toAbsolutePath();
    }
    List<Path> folders = readable.isEmpty() ? writable : readable;
    return (folders.isEmpty() ? Path.of("") : folders.get(0).getFileSystem().getPath(""))
        .toAbsolutePath();
  }

  /** Returns the crash for an action that needs the builder's {@code method}. */
  static Crash refusal(String action, String method, String property) {
    return new Crash(
        "not allowed to %s: the host must grant it with %s (for javax.script, magritte.allow=%s)"
            .formatted(action, method, property));
  }

  /** Returns the name of a file or program as errors show it. */
  static String quote(String name) {
    boolean plain = name.length() <= 1000 && name.chars().noneMatch(Character::isISOControl);
    return plain ? "'" + name + "'" : Printer.brief(name);
  }

  /** Collects grants. */
  public static final class Builder {
    private final List<Path> readable = new ArrayList<>();
    private final List<Path> writable = new ArrayList<>();
    private final List<String> programs = new ArrayList<>();
    private final List<String> variables = new ArrayList<>();
    private final List<ModuleLoader> loaders = new ArrayList<>();
    private boolean allPrograms;
    private boolean allVariables;
    private @Nullable Path workingFolder;

    public void allowRead(List<Path> folders) {
      readable.addAll(folders);
    }

    public void allowWrite(List<Path> folders) {
      writable.addAll(folders);
    }

    public void allowPrograms(List<String> names) {
      programs.addAll(names);
    }

    public void allowAllPrograms() {
      allPrograms = true;
    }

    public void allowEnvironment(List<String> names) {
      variables.addAll(names);
    }

    public void allowAllEnvironment() {
      allVariables = true;
    }

    public void workingFolder(Path folder) {
      workingFolder = folder;
    }

    public void addLoader(ModuleLoader loader) {
      loaders.add(loader);
    }

    public Grants build() {
      return new Grants(this);
    }
  }
}
