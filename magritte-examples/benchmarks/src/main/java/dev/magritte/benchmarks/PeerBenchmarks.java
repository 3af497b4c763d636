package dev.magritte.benchmarks;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.script.Bindings;
import javax.script.CompiledScript;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The same work in each engine. A method whose name ends in "InJava" is the floor for its twin. */
@SuppressWarnings("NullAway.Init") // JMH fills the fields of a state.
public class PeerBenchmarks {
  private static final int VALUES = 1_000_000;
  private static final long PIPELINE_TOTAL = 749_998_500_000L;
  private static final long FIBONACCI_27 = 196_418;

  /** One engine's form of each workload. */
  @State(Scope.Thread)
  public static class Scripts {
    @Param({"MAGRITTE", "GROOVY", "NASHORN", "RHINO", "JEXL", "LUAJ"})
    public Peer peer;

    CompiledScript pipeline;
    CompiledScript fibonacci;
    CompiledScript rule;
    CompiledScript beanRule;
    ScriptEngine engine;
    String expression;
    String statements;
    String function;
    int round;

    @Setup
    public void compile() throws ScriptException {
      pipeline = peer.compile("pipeline");
      fibonacci = peer.compile("fibonacci");
      rule = peer.compile("rule");
      beanRule = peer.compile("bean-rule");
      engine = peer.engine();
      expression = peer.script("expression");
      statements = peer.script("statements");
      function = peer.script("function");
    }
  }

  /** What a rule reads through getters. */
  public static final class Account {
    private final int amount;

    Account(int amount) {
      this.amount = amount;
    }

    public int getAmount() {
      return amount;
    }

    public String getTier() {
      return "gold";
    }
  }

  /** The pipeline that ends in the library's own sum. */
  @State(Scope.Thread)
  public static class Summing {
    @Param({"MAGRITTE", "GROOVY"})
    public Peer peer;

    CompiledScript sum;

    @Setup
    public void compile() throws ScriptException {
      sum = peer.compile("sum");
    }
  }

  /**
   * A rule that calls the host: Magritte a host function, and the peers a bound service. Every
   * order passes the first condition, so that most calls reach the last.
   */
  @State(Scope.Thread)
  public static class HostRule {
    @Param({"MAGRITTE_WITH_TIME_LIMIT", "GROOVY", "NASHORN", "RHINO", "JEXL", "LUAJ"})
    public Peer peer;

    final Rates rates = new Rates();
    final Order[] orders =
        IntStream.range(0, 256).mapToObj(i -> new Order(5 * i)).toArray(Order[]::new);
    CompiledScript rule;
    int round;

    @Setup
    public void compile() throws ScriptException {
      rule = peer.compile("host-rule");
    }
  }

  @Benchmark
  public boolean ruleOverHost(HostRule state) throws ScriptException {
    Order order = state.orders[state.round++ & 0xff];
    Bindings bindings = new SimpleBindings();
    bindings.put("order", order);
    bindings.put("rates", state.rates);
    return Results.expect(
        order.shipsTo("DE") && order.getQuantity() > 4, state.rule.eval(bindings));
  }

  @Benchmark
  public long pipeline(Scripts scripts) throws ScriptException {
    return Results.expect(PIPELINE_TOTAL, scripts.pipeline.eval());
  }

  @Benchmark
  public long pipelineInJava() {
    return Results.expect(
        PIPELINE_TOTAL,
        LongStream.range(0, VALUES)
            .boxed()
            .map(x -> x * 3)
            .filter(x -> x % 2 == 0)
            .reduce(0L, Long::sum));
  }

  @Benchmark
  public long sum(Summing scripts) throws ScriptException {
    return Results.expect(PIPELINE_TOTAL, scripts.sum.eval());
  }

  @Benchmark
  public long fibonacci(Scripts scripts) throws ScriptException {
    return Results.expect(FIBONACCI_27, scripts.fibonacci.eval());
  }

  @Benchmark
  public long fibonacciInJava() {
    return Results.expect(FIBONACCI_27, fib(27));
  }

  @Benchmark
  public boolean rule(Scripts scripts) throws ScriptException {
    int amount = scripts.round++ & 0xff;
    Bindings bindings = new SimpleBindings();
    bindings.put("amount", amount);
    bindings.put("tier", "gold");
    return Results.expect(amount > 100, scripts.rule.eval(bindings));
  }

  @Benchmark
  public boolean ruleOverBean(Scripts scripts) throws ScriptException {
    int amount = scripts.round++ & 0xff;
    Bindings bindings = new SimpleBindings();
    bindings.put("order", new Account(amount));
    return Results.expect(amount > 100, scripts.beanRule.eval(bindings));
  }

  @Benchmark
  public long newExpression(Scripts scripts) throws ScriptException {
    int number = scripts.round++;
    String text = scripts.expression.replace("NUMBER", Integer.toString(number));
    return Results.expect(3L * number + 7, scripts.engine.eval(text));
  }

  @Benchmark
  public long newStatements(Scripts scripts) throws ScriptException {
    int number = scripts.round++;
    String text = scripts.statements.replace("NUMBER", Integer.toString(number));
    return Results.expect(number > 10 ? 2L * number : 0, scripts.engine.eval(text));
  }

  @Benchmark
  public long newFunction(Scripts scripts) throws ScriptException {
    int number = scripts.round++;
    String text = scripts.function.replace("NUMBER", Integer.toString(number));
    return Results.expect(number + 2L, scripts.engine.eval(text));
  }

  private static long fib(long n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
  }
}
