package dev.magritte.shell.debug;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.Location;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.ScriptListener.Event;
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
public final class Graph implements Tool {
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
    builder.listener(this::hear);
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

  private synchronized void hear(Event event) {
    if (event instanceof ScriptListener.Spawn spawn) {
      spawned(spawn);
    } else if (event instanceof ScriptListener.StageChange change
        && change.task().stage() != null) {
      joinPipes(stage(change.task()), change.input(), change.output());
    } else if (event instanceof ScriptListener.Handoff handoff) {
      if (handoff.writer() != null) {
        history.edge(stage(handoff.writer()), channel(handoff.channel())).values++;
      }
      if (handoff.reader() != null) {
        history.edge(channel(handoff.channel()), stage(handoff.reader())).values++;
      }
    } else if (event instanceof ScriptListener.Close close) {
      openPipes.remove(close.channel().id());
    } else if (event instanceof ScriptListener.End end) {
      parents.remove(end.task().id());
    } else if (event instanceof ScriptListener.Deadlock stuck) {
      deadlock = new DeadlockPicture(stuck.snapshot(), parents).draw(stuck.task().id());
    }
  }

  private void spawned(ScriptListener.Spawn spawn) {
    if (spawn.parent() == null) {
      return;
    }
    parents.put(spawn.task().id(), spawn.parent().id());
    Node stage = stage(spawn.task());
    if (stage == null) {
      return;
    }
    stage.count++;
    Channel output = spawn.output();
    if (output.isPipe() && !openPipes.containsKey(output.id())) {
      Node pipe = node(new PipeOf(spawn.task().stage()), true, "pipe");
      if (pipe != null) {
        openPipes.put(output.id(), pipe);
      }
    }
    joinPipes(stage, spawn.input(), output);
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
