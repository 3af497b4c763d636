package dev.magritte.host.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.magritte.Engine;
import dev.magritte.Result;
import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptFunction;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class HostConversionsTest {
  record Line(String sku, int unitCount, Optional<DayOfWeek> day) {
    Line {
      if (unitCount < 0) {
        throw new IllegalArgumentException("negative");
      }
    }
  }

  record Node(List<Node> children) {}

  static class Takers {
    @ScriptFunction
    public List<Integer> integers(List<Integer> values) {
      return values;
    }

    @ScriptFunction
    public String table(Map<DayOfWeek, Set<? extends Short>> table) {
      return table.toString();
    }
  }

  private final Engine engine = Engine.builder().functions(new Takers()).build();

  private <T> T as(String value, Class<T> type) {
    return engine.eval("put " + value).as(type);
  }

  private String refusal(String value, Class<?> type) {
    return assertThrows(MagritteException.class, () -> as(value, type)).reason();
  }

  @Test
  void numbersConvertOnlyWithoutLoss() {
    assertThat(as("2.0", int.class)).isEqualTo(2);
    assertThat(as("0.1", double.class)).isEqualTo(0.1);
    assertThat(as("0.1", float.class)).isEqualTo(0.1f);
    assertThat(as("(pow 70 2)", double.class)).isEqualTo(0x1p70);
    assertThat(as("7", BigInteger.class)).isEqualTo(BigInteger.valueOf(7));
    assertThat(as("'12'", long.class)).isEqualTo(12);
    assertThat(as("12", String.class)).isEqualTo("12");
    assertThat(refusal("128", byte.class)).contains("128 does not fit byte");
    assertThat(refusal("2147483648", int.class)).contains("does not fit int");
    assertThat(refusal("9007199254740993", double.class)).contains("does not fit double");
    assertThat(refusal("16777217", float.class)).contains("does not fit float");
    assertThat(refusal("007", int.class)).contains("expected int, got the string 007");
    assertThat(refusal("1.10", String.class)).contains("quote it");
    assertThat(refusal("$nil", int.class)).contains("expected int, got nil");
    assertThat(as("$nil", String.class)).isNull();
    assertThat(as("$nil", Object.class)).isNull();
  }

  @Test
  void textBecomesEnumsAndTimesButNeverAPath() {
    assertThat(as("monday", DayOfWeek.class)).isEqualTo(DayOfWeek.MONDAY);
    assertThat(as("x", char.class)).isEqualTo('x');
    assertThat(as("1.5", Duration.class)).isEqualTo(Duration.ofMillis(1500));
    assertThat(as("2024-01-31", LocalDate.class)).isEqualTo(LocalDate.of(2024, 1, 31));
    assertThat(refusal("MONDYA", DayOfWeek.class)).contains("did you mean 'MONDAY'?");
    assertThat(refusal("2024-02-31", LocalDate.class)).contains("expected LocalDate");
    assertThat(refusal("xy", char.class)).contains("expected char");
    assertThat(refusal("a.txt", Path.class)).contains("only the host can make one");
  }

  @Test
  void elementsConvertAndErrorsSayWhichDidNot() {
    assertThat(engine.eval("integers [1 2]").value()).isEqualTo(List.of(1, 2));
    assertThat(engine.eval("table { monday = [2 1] }").value()).isEqualTo("{MONDAY=[2, 1]}");
    assertThat(as("[[1] [2 3]]", int[][].class)).isDeepEqualTo(new int[][] {{1}, {2, 3}});
    assertThatThrownBy(() -> engine.eval("table { monday = [1 x] }"))
        .hasMessageContainingAll(
            "'table', parameter 1", "key MONDAY: element 1: expected Short, got the string x");
    assertThat(refusal("[1 1]", Set.class)).contains("would lose the second 1");
  }

  @Test
  void aHostsListComesBackAsItself() {
    List<Integer> own = new ArrayList<>(List.of(1));
    Engine bound = Engine.builder().functions(new Takers()).value("own", own).build();
    assertThat(bound.eval("integers $own").value()).isSameAs(own);
  }

  @Test
  void environmentsBecomeRecords() {
    assertThat(as("{ sku = a; unit-count = 2 }", Line.class))
        .isEqualTo(new Line("a", 2, Optional.empty()));
    assertThat(as("{ sku = a; unitCount = 2; day = friday }", Line.class).day())
        .contains(DayOfWeek.FRIDAY);
    assertThat(refusal("{ sku = a }", Line.class)).contains("needs the key 'unit-count'");
    assertThat(refusal("{ sku = a; unit-cuont = 2 }", Line.class))
        .contains("did you mean 'unit-count'?");
    assertThat(refusal("{ sku = a; unit-count = -1 }", Line.class)).contains("negative");
  }

  @Test
  void deepSharedAndCyclicValuesAreSafe() {
    String grow = "(grow 0 ?n) = put $n\n(grow ?i ?n) = grow (dec $i) { children = [$n $n] }\n";
    int depth = 0;
    Node node = engine.eval(grow + "grow 30000 { children = [] }").as(Node.class);
    for (; !node.children().isEmpty(); node = node.children().get(1)) {
      depth++;
    }
    assertThat(depth).isEqualTo(30_000);
    Result cycle = engine.eval("n = { children = [] }; $n!children = [$n]; put $n");
    assertThatThrownBy(() -> cycle.as(Node.class)).hasMessageContaining("contains itself");
  }

  @Test
  void aResultTellsHowTheScriptEnded() {
    assertThat(engine.eval("put 1 2").value()).isEqualTo(List.of(1L, 2L));
    assertThat(engine.eval("put 1 2").asList(int.class)).containsExactly(1, 2);
    assertThat(engine.eval("x = 1").value()).isNull();
    assertThat(engine.eval("gt 5 6").value()).isEqualTo(true);
    assertThat(engine.eval("gt 5 4").value()).isEqualTo(false);
    assertThat(engine.eval("gt 5 4").as(boolean.class)).isFalse();
    assertThat(engine.eval("put 1").held()).isFalse();
    assertThat(engine.eval("exit").exited()).isTrue();
    assertThat(engine.eval("false").exited()).isFalse();
    assertThat(refusal("1 2", Long.class))
        .isEqualTo("the script's result: expected one Long, got 2 values: [1 2]");
    assertThat(refusal("", Long.class)).endsWith("expected Long, got no output");
    assertThatThrownBy(() -> engine.eval("put 1 x").asList(Long.class))
        .hasMessageContaining("element 1: expected Long");
  }
}
