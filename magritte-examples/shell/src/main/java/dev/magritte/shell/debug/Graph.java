package dev.magritte.shell.debug;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.Location;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.Snapshot;
import dev.magritte.common.Snapshot.Channel;
import dev.magritte.common.Snapshot.ProcessState;
import dev.magritte.common.Snapshot.Task;
import dev.magritte.common.Snapshot.Wait;
import dev.magritte.shell.debug.Diagram.Node;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Draws processes and channels as Mermaid: those of the last deadlock if there was one, and
 * otherwise all that the script had, with one node for each stage in the source.
 */
public final class Graph implements Tool, ScriptListener {
  private record PipeOf(@Nullable Location writer) {}

  private record NameOf(String name) {}

  private final PrintWriter out;
  private final Labels labels = new Labels();
  private final Diagram history = new Diagram();
  private final Map<Integer, Node> openPipes = new HashMap<>();
  private final Map<Integer, Integer> parents = new HashMap<>();
  private @Nullable Diagram deadlock;
  private @Nullable Context context;

  public Graph(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void attach(Engine.Builder builder) {
    builder.listener(this);
  }

  @Override
  public void attach(Context watched) {
    context = watched;
  }

  @Override
  public void finish() {
    // Outside this object's lock, which a running script takes while it holds the context's.
    List<ProcessState> left = context == null ? List.of() : context.snapshot().processes();
    synchronized (this) {
      left.forEach(this::addWait);
      (deadlock != null ? deadlock : history).print(out);
    }
  }

  @Override
  public synchronized void onSpawn(
      Task task, @Nullable Task parent, Channel input, Channel output) {
    if (parent == null) {
      return;
    }
    parents.put(task.id(), parent.id());
    Node stage = stage(task);
    if (stage == null) {
      return;
    }
    stage.count++;
    if (output.isPipe() && !openPipes.containsKey(output.id())) {
      Node pipe = node(new PipeOf(task.stage()), true, "pipe");
      if (pipe != null) {
        openPipes.put(output.id(), pipe);
      }
    }
    joinPipes(stage, input, output);
  }

  @Override
  public synchronized void onStageChange(Task task, Channel input, Channel output) {
    if (task.stage() != null) {
      joinPipes(stage(task), input, output);
    }
  }

  @Override
  public synchronized void onHandoff(
      Channel channel, @Nullable Task writer, @Nullable Task reader, @Nullable Object value) {
    if (writer != null) {
      history.edge(stage(writer), channel(channel)).values++;
    }
    if (reader != null) {
      history.edge(channel(channel), stage(reader)).values++;
    }
  }

  @Override
  public synchronized void onClose(Channel channel, @Nullable Task task) {
    openPipes.remove(channel.id());
  }

  @Override
  public synchronized void onEnd(Task task) {
    parents.remove(task.id());
  }

  @Override
  public synchronized void onDeadlock(Task task, Snapshot snapshot) {
    deadlock = new DeadlockPicture(snapshot, parents).draw(task.id());
  }

  /** Shows a pipeline's shape even if no value passes. Other channels are drawn once used. */
  private void joinPipes(@Nullable Node stage, Channel input, Channel output) {
    history.edge(openPipes.get(input.id()), stage);
    history.edge(stage, openPipes.get(output.id()));
  }

  private void addWait(ProcessState process) {
    Wait wait = process.waiting();
    if (wait != null) {
      Node stage = stage(process.task());
      wait.reads().forEach(from -> history.edge(channel(from), stage).label = "waits to read");
      wait.writes().forEach(to -> history.edge(stage, channel(to)).label = "waits to write");
    }
  }

  private @Nullable Node stage(Task task) {
    Location stage = task.stage();
    if (stage == null) {
      return node(Labels.OUTSIDE_STAGES, false, Labels.OUTSIDE_STAGES);
    }
    Node known = history.find(stage);
    return known != null
        ? known
        : history.add(stage, false, List.of(Labels.code(stage), labels.place(stage)));
  }

  private @Nullable Node channel(Channel channel) {
    return channel.isPipe()
        ? openPipes.get(channel.id())
        : node(new NameOf(channel.name()), true, channel.name());
  }

  private @Nullable Node node(Object key, boolean isChannel, String label) {
    Node known = history.find(key);
    return known != null ? known : history.add(key, isChannel, List.of(label));
  }
}
