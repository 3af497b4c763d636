package dev.magritte.inspect;

import dev.magritte.common.Location;
import dev.magritte.common.Snapshot;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Wait;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The records behind a snapshot. They are not exported, so they may gain components. */
record SnapshotRecord(List<ProcessState> processes) implements Snapshot {
  SnapshotRecord {
    processes = List.copyOf(processes);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (ProcessState process : processes) {
      text.append(process).append('\n');
    }
    return text.toString();
  }

  record OfTask(int id, @Nullable Location stage, @Nullable Location at) implements Task {
    @Override
    public String toString() {
      return "process " + id + (at == null ? "" : " at " + at);
    }
  }

  record OfChannel(int id, String name, boolean isPipe) implements Channel {
    @Override
    public String toString() {
      return name;
    }
  }

  record OfWait(String description, List<Channel> reads, List<Channel> writes) implements Wait {
    OfWait {
      reads = List.copyOf(reads);
      writes = List.copyOf(writes);
    }

    @Override
    public String toString() {
      return description;
    }
  }

  record OfCall(@Nullable String function, Location at) implements Call {
    @Override
    public String toString() {
      return (function == null ? "" : "in " + function + " ") + "at " + at;
    }
  }

  record OfProcess(
      Task task,
      @Nullable Wait waiting,
      List<Call> stack,
      List<Channel> reads,
      List<Channel> writes,
      Map<String, Channel> variables)
      implements ProcessState {
    OfProcess {
      stack = List.copyOf(stack);
      variables = Collections.unmodifiableMap(variables);
    }

    @Override
    public String toString() {
      StringBuilder text = new StringBuilder("process ").append(task.id());
      text.append(waiting == null ? " runs" : " waits " + waiting.description());
      for (Call call : stack) {
        text.append("\n  ").append(call);
      }
      return text.toString();
    }
  }
}
