package dev.magritte.shell.repl;

import dev.magritte.Job;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The work that outlives its line. Thread-safe. */
final class Jobs {
  private final List<Job> unfinished = new CopyOnWriteArrayList<>();

  void add(Job job) {
    unfinished.removeIf(Job::isDone);
    unfinished.add(job);
  }

  void cancelAll() {
    unfinished.forEach(Job::cancel);
  }
}
