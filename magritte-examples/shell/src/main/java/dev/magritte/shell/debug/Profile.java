package dev.magritte.shell.debug;

import dev.magritte.Engine;
import dev.magritte.common.Location;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.Snapshot.Channel;
import dev.magritte.common.Snapshot.Task;
import dev.magritte.common.Snapshot.Wait;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Adds up, for each stage in the source, its values and where its processes' time went. */
public final class Profile implements Tool, ScriptListener {
  private static final String ROW = "%9s %9s %9s %9s %9s %9s  %s%n";

  /** Each {@code eval} of a text has places of its own, so there is no end to them. */
  private static final int MOST_STAGES = 1000;

  private enum Activity {
    RUNNING,
    READING,
    WRITING,
    WAITING,
    /** It could run, but another process has the turn. This is not shown. */
    READY
  }

  private static final class Totals {
    long in;
    long out;
    final Map<Activity, Long> nanos = new EnumMap<>(Activity.class);
  }

  /** What a process has been doing since a moment. */
  private record Span(Totals stage, Activity activity, long since) {}

  /** A stage that a process is in, with the channels it began with, and the stage around it. */
  private record Nesting(Totals stage, Channel input, Channel output, @Nullable Nesting outer) {}

  private final PrintWriter out;
  private final LongSupplier clock;
  private final Totals main = new Totals();
  private final Totals others = new Totals();
  private final Map<Location, Totals> stages = new HashMap<>();
  private final Map<Integer, Span> spans = new HashMap<>();
  private final Map<Integer, Nesting> nestings = new HashMap<>();

  /** The turns that are under way on this thread: a callback's lie within its caller's. */
  private final Map<Thread, Deque<Integer>> turns = new HashMap<>();

  public Profile(PrintWriter out) {
    this(out, System::nanoTime);
  }

  Profile(PrintWriter out, LongSupplier clock) {
    this.out = out;
    this.clock = clock;
  }

  @Override
  public void attach(Engine.Builder builder) {
    builder.listener(this);
  }

  @Override
  public synchronized void finish() {
    for (int id : List.copyOf(spans.keySet())) {
      change(id, Activity.READY, null);
    }
    out.printf(ROW, "in", "out", "run ms", "read ms", "write ms", "other ms", "stage");
    List<Map.Entry<Location, Totals>> rows = new ArrayList<>(stages.entrySet());
    rows.sort(
        Map.Entry.comparingByKey(
            Comparator.comparing((Location at) -> at.source().name())
                .thenComparingInt(Location::start)
                .thenComparingInt(at -> -at.end())));
    Labels labels = new Labels();
    for (Map.Entry<Location, Totals> row : rows) {
      print(row.getValue(), labels.place(row.getKey()) + " " + Labels.code(row.getKey()));
    }
    if (stages.size() == MOST_STAGES) {
      print(others, "(further stages)");
    }
    print(main, Labels.OUTSIDE_STAGES);
    out.flush();
  }

  @Override
  public synchronized void onSpawn(
      Task task, @Nullable Task parent, Channel input, Channel output) {
    Span first = new Span(totals(task), Activity.READY, clock.getAsLong());
    spans.put(task.id(), first);
    enter(task, parent, input, output);
  }

  @Override
  public synchronized void onResume(Task task) {
    Deque<Integer> nested = turns.computeIfAbsent(Thread.currentThread(), t -> new ArrayDeque<>());
    change(nested.peek(), Activity.READY, null);
    nested.push(task.id());
    change(task.id(), Activity.RUNNING, null);
  }

  @Override
  public synchronized void onPause(Task task, @Nullable Wait waiting) {
    change(task.id(), activity(waiting), null);
    Deque<Integer> nested = turns.getOrDefault(Thread.currentThread(), new ArrayDeque<>());
    nested.poll();
    change(nested.peek(), Activity.RUNNING, null);
  }

  @Override
  public synchronized void onStageChange(Task task, Channel input, Channel output) {
    change(task.id(), Activity.RUNNING, totals(task));
    enter(task, task, input, output);
  }

  @Override
  public synchronized void onHandoff(
      Channel channel, @Nullable Task writer, @Nullable Task reader, @Nullable Object value) {
    stagesOf(writer, Nesting::output, channel).forEach(stage -> stage.out++);
    stagesOf(reader, Nesting::input, channel).forEach(stage -> stage.in++);
  }

  @Override
  public synchronized void onEnd(Task task) {
    change(task.id(), Activity.READY, null);
    spans.remove(task.id());
    nestings.remove(task.id());
  }

  /** Notes that a process is in a stage: one within those of {@code from}, or one of them again. */
  private void enter(Task task, @Nullable Task from, Channel input, Channel output) {
    Totals stage = totals(task);
    Nesting around = from == null ? null : nestings.get(from.id());
    Nesting same = around;
    while (same != null && same.stage() != stage) {
      same = same.outer();
    }
    nestings.put(task.id(), same != null ? same : new Nesting(stage, input, output, around));
  }

  /** Returns a task's own stage, and those around it that have the channel at this end. */
  private List<Totals> stagesOf(
      @Nullable Task task, Function<Nesting, Channel> end, Channel channel) {
    if (task == null) {
      return List.of();
    }
    List<Totals> found = new ArrayList<>(List.of(totals(task)));
    for (Nesting at = nestings.get(task.id()); at != null; at = at.outer()) {
      if (at.stage() != main && !found.contains(at.stage()) && end.apply(at).id() == channel.id()) {
        found.add(at.stage());
      }
    }
    return found;
  }

  /** Ends a live process's span and starts the next, in another stage if one is given. */
  private void change(@Nullable Integer id, Activity next, @Nullable Totals stage) {
    Span span = id == null ? null : spans.get(id);
    if (span != null) {
      long now = clock.getAsLong();
      span.stage().nanos.merge(span.activity(), now - span.since(), Long::sum);
      spans.put(id, new Span(stage != null ? stage : span.stage(), next, now));
    }
  }

  private static Activity activity(@Nullable Wait wait) {
    if (wait == null) {
      return Activity.READY;
    } else if (!wait.writes().isEmpty()) {
      // A buffer that waits both ways holds values, so it is its reader that is behind.
      return Activity.WRITING;
    }
    return wait.reads().isEmpty() ? Activity.WAITING : Activity.READING;
  }

  private Totals totals(Task task) {
    if (task.stage() == null) {
      return main;
    }
    return stages.size() == MOST_STAGES
        ? stages.getOrDefault(task.stage(), others)
        : stages.computeIfAbsent(task.stage(), unused -> new Totals());
  }

  private void print(Totals totals, String stage) {
    out.printf(
        Locale.ROOT,
        ROW,
        totals.in,
        totals.out,
        millis(totals, Activity.RUNNING),
        millis(totals, Activity.READING),
        millis(totals, Activity.WRITING),
        millis(totals, Activity.WAITING),
        stage);
  }

  private static String millis(Totals totals, Activity activity) {
    return String.format(Locale.ROOT, "%.1f", totals.nanos.getOrDefault(activity, 0L) / 1e6);
  }
}
