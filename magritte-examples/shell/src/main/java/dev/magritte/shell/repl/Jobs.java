package dev.magritte.shell.repl;

import dev.magritte.Job;
import dev.magritte.common.Location;
import dev.magritte.common.Snapshot;
import dev.magritte.common.Snapshot.Call;
import dev.magritte.common.Snapshot.ProcessState;
import dev.magritte.common.Snapshot.Wait;
import dev.magritte.common.Source;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The work that outlives its line. Thread-safe. */
final class Jobs {
  static final List<String> COLUMNS = List.of("process", "state", "command");

  private final List<Job> unfinished = new CopyOnWriteArrayList<>();
  private volatile @Nullable Source foreground;

  void startLine(Source line) {
    foreground = line;
  }

  void add(Job job) {
    unfinished.removeIf(Job::isDone);
    unfinished.add(job);
  }

  void cancelAll() {
    unfinished.forEach(Job::cancel);
  }

  Stream<Map<String, Object>> describe(Snapshot snapshot) {
    return snapshot.processes().stream().filter(this::isBackground).map(Jobs::describe);
  }

  /** Leaves out the line that asks, apart from what it has started with {@code &}. */
  private boolean isBackground(ProcessState process) {
    List<Call> stack = process.stack();
    Location stage = process.task().stage();
    Location origin = stack.isEmpty() ? stage : stack.get(stack.size() - 1).at();
    return origin != null
        && (!origin.source().equals(foreground)
            || followsAmpersand(stage != null ? stage : origin));
  }

  private static boolean followsAmpersand(Location at) {
    String before = at.source().text().substring(0, at.start()).stripTrailing();
    return before.endsWith("&") && !before.endsWith("&&");
  }

  private static Map<String, Object> describe(ProcessState process) {
    Wait wait = process.waiting();
    Location stage = process.task().stage();
    List<Call> stack = process.stack();
    Map<String, Object> row = new LinkedHashMap<>();
    row.put(COLUMNS.get(0), process.task().id());
    row.put(COLUMNS.get(1), wait == null ? "runs" : "waits " + wait.description());
    row.put(COLUMNS.get(2), (stage != null ? stage : stack.get(stack.size() - 1).at()).text());
    return row;
  }
}
