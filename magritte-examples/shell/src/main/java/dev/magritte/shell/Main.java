package dev.magritte.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.common.TextReaders;
import dev.magritte.shell.Invocation.Form;
import dev.magritte.shell.debug.Graph;
import dev.magritte.shell.debug.Profile;
import dev.magritte.shell.debug.Tool;
import dev.magritte.shell.debug.Trace;
import dev.magritte.shell.io.ErrorText;
import dev.magritte.shell.io.StandardStreams;
import dev.magritte.shell.lsp.Server;
import dev.magritte.shell.repl.Repl;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The {@code mag} command. */
public final class Main {
  /** The exit status for a syntax error, a crash or bad usage. */
  static final int ERROR = 2;

  private Main() {}

  public static void main(String[] args) {
    CallersLocale.restore();
    StandardStreams streams = new StandardStreams();
    System.setErr(streams.errors());
    int status = ERROR;
    try {
      status = run(Invocation.of(args), streams);
    } catch (OutOfMemoryError full) {
      System.err.println("mag: out of memory; give Java more, as with JAVA_OPTS=-Xmx8g");
    } catch (IOException failure) {
      System.err.println("mag: " + failure.getMessage());
    } catch (RuntimeException | StackOverflowError bug) {
      System.err.println("mag: internal error: " + bug);
    }
    System.exit(status);
  }

  private static int run(Invocation invocation, StandardStreams streams) throws IOException {
    if (invocation.form() == Form.USAGE) {
      return Usage.answer(invocation.arguments().get(0));
    }
    if (invocation.has(Flag.LSP)) {
      return serve(invocation);
    }
    if (isInteractive(invocation)) {
      return interact(invocation, streams);
    }
    Reader input = TextReaders.of("<stdin>", System.in);
    Source source = source(invocation, input);
    Engine.Builder builder = Engines.builder(invocation);
    boolean sandboxed = invocation.has(Flag.SANDBOX);
    if (invocation.has(Flag.CHECK)) {
      return check(source, builder.build(), sandboxed);
    }
    List<Tool> tools = tools(invocation);
    for (Tool tool : tools) {
      tool.attach(builder);
    }
    return new ScriptRun(builder.build(), sandboxed, tools, streams).run(source, input);
  }

  private static int interact(Invocation invocation, StandardStreams streams) throws IOException {
    for (Flag flag : Flag.values()) {
      if (flag.needsScript() && invocation.has(flag)) {
        System.err.println("mag: " + flag.spelling + " needs a script: give a FILE, or -e SOURCE");
        return ERROR;
      }
    }
    return Repl.run(Engines.builder(invocation), invocation.has(Flag.SANDBOX), streams.out());
  }

  private static int serve(Invocation invocation) throws IOException {
    if (invocation.form() != Form.NO_SCRIPT
        || invocation.flags().stream().anyMatch(Flag::needsScript)) {
      System.err.println("mag: --lsp takes no script, nor an option that needs one");
      return ERROR;
    }
    return Server.run(Engines.builder(invocation).build(), Usage.version());
  }

  private static int check(Source source, Engine engine, boolean sandboxed) {
    try (Context context = engine.newContext()) {
      List<MagritteException> problems = context.check(source);
      for (MagritteException problem : problems) {
        System.err.println(ErrorText.of(problem, sandboxed));
      }
      return problems.isEmpty() ? 0 : ERROR;
    }
  }

  private static List<Tool> tools(Invocation invocation) {
    PrintWriter errors = new PrintWriter(System.err, true, UTF_8);
    List<Tool> tools = new ArrayList<>();
    if (invocation.has(Flag.TRACE)) {
      tools.add(new Trace(errors));
    }
    if (invocation.has(Flag.PROFILE)) {
      tools.add(new Profile(errors));
    }
    if (invocation.has(Flag.GRAPH)) {
      tools.add(new Graph(errors));
    }
    return tools;
  }

  private static boolean isInteractive(Invocation invocation) {
    return invocation.form() == Form.NO_SCRIPT
        && StandardStreams.mayInputBeTerminal()
        && Repl.isInputTerminal();
  }

  private static Source source(Invocation invocation, Reader input) throws IOException {
    if (invocation.form() == Form.INLINE) {
      return Source.of("-e", invocation.operand());
    } else if (invocation.form() == Form.FILE) {
      return read(invocation.operand());
    }
    StringWriter text = new StringWriter();
    try {
      input.transferTo(text);
    } catch (IOException e) {
      throw new IOException("cannot read the script from standard input: " + e.getMessage(), e);
    }
    return Source.of("<stdin>", text.toString());
  }

  private static Source read(String name) throws IOException {
    String reason;
    try {
      Path file = Path.of(name);
      if (!Files.isDirectory(file)) {
        return Source.of(file);
      }
      reason = "it is a folder";
    } catch (NoSuchFileException e) {
      reason = "there is no such file";
    } catch (AccessDeniedException e) {
      reason = "permission denied";
    } catch (FileSystemException e) {
      reason = e.getReason();
    } catch (IOException | InvalidPathException e) {
      reason = e.getMessage();
    }
    throw new IOException("cannot read '" + name + "': " + reason);
  }
}
