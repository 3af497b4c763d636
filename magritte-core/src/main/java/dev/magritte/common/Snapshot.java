package dev.magritte.common;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A context's processes at one moment. Its {@code toString} lists them, each with what it waits for
 * and its stack.
 *
 * <p>It and its parts are immutable and thread-safe, compare by content, and hold none of the
 * script's values. Only the engine implements them, so later releases may add methods.
 */
public interface Snapshot {
  /** Returns the live processes, oldest first. */
  List<ProcessState> processes();

  /** A process, and where it is. */
  interface Task {
    /** Returns its number, counted from 1 in its context. */
    int id();

    /**
     * Returns the innermost pipeline stage or line after {@code &} that it works for, or null if
     * there is none. A pipeline's last stage runs in the process that started the pipeline, and the
     * workers of {@code fan} share their starter's stage.
     */
    @Nullable Location stage();

    /** Returns its innermost place in a script's own code, or null if it is in none. */
    @Nullable Location at();
  }

  /** A channel. */
  interface Channel {
    /** Returns its number, which no other channel of its context has. */
    int id();

    /** Returns what errors call it, such as "channel 2" or "standard output". */
    String name();

    /** Tells whether it joins two stages of a pipeline. */
    boolean isPipe();
  }

  /** What a process waits for. A sleep, or a call that blocks, has no channels. */
  interface Wait {
    /** Returns what completes "the process waits …". */
    String description();

    /** Returns the channels where a writer could end the wait. */
    List<Channel> reads();

    /** Returns the channels where a reader could end the wait. */
    List<Channel> writes();
  }

  /** A call that is under way. */
  interface Call {
    /** Returns the function's name, or null for a file's top level. */
    @Nullable String function();

    /** Returns how far the call has come. */
    Location at();
  }

  /** All that is known of one process. */
  interface ProcessState {
    /** Returns which process it is. */
    Task task();

    /** Returns what it waits for, or null if it is running or ready to run. */
    @Nullable Wait waiting();

    /**
     * Returns its calls, innermost first, and then those that started it. The library's calls are
     * left out, and a recursion shows each place once.
     */
    List<Call> stack();

    /** Returns the channels that it is a registered reader of, innermost first. */
    List<Channel> reads();

    /** Returns the channels that it is a registered writer of, innermost first. */
    List<Channel> writes();

    /** Returns those of its variables that hold a channel, by name. */
    Map<String, Channel> variables();
  }
}
