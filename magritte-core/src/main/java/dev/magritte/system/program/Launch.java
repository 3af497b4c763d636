package dev.magritte.system.program;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.system.grants.Grants;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Marshalling;
import dev.magritte.system.io.OsText;
import dev.magritte.system.io.Platform;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** How a program is to be run: its folder, its environment and what its streams carry. */
public final class Launch {
  /**
   * One of a program's streams.
   *
   * @param marshalling null if the stream is the JVM's own
   * @param function what each value goes through, if anything
   * @param passesBytes whether a program or a file at the other end gets or gives the bytes
   */
  public record Port(
      @Nullable Marshalling marshalling, @Nullable Callee function, boolean passesBytes) {
    public static final Port USUAL = new Port(Marshalling.LINES, null, true);
  }

  private static final String INHERITING = "give a program the JVM's own streams";

  final String name;
  final ProcessBuilder builder = new ProcessBuilder();
  Port in = Port.USUAL;
  Port out = Port.USUAL;
  @Nullable Charset encoding;

  /** Gets the lines of the standard error, if it is to go to a channel. */
  @Nullable Channel errors;

  /** Gets the exit code, which then makes no failure. */
  @Nullable IntConsumer onExit;

  private final boolean standsAfterInput;
  private final Workspace workspace;
  private Path folder;

  public Launch(Proc p, String name) {
    this.name = name;
    this.standsAfterInput = p.isFed();
    this.workspace = Workspace.of(p);
    this.folder = workspace.folder();
  }

  /** Chooses what the program's input and output carry. */
  public void connect(Port input, Port output, @Nullable Charset outputEncoding) {
    if (input.marshalling == null || output.marshalling == null) {
      requireAllPrograms(INHERITING);
    }
    in = input;
    out = output;
    encoding = outputEncoding;
  }

  public void sendErrorsTo(Channel channel) {
    errors = channel;
  }

  public void mergeErrorsIntoOutput() {
    builder.redirectErrorStream(true);
  }

  public void inheritErrors() {
    requireAllPrograms(INHERITING);
    builder.redirectError(Redirect.INHERIT);
  }

  /** Has the exit code go to {@code receiver}, and the program succeed whatever it is. */
  public void reportExitTo(IntConsumer receiver) {
    onExit = receiver;
  }

  public void changeFolder(String path) {
    folder = workspace.toEnter(path);
    if (!Platform.isOnDisk(folder)) {
      throw new Crash("a program cannot run in a folder of a file system that only Java knows");
    }
  }

  /** Returns the program's file. */
  public Path locate() {
    // A name that is granted means the file on the JVM's own path, and no other.
    String path =
        workspace.grants.allPrograms ? builder.environment().get(variableName("PATH")) : null;
    Path file = Programs.locate(workspace, folder, name, path);
    if (file == null) {
      throw new Crash("no program named " + FileErrors.quote(name));
    }
    return file;
  }

  /** Pushes the frame that runs the program. */
  public void start(Proc p, Path file, Object[] args) {
    builder.command().add(file.toString());
    for (Object arg : args) {
      String text = OsText.argument(p, arg, name);
      builder
          .command()
          .add(Platform.HERE.argument(file.toString(), text, Platform.javaEscapesArguments()));
    }
    if (Platform.isOnDisk(folder)) {
      if (!Files.isDirectory(folder)) {
        throw FileErrors.cannot("run", name, "the working folder is gone");
      }
      builder.directory(folder.toFile());
      builder.environment().put(variableName("PWD"), folder.toString());
    }
    if (in.marshalling == null || out.marshalling == null) {
      handOverTerminal(p);
    }
    boolean fed = in.marshalling != null && standsAfterInput;
    p.push(new ProgramRun(p, this, fed));
  }

  private void handOverTerminal(Proc p) {
    builder.redirectInput(in.marshalling == null ? Redirect.INHERIT : Redirect.PIPE);
    builder.redirectOutput(out.marshalling == null ? Redirect.INHERIT : Redirect.PIPE);
    builder.redirectError(errors == null ? Redirect.INHERIT : Redirect.PIPE);
    // A flush with nothing written tells a host that batches its output to let go of it.
    p.realm().console().print("");
  }

  /** Sets one of the program's variables, or removes it if the value is nil. */
  public void setVariable(Proc p, String key, @Nullable Object value) {
    if (key.isEmpty() || key.indexOf('=') >= 0 || key.indexOf('\0') >= 0) {
      throw new Crash(FileErrors.quote(key) + " cannot be the name of an environment variable");
    }
    // These make the dynamic loader run other code than the program that was granted.
    if (key.startsWith("LD_") || key.startsWith("DYLD_") || key.equals("GCONV_PATH")) {
      requireAllPrograms("set " + key + " for a program");
    }
    Map<String, String> environment = builder.environment();
    if (value == null || value == Nil.NIL) {
      environment.remove(variableName(key));
    } else {
      environment.put(variableName(key), OsText.argument(p, value, name));
    }
  }

  private String variableName(String name) {
    return Platform.HERE.variableName(builder.environment().keySet(), name);
  }

  private void requireAllPrograms(String action) {
    if (!workspace.grants.allPrograms) {
      throw Grants.refusal(action, "allowAllPrograms()", "programs");
    }
  }
}
