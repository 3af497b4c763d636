package dev.magritte.shell.debug;

import dev.magritte.Engine;
import dev.magritte.common.Location;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.ScriptListener.Event;
import dev.magritte.common.Snapshot.ProcessState;
import dev.magritte.common.Snapshot.Task;
import dev.magritte.common.Snapshot.Wait;
import java.io.PrintWriter;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Writes a line for each event as it happens, so a value can be followed from stage to stage. */
public final class Trace implements Tool {
  private static final int LONGEST_VALUE = 60;
  private static final int KIND_WIDTH = 11;

  private final PrintWriter out;
  private final Labels labels = new Labels();
  private final Engine printer = Engine.builder().build();

  public Trace(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void attach(Engine.Builder builder) {
    builder.listener(this::hear);
  }

  @Override
  public void finish() {
    out.flush();
  }

  private synchronized void hear(Event event) {
    if (event instanceof ScriptListener.Spawn spawn && spawn.parent() != null) {
      Location stage = spawn.task().stage();
      line("spawn", who(spawn.task()) + " by #" + spawn.parent().id() + ": " + Labels.code(stage));
    } else if (event instanceof ScriptListener.Handoff handoff) {
      String from = handoff.writer() == null ? "" : who(handoff.writer()) + " -> ";
      String to = handoff.reader() == null ? "" : " -> " + who(handoff.reader());
      line("value", from + handoff.channel() + to + ": " + show(handoff.value()));
    } else if (event instanceof ScriptListener.Close close) {
      line("close", close.channel() + (close.task() == null ? "" : " by " + who(close.task())));
    } else if (event instanceof ScriptListener.Interruption interruption) {
      line("interrupt", who(interruption.task()) + ": " + interruption.reason());
    } else if (event instanceof ScriptListener.Compensation compensation) {
      line("compensate", who(compensation.task()));
    } else if (event instanceof ScriptListener.Crash crash) {
      line("crash", who(crash.task()) + ": " + crash.error().reason());
    } else if (event instanceof ScriptListener.Deadlock deadlock) {
      for (ProcessState process : deadlock.snapshot().processes()) {
        Wait wait = process.waiting();
        if (wait != null) {
          line("deadlock", who(process.task()) + ": waits " + wait.description());
        }
      }
    } else if (event instanceof ScriptListener.End end) {
      line("end", "#" + end.task().id());
    }
  }

  private void line(String kind, String text) {
    out.println(kind + " ".repeat(KIND_WIDTH - kind.length()) + Labels.printable(text));
    out.flush();
  }

  private String who(Task task) {
    return "#" + task.id() + (task.at() == null ? "" : " " + labels.place(task.at()));
  }

  private String show(@Nullable Object value) {
    try {
      // Within a vector a string is quoted where it needs to be, so "1" differs from 1.
      String inVector = printer.format(Collections.singletonList(value));
      return Labels.cut(inVector.substring(1, inVector.length() - 1), LONGEST_VALUE);
    } catch (RuntimeException unprintable) {
      return "(a value that cannot be printed)";
    }
  }
}
