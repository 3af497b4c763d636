package dev.magritte.common;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A context's processes at one moment. It and its parts are immutable and thread-safe, and hold
 * none of the script's values.
 *
 * @param processes the live processes, oldest first
 */
public record Snapshot(List<ProcessState> processes) {
  /** Copies the list. */
  public Snapshot {
    processes = List.copyOf(processes);
  }

  /** Lists the processes, each with what it waits for and its stack. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (ProcessState process : processes) {
      text.append(process).append('\n');
    }
    return text.toString();
  }

  /**
   * A process, and where it is.
   *
   * @param id its number, counted from 1 in its context
   * @param stage the innermost pipeline stage or line after {@code &} that it works for, or null if
   *     there is none. A pipeline's last stage runs in the process that started the pipeline, and
   *     the workers of {@code fan} share their starter's stage.
   * @param at its innermost place in a script's own code, or null if it is in none
   */
  public record Task(int id, @Nullable Location stage, @Nullable Location at) {
    @Override
    public String toString() {
      return "process " + id + (at == null ? "" : " at " + at);
    }
  }

  /**
   * A channel.
   *
   * @param id its number, which no other channel of its context has
   * @param name what errors call it, such as "channel 2" or "standard output"
   * @param isPipe whether it joins two stages of a pipeline
   */
  public record Channel(int id, String name, boolean isPipe) {
    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * What a process waits for. A sleep, or a call that blocks, has no channels.
   *
   * @param description completes "the process waits …"
   * @param reads the channels where a writer could end the wait
   * @param writes the channels where a reader could end the wait
   */
  public record Wait(String description, List<Channel> reads, List<Channel> writes) {
    /** Copies the lists. */
    public Wait {
      reads = List.copyOf(reads);
      writes = List.copyOf(writes);
    }
  }

  /**
   * A call that is under way.
   *
   * @param function the function's name, or null for a file's top level
   * @param at how far the call has come
   */
  public record Call(@Nullable String function, Location at) {
    @Override
    public String toString() {
      return (function == null ? "" : "in " + function + " ") + "at " + at;
    }
  }

  /**
   * All that is known of one process.
   *
   * @param task which process it is
   * @param waiting what it waits for, or null if it is running or ready to run
   * @param stack its calls, innermost first, and then those that started it. The library's calls
   *     are left out, and a recursion shows each place once.
   * @param reads the channels that it is a registered reader of, innermost first
   * @param writes the channels that it is a registered writer of, innermost first
   * @param variables those of its variables that hold a channel, by name
   */
  public record ProcessState(
      Task task,
      @Nullable Wait waiting,
      List<Call> stack,
      List<Channel> reads,
      List<Channel> writes,
      Map<String, Channel> variables) {
    /** Copies the collections. */
    public ProcessState {
      stack = List.copyOf(stack);
      reads = List.copyOf(reads);
      writes = List.copyOf(writes);
      variables = Collections.unmodifiableMap(new LinkedHashMap<>(variables));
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
