package dev.magritte.shell.debug;

import dev.magritte.Engine;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.Snapshot;
import dev.magritte.common.Snapshot.Channel;
import dev.magritte.common.Snapshot.ProcessState;
import dev.magritte.common.Snapshot.Task;
import dev.magritte.common.Snapshot.Wait;
import java.io.PrintWriter;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Writes a line for each event as it happens, so a value can be followed from stage to stage. */
public final class Trace implements Tool, ScriptListener {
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
    builder.listener(this);
  }

  @Override
  public void finish() {
    out.flush();
  }

  @Override
  public synchronized void onSpawn(
      Task task, @Nullable Task parent, Channel input, Channel output) {
    if (parent != null) {
      Location stage = task.stage();
      line("spawn", who(task) + " by #" + parent.id() + ": " + Labels.code(stage));
    }
  }

  @Override
  public synchronized void onHandoff(
      Channel channel, @Nullable Task writer, @Nullable Task reader, @Nullable Object value) {
    String from = writer == null ? "" : who(writer) + " -> ";
    String to = reader == null ? "" : " -> " + who(reader);
    line("value", from + channel + to + ": " + show(value));
  }

  @Override
  public synchronized void onClose(Channel channel, @Nullable Task task) {
    line("close", channel + (task == null ? "" : " by " + who(task)));
  }

  @Override
  public synchronized void onInterruption(Task task, String reason, @Nullable Channel closed) {
    line("interrupt", who(task) + ": " + reason);
  }

  @Override
  public synchronized void onCompensation(Task task) {
    line("compensate", who(task));
  }

  @Override
  public synchronized void onCrash(Task task, MagritteException error) {
    line("crash", who(task) + ": " + error.reason());
  }

  @Override
  public synchronized void onDeadlock(Task task, Snapshot snapshot) {
    for (ProcessState process : snapshot.processes()) {
      Wait wait = process.waiting();
      if (wait != null) {
        line("deadlock", who(process.task()) + ": waits " + wait.description());
      }
    }
  }

  @Override
  public synchronized void onEnd(Task task) {
    line("end", "#" + task.id());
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
