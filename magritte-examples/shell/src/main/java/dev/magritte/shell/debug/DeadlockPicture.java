package dev.magritte.shell.debug;

import dev.magritte.common.Location;
import dev.magritte.common.Snapshot;
import dev.magritte.common.Snapshot.Channel;
import dev.magritte.common.Snapshot.ProcessState;
import dev.magritte.common.Snapshot.Wait;
import dev.magritte.shell.debug.Diagram.Edge;
import dev.magritte.shell.debug.Diagram.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out who waits for whom in a deadlock, and draws it with the cycle marked. */
final class DeadlockPicture {
  /** The side of a channel that a waiting process needs someone on. */
  private record Side(Channel channel, boolean writers) {}

  private static final Pattern REDIRECT =
      Pattern.compile("(?<!=)([<>])\\s*[$%]([\\p{L}\\p{N}_-]+\\??)");

  private final Map<Integer, ProcessState> processes = new LinkedHashMap<>();
  private final Map<Side, List<Integer>> registered = new HashMap<>();
  private final Map<Channel, List<Integer>> holders = new HashMap<>();
  private final Map<Side, List<Integer>> partners = new HashMap<>();
  private final Map<Integer, List<Integer>> workers = new HashMap<>();
  private final Map<Channel, String> variables = new HashMap<>();
  private final Labels labels = new Labels();
  private final Diagram diagram = new Diagram();

  DeadlockPicture(Snapshot snapshot, Map<Integer, Integer> parents) {
    for (ProcessState process : snapshot.processes()) {
      int id = process.task().id();
      processes.put(id, process);
      process.reads().forEach(channel -> file(registered, new Side(channel, false), id));
      process.writes().forEach(channel -> file(registered, new Side(channel, true), id));
      for (Map.Entry<String, Channel> variable : process.variables().entrySet()) {
        file(holders, variable.getValue(), id);
        variables.putIfAbsent(variable.getValue(), "$" + variable.getKey());
      }
      ProcessState parent = processes.get(parents.getOrDefault(id, 0));
      if (parent != null && Objects.equals(parent.task().stage(), process.task().stage())) {
        file(workers, parent.task().id(), id);
      }
    }
  }

  Diagram draw(int main) {
    List<Integer> cycle = Cycles.first(main, processes.keySet(), this::awaited);
    // The cycle comes first, so that it is there however many other processes wait.
    Map<Integer, Integer> successors = new LinkedHashMap<>();
    for (int i = 0; i < cycle.size(); i++) {
      successors.put(cycle.get(i), cycle.get((i + 1) % cycle.size()));
    }
    List<Integer> order = new ArrayList<>(successors.keySet());
    processes.keySet().stream()
        .filter(id -> !successors.containsKey(id))
        .sorted(Comparator.comparing(id -> id != main))
        .forEach(order::add);
    for (int id : order.subList(0, Math.min(order.size(), Diagram.MOST_NODES + 1))) {
      drawWait(id, successors.getOrDefault(id, 0));
    }
    return diagram;
  }

  /** Returns the processes that could end the wait of this one. */
  private List<Integer> awaited(int id) {
    List<Side> sides = sides(id);
    List<Integer> awaited = new ArrayList<>(sides.isEmpty() ? workersOf(id) : List.of());
    sides.forEach(side -> awaited.addAll(partners(id, side)));
    return awaited;
  }

  private List<Side> sides(int id) {
    List<Side> sides = new ArrayList<>();
    Wait wait = state(id).waiting();
    if (wait != null) {
      wait.reads().forEach(channel -> sides.add(new Side(channel, true)));
      wait.writes().forEach(channel -> sides.add(new Side(channel, false)));
    }
    return sides;
  }

  private List<Integer> partners(int id, Side side) {
    List<Integer> all = partners.computeIfAbsent(side, this::findPartners);
    return all.stream().filter(other -> other != id).toList();
  }

