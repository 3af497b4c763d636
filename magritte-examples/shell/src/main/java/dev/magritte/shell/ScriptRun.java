package dev.magritte.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.common.Source;
import dev.magritte.shell.debug.Tool;
import dev.magritte.shell.io.BatchedOutput;
import dev.magritte.shell.io.ErrorText;
import dev.magritte.shell.io.StandardStreams;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.util.List;

/** Runs one script between the standard streams. */
final class ScriptRun {
  private final Engine engine;
  private final boolean sandboxed;
  private final List<Tool> tools;
  private final StandardStreams streams;
  private final BatchedOutput out;

  ScriptRun(Engine engine, boolean sandboxed, List<Tool> tools, StandardStreams streams) {
    this.engine = engine;
    this.sandboxed = sandboxed;
    this.tools = tools;
    this.streams = streams;
    this.out = streams.out();
  }

  /** Returns the exit status. */
  int run(Source source, Reader input) {
    // An interrupt cancels the evaluation, which then runs its compensations.
    out.onFailure(Thread.currentThread()::interrupt);
    Shutdown shutdown = Shutdown.guard(out);
    try {
      int status = evaluate(source, input, shutdown);
      out.flush();
      IOException failure = out.failure();
      if (failure != null && !StandardStreams.isOutputPiped()) {
        streams.errors().println("mag: cannot write the output: " + failure.getMessage());
        return Main.ERROR;
      }
      return status;
    } finally {
      out.flush();
      shutdown.release();
    }
  }

  private int evaluate(Source source, Reader input, Shutdown shutdown) {
    Context context =
        engine
            .contextBuilder()
            .input(input)
            .output(value -> out.write(engine.format(value), System.lineSeparator()))
            .writer(streams.printer())
            .errorWriter(new OutputStreamWriter(streams.errors(), UTF_8))
            .onError(this::report)
            .build();
    try {
      for (Tool tool : tools) {
        tool.attach(context);
      }
      return context.eval(engine.compileWithMain(source)).exitCode();
    } catch (MagritteException error) {
      if (error.kind() == Kind.CANCELLED) {
        return 0;
      } else if (!error.reason().endsWith("exited with code 130") || !shutdown.isImminent()) {
        report(error);
      }
      return Main.ERROR;
    } finally {
      // An interrupt that came late must not cut the last compensations short.
      Thread.interrupted();
      try (context) {
        for (Tool tool : tools) {
          tool.finish();
        }
      }
    }
  }

  private void report(MagritteException error) {
    streams.errors().println(ErrorText.of(error, sandboxed));
  }
}
