package dev.magritte.benchmarks;

import java.util.ArrayList;
import java.util.List;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One engine's script for one {@link Workload}, over 200,000 orders and as many lines of a log. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields of a state.
public class WorkloadBenchmarks {
  private static final int SIZE = 200_000;

  @Param public Workload workload;

  @Param({"MAGRITTE", "GROOVY"})
  public Peer peer;

  private final List<Order> orders = new ArrayList<>();
  private CompiledScript script;
  private double expected;

  @Setup
  public void compile() throws ScriptException {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      orders.add(new Order(i));
      String status = i % 11 == 0 ? " 404 " : " 200 ";
      lines.add("user" + i % 1009 + " GET /page/" + i % 313 + status + i % 4096);
    }
    expected = workload.expected(orders, lines);
    ScriptEngine engine = peer.engine();
    engine.put("orders", orders);
    engine.put("lines", lines);
    engine.put("rates", new Rates());
    script = ((Compilable) engine).compile(peer.script(workload.path()));
  }

  @Benchmark
  public double run() throws ScriptException {
    return Results.expect(expected, workload == Workload.RULE_METHOD ? countHeld() : script.eval());
  }

  private Object countHeld() throws ScriptException {
    int held = 0;
    for (Order order : orders.subList(0, Workload.RULE_CALLS)) {
      Bindings bindings = new SimpleBindings();
      bindings.put("order", order);
      held += Boolean.TRUE.equals(script.eval(bindings)) ? 1 : 0;
    }
    return held;
  }
}
