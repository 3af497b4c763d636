package dev.magritte.system.grants;

import dev.magritte.common.ModuleLoader;
import dev.magritte.runtime.Proc;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Platform;
import dev.magritte.value.Crash;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an engine's scripts may reach outside the JVM. Immutable. */
public final class Grants {
  /** What an engine keeps its grants in. */
  public interface Holder {
    Grants grants();
  }

  final List<Path> readable;
  final List<Path> writable;
  public final List<String> programs;
  public final boolean allPrograms;
  public final List<ModuleLoader> loaders;
  private final List<String> variables;
  private final boolean allVariables;
  private final List<String> origins;
  private final boolean allOrigins;
  private final @Nullable Path workingFolder;

  private Grants(Builder builder) {
    readable = List.copyOf(builder.readable);
    writable = List.copyOf(builder.writable);
    programs = List.copyOf(builder.programs);
    allPrograms = builder.allPrograms;
    loaders = List.copyOf(builder.loaders);
    variables = List.copyOf(builder.variables);
    allVariables = builder.allVariables;
    origins = List.copyOf(builder.origins);
    allOrigins = builder.allOrigins;
    workingFolder = builder.workingFolder;
  }

  /** Returns an environment variable's value, or null if it is not set. */
  public static @Nullable String variable(Proc p, String name) {
    Grants grants = Workspace.of(p).grants;
    if (!grants.allVariables
        && !grants.variables.contains(Platform.HERE.variableName(grants.variables, name))) {
      throw refusal(
          "read the environment variable " + FileErrors.quote(name),
          "allowEnvironment(\"" + name + "\")",
          "env");
    }
    return System.getenv(name);
  }

  /** Crashes unless requests may go to an origin from {@link HttpOrigins#of}. */
  public static void checkHttp(Proc p, String origin, String action) {
    Grants grants = Workspace.of(p).grants;
    if (!grants.allOrigins && !grants.origins.contains(origin)) {
      throw refusal(action + origin, "allowHttp(\"" + origin + "\")", origin);
    }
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
  public static Crash refusal(String action, String method, String property) {
    return new Crash(
        "not allowed to %s: the host must grant it with %s (for javax.script, magritte.allow=%s)"
            .formatted(action, method, property));
  }

  /** Collects grants. The engine's builder says what each field allows. */
  public static final class Builder {
    public final List<Path> readable = new ArrayList<>();
    public final List<Path> writable = new ArrayList<>();
    public final List<String> programs = new ArrayList<>();
    public final List<String> variables = new ArrayList<>();
    public final List<ModuleLoader> loaders = new ArrayList<>();
    private final List<String> origins = new ArrayList<>();
    public boolean allOrigins;
    public boolean allPrograms;
    public boolean allVariables;
    public @Nullable Path workingFolder;

    public void allowHttp(List<String> given) {
      origins.addAll(given.stream().map(HttpOrigins::granted).toList());
    }

    public Grants build() {
      return new Grants(this);
    }
  }
}
