package dev.magritte.shell.repl;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Job;
import dev.magritte.Result;
import dev.magritte.Script;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.common.Snapshot;
import dev.magritte.common.Source;
import dev.magritte.shell.io.BatchedOutput;
import dev.magritte.shell.io.ErrorText;
import dev.magritte.shell.io.PrintTarget;
import java.io.Writer;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jline.reader.LineReader;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** The context that lines run in, one after another. For the shell's thread, but for closing. */
final class Session implements AutoCloseable {
  private final Jobs jobs = new Jobs();
  private final boolean sandboxed;
  private final Terminal terminal;
  private final Screen screen;
  private final CtrlC ctrlC;
  private final ShellCommands commands;
  private final Engine engine;
  private final Context context;
  private final Scope scope;
  private final Script awaitLine;

  Session(
      Engine.Builder builder,
      boolean sandboxed,
      LineReader reader,
      Palette palette,
      @Nullable BatchedOutput redirected) {
    this.sandboxed = sandboxed;
    terminal = reader.getTerminal();
    screen = new Screen(reader, palette, this::format, redirected);
    ctrlC = new CtrlC(reader);
    commands = new ShellCommands(jobs, this::snapshot, name -> scope().help(name), screen::width);
    engine = commands.addTo(builder).onWarning(warning -> screen.error(warning.message())).build();
    context =
        engine
            .contextBuilder()
            .output(screen::value)
            .writer(new Printed())
            .errorWriter(new Errors())
            .onError(error -> screen.error(describe(error)))
            .build();
    scope = new Scope(engine, context, sandboxed);
    awaitLine = engine.compile("%" + ShellCommands.AWAIT_LINE);
  }

  Screen screen() {
    return screen;
  }

  Scope scope() {
    return scope;
  }

  /** Keeps the background going while {@code prompt} waits for the user. */
  String whilePrompting(Supplier<String> prompt) {
    commands.promptOpens();
    Job idle = context.start(awaitLine);
    try {
      return prompt.get();
    } finally {
      commands.promptCloses();
      jobs.add(idle);
      try {
        idle.awaitMain();
      } catch (MagritteException error) {
        screen.error(describe(error));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Runs a line and shows what comes of it. Returns the exit code if the line ends the shell. */
  OptionalInt run(Source line) {
    Optional<RewrittenLine> program = LoneProgram.of(line, scope);
    Optional<RewrittenLine> rewritten = program.or(() -> LoneVariable.of(line));
    Attributes usual = terminal.getAttributes();
    ctrlC.arm(program.isPresent());
    try {
      if (program.isPresent()) {
        screen.hold();
      }
      Result result = evaluate(rewritten.map(RewrittenLine::source).orElse(line));
      if (result.exited()) {
        return OptionalInt.of(result.exitCode());
      } else if (!result.succeeded()) {
        screen.note("(failed)");
      }
    } catch (MagritteException error) {
      // A program that was killed may have left the terminal raw.
      ctrlC.disarm();
      terminal.setAttributes(usual);
      if (error.reason().endsWith("exited with code 130") && ctrlC.wasPressed()) {
        screen.show("\n");
      } else if (error.kind() != Kind.CANCELLED) {
        screen.error(describe(rewritten.map(each -> each.asTyped(error)).orElse(error)));
      }
    } catch (InterruptedException again) {
      screen.note("(cleaning up in the background)");
    } finally {
      ctrlC.disarm();
      screen.flush();
    }
    return OptionalInt.empty();
  }

  @Override
  public void close() {
    context.close();
    screen.flush();
  }

  private Result evaluate(Source source) throws InterruptedException {
    jobs.startLine(source);
    Job job = context.start(context.compile(source));
    try {
      return job.awaitMain();
    } catch (InterruptedException cancelled) {
      screen.show("\n");
      job.cancel();
      return job.await();
    } finally {
      jobs.add(job);
    }
  }

  private String describe(MagritteException error) {
    return ErrorText.of(error, sandboxed);
  }

  private Snapshot snapshot() {
    return context.snapshot();
  }

  private String format(@Nullable Object value) {
    return engine.format(value);
  }

  private final class Printed extends PrintTarget {
    @Override
    protected void print(String text) {
      screen.print(text);
    }

    @Override
    protected void handOver() {
      screen.flushUnlessHeld();
      ctrlC.handOver();
    }
  }

  private final class Errors extends Writer {
    @Override
    public void write(char[] chars, int offset, int length) {
      screen.show(new String(chars, offset, length));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
