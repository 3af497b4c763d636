package dev.magritte.system;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a program is to be run: its folder, its environment and what its streams carry. */
final class Launch {
  /**
   * One of a program's streams.
   *
   * @param marshalling null if the stream is the JVM's own
   * @param function what each value goes through, if anything
   * @param passesBytes whether a program or a file at the other end gets or gives the bytes
   */
  record Port(@Nullable Marshalling marshalling, @Nullable Callee function, boolean passesBytes) {
    static final Port USUAL = new Port(Marshalling.LINES, null, true);
  }

  final String name;
  final ProcessBuilder builder = new ProcessBuilder();
  Port in = Port.USUAL;
  Port out = Port.USUAL;
  @Nullable Charset encoding;

  private final Workspace workspace;
  private Path folder;

  Launch(Proc p, String name) {
    this.name = name;
    this.workspace = Workspace.of(p);
    this.folder = workspace.folder();
  }

  /** Applies the options of {@code run}. */
  Launch configure(Proc p, Options options) {
    in = port(p, options, "in");
    out = port(p, options, "out");
    encoding = options.encoding();
    Object dir = options.get("dir");
    if (dir != null) {
      folder = workspace.toEnter(Words.name(p, dir));
      if (!Programs.isOnDisk(folder)) {
        throw new Crash("a program cannot run in a folder of a file system that only Java knows");
      }
    }
    Object env = options.get("env");
    if (env != null && !Environments.is(env)) {
      throw options.wrong("env", "an environment", env);
    } else if (env != null) {
      for (String key : Environments.keys(env)) {
        setVariable(p, key, Environments.find(env, key));
      }
    }
    return this;
  }

  Path folder() {
    return folder;
  }

  @Nullable String searchPath() {
    return builder.environment().get("PATH");
  }

  /** Starts the program, as a command is started. */
  void start(Proc p, Path file, Object[] args) {
    builder.command().add(file.toString());
    for (Object arg : args) {
      builder.command().add(Words.argument(p, arg, name));
    }
    if (Programs.isOnDisk(folder)) {
      if (!Files.isDirectory(folder)) {
        throw FileErrors.cannot("run", name, "the working folder is gone");
      }
      builder.directory(folder.toFile());
      builder.environment().put("PWD", folder.toString());
    }
    if (in.marshalling == null || out.marshalling == null) {
      handOverTerminal(p);
    }
    boolean fed = in.marshalling != null && p.isFed();
    p.push(new ProgramRun(p, this, fed));
  }

  private void handOverTerminal(Proc p) {
    builder.redirectInput(in.marshalling == null ? Redirect.INHERIT : Redirect.PIPE);
    builder.redirectOutput(out.marshalling == null ? Redirect.INHERIT : Redirect.PIPE);
    builder.redirectError(Redirect.INHERIT);
    try {
      // A flush with nothing written tells a host that batches its output to let go of it.
      p.realm().console().writer().flush();
    } catch (IOException e) {
      throw new Crash("cannot print: " + e.getMessage(), e);
    }
  }

  private void setVariable(Proc p, String key, @Nullable Object value) {
    if (key.isEmpty() || key.indexOf('=') >= 0 || key.indexOf('\0') >= 0) {
      throw new Crash(Grants.quote(key) + " cannot be the name of an environment variable");
    }
    // These make the dynamic loader run other code than the program that was granted.
    if (key.startsWith("LD_") || key.startsWith("DYLD_") || key.equals("GCONV_PATH")) {
      requireAllPrograms("set " + key + " for a program");
    }
    Map<String, String> environment = builder.environment();
    if (value == null || value == Nil.NIL) {
      environment.remove(key);
    } else {
      environment.put(key, Words.argument(p, value, name));
    }
  }

  private Port port(Proc p, Options options, String key) {
    Object choice = options.get(key);
    if (choice == null) {
      return Port.USUAL;
    } else if (choice.equals("inherit")) {
      requireAllPrograms("give a program the JVM's own streams");
      return new Port(null, null, false);
    }
    Marshalling named = choice instanceof String word ? Marshalling.named(word) : null;
    if (named != null) {
      boolean asItIs =
          named == Marshalling.BYTES || (named == Marshalling.TEXT && key.equals("in"));
      return new Port(named, null, asItIs);
    } else if (choice instanceof String || !Callee.isCallable(p.realm(), choice)) {
      throw options.wrong(key, "lines, nul, json, text, bytes, inherit or a function", choice);
    }
    return new Port(Marshalling.LINES, new Callee(choice), false);
  }

  private void requireAllPrograms(String action) {
    if (!workspace.grants.allPrograms) {
      throw Grants.refusal(action, "allowAllPrograms()", "programs");
    }
  }
}