  /**
   * Returns those registered on that side. Failing any, it guesses among those that have the
   * channel in a variable, and prefers the ones whose stage has a redirect to it.
   */
  private List<Integer> findPartners(Side side) {
    List<Integer> found = helpers(registered.get(side), side, id -> true);
    List<Integer> holding = holders.get(side.channel());
    found = found.isEmpty() ? helpers(holding, side, id -> redirects(id, side)) : found;
    return found.isEmpty() ? helpers(holding, side, id -> true) : found;
  }

  /** One that waits for the same thing is no help. */
  private List<Integer> helpers(@Nullable List<Integer> ids, Side side, IntPredicate wanted) {
    return ids == null
        ? List.of()
        : ids.stream()
            .filter(id -> !sides(id).contains(side) && wanted.test(id))
            .limit(Diagram.MOST_NODES)
            .toList();
  }

  private boolean redirects(int id, Side side) {
    Location stage = state(id).task().stage();
    Matcher redirect = REDIRECT.matcher(stage == null ? "" : stage.text());
    while (redirect.find()) {
      if (redirect.group(1).equals(">") == side.writers()
          && side.channel().equals(state(id).variables().get(redirect.group(2)))) {
        return true;
      }
    }
    return false;
  }

  private void drawWait(int id, int nextInCycle) {
    Node waiter = process(id);
    mark(waiter, nextInCycle != 0);
    List<Side> sides = sides(id);
    for (Side side : sides) {
      Node channel = channel(side.channel());
      List<Integer> others = partners(id, side);
      Edge wait = side.writers() ? diagram.edge(channel, waiter) : diagram.edge(waiter, channel);
      wait.label = side.writers() ? "waits to read" : "waits to write";
      wait.marked |= others.contains(nextInCycle);
      mark(channel, wait.marked);
      for (int other : others) {
        if (nextInCycle == 0 || other == nextInCycle || !others.contains(nextInCycle)) {
          drawPartner(side, other, other == nextInCycle);
        }
      }
    }
    for (int worker : sides.isEmpty() ? workersOf(id) : List.<Integer>of()) {
      if (nextInCycle == 0 || worker == nextInCycle) {
        Edge wait = diagram.edge(waiter, process(worker));
        wait.label = "waits for";
        wait.marked = worker == nextInCycle;
      }
    }
  }

  private void drawPartner(Side side, int id, boolean inCycle) {
    Node channel = channel(side.channel());
    Node partner = process(id);
    Edge edge = side.writers() ? diagram.edge(partner, channel) : diagram.edge(channel, partner);
    edge.dotted = !registered.getOrDefault(side, List.of()).contains(id);
    edge.label = (edge.dotted ? "could " : "should ") + (side.writers() ? "write" : "read");
    edge.marked |= inCycle;
  }

  private @Nullable Node process(int id) {
    Node known = diagram.find(id);
    if (known != null) {
      return known;
    }
    Location at = state(id).task().at();
    String name = "process " + id;
    return diagram.add(
        id, false, at == null ? List.of(name) : List.of(name, Labels.code(at), labels.place(at)));
  }

  private @Nullable Node channel(Channel channel) {
    Node known = diagram.find(channel);
    String variable = variables.get(channel);
    List<String> lines =
        variable == null ? List.of(channel.name()) : List.of(variable, channel.name());
    return known != null ? known : diagram.add(channel, true, lines);
  }

  private List<Integer> workersOf(int id) {
    return workers.getOrDefault(id, List.of());
  }

  private ProcessState state(int id) {
    return Objects.requireNonNull(processes.get(id));
  }

  private static void mark(@Nullable Node node, boolean inCycle) {
    if (node != null) {
      node.marked |= inCycle;
    }
  }

  private static <K> void file(Map<K, List<Integer>> index, K key, int id) {
    index.computeIfAbsent(key, unused -> new ArrayList<>()).add(id);
  }
}
