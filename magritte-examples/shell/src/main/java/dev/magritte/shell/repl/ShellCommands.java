package dev.magritte.shell.repl;

import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptFunction;
import dev.magritte.common.Snapshot;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The commands that only the interactive shell has. */
public final class ShellCommands {
  static final String AWAIT_LINE = Scope.HIDDEN + "await-line";

  private final Semaphore lines = new Semaphore(0);
  private final Jobs jobs;
  private final Supplier<Snapshot> snapshot;
  private final Function<String, Optional<String>> helpFor;
  private final IntSupplier width;

  ShellCommands(
      Jobs jobs,
      Supplier<Snapshot> snapshot,
      Function<String, Optional<String>> helpFor,
      IntSupplier width) {
    this.helpFor = helpFor;
    this.snapshot = snapshot;
    this.jobs = jobs;
    this.width = width;
  }

  Engine.Builder addTo(Engine.Builder builder) {
    return builder
        .functions(this)
        .describe("help", "`help [NAME]`\n\nDescribes a command, or lists them all.")
        .describe("jobs", "`jobs`\n\nOutputs an environment for each process in the background.")
        .describe(
            "stop-jobs",
            "`stop-jobs`\n\nCancels the background work that is running or sleeping, which runs"
                + " its compensations.");
  }

  @ScriptFunction
  public Stream<String> help() {
    return Help.overview(width.getAsInt()).stream();
  }

  @ScriptFunction
  public Stream<String> help(String name) {
    String reason = "no help for '" + name + "'; 'help' lists the commands";
    return helpFor
        .apply(name)
        .map(markdown -> Help.render(markdown, width.getAsInt()))
        .orElseThrow(() -> new MagritteException(MagritteException.Kind.CRASH, reason, null))
        .stream();
  }

  @ScriptFunction
  public Stream<Map<String, Object>> jobs() {
    return jobs.describe(snapshot.get());
  }

  @ScriptFunction
  public void stopJobs() {
    jobs.cancelAll();
  }

  /** Parked processes move only during an evaluation, so this one lasts while the prompt waits. */
  @ScriptFunction(value = AWAIT_LINE, blocking = true)
  public void awaitLine() throws InterruptedException {
    lines.acquire();
  }

  void promptOpens() {
    lines.drainPermits();
  }

  void promptCloses() {
    lines.release();
  }
}
