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
import org.jspecify.annotations.Nullable;

/** Works out who waits for whom in a deadlock, and draws it with the cycle marked. */
final class DeadlockPicture {
  /** The side of a channel that a waiting process needs someone on. */
  private record Side(Channel channel, boolean writers) {}

  private final Map<Integer, ProcessState> processes = new LinkedHashMap<>();
  private final Map<Side, List<Integer>> registered = new HashMap<>();
  private final Map<Channel, List<Integer>> holders = new HashMap<>();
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

  /** Those registered on that side or, failing any, those who could still redirect to it. */
  private List<Integer> partners(int id, Side side) {
    List<Integer> sure = others(registered.get(side), id, side);
    return sure.isEmpty() ? others(holders.get(side.channel()), id, side) : sure;
  }

  /** One that waits for the same thing is no help. */
  private List<Integer> others(@Nullable List<Integer> ids, int id, Side side) {
    return ids == null
        ? List.of()
        : ids.stream()
            .filter(other -> other != id && !sides(other).contains(side))
            .limit(Diagram.MOST_NODES)
            .toList();
  }

  private void drawWait(int id, int nextInCycle) {
    Node waiter = process(id);
    mark(waiter, nextInCycle != 0);
    List<Side> sides = sides(id);
    for (Side side : sides) {
      Node channel = channel(side.channel());
      List<Integer> partners = partners(id, side);
      Edge wait = side.writers() ? diagram.edge(channel, waiter) : diagram.edge(waiter, channel);
      wait.label = side.writers() ? "waits to read" : "waits to write";
      wait.marked |= partners.contains(nextInCycle);
      mark(channel, wait.marked);
      for (int other : partners) {
        if (nextInCycle == 0 || other == nextInCycle || !partners.contains(nextInCycle)) {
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
