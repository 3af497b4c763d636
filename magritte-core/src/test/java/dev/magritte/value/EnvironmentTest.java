package dev.magritte.value;

import static dev.magritte.value.Samples.environment;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class EnvironmentTest {
  @Test
  void keepsKeysInOrderAtAnySize() {
    Environment environment = new Environment();
    for (long i = 100_000; i > 0; i--) {
      environment.set("k" + i, i);
    }
    environment.set("k99999", "changed");

    assertThat(environment.keys().subList(0, 2)).containsExactly("k100000", "k99999");
    assertThat(environment.size()).isEqualTo(100_000);
    assertThat(environment.find("k99999")).isEqualTo("changed");
    assertThat(environment.find("k1")).isEqualTo(1L);
    assertThat(environment.find("k0")).isNull();
  }

  @Test
  void aKeyIsAVariable() {
    Cell shared = new Cell(1L);
    Environment environment = Environment.of(new String[] {"a", "b"}, new Object[] {shared, 2L});
    environment.set("a", 10L);
    environment.cell("b").set(20L);

    assertThat(shared.get()).isEqualTo(10L);
    assertThat(environment.find("b")).isEqualTo(20L);
  }

  @Test
  void rowsThatShareKeysGrowApart() {
    String[] keys = {"id"};
    Environment first = Environment.of(keys, new Object[] {1L});
    Environment second = Environment.of(keys, new Object[] {2L});
    first.set("x", 0L);
    second.set("y", 0L);

    assertThat(first.keys()).containsExactly("id", "x");
    assertThat(second.keys()).containsExactly("id", "y");
  }

  @Test
  void isALiveUnmodifiableJavaMap() {
    Environment environment = environment("a", 1);
    var entries = environment.entrySet();
    environment.set("b", "x");

    assertThat(entries).containsExactly(Map.entry("a", 1L), Map.entry("b", "x"));
    Map<String, Object> same = Map.of("b", "x", "a", 1L);
    assertThat(environment).isEqualTo(same).hasSameHashCodeAs(same);
    assertThatThrownBy(() -> environment.put("c", 1))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(environment::clear).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void ownKeysWinThenTheEarlierParent() {
    Environment first = environment("a", "first", "b", "first");
    first.addParent(environment("c", "grandparent"));
    Environment child = environment("a", "own");
    child.addParent(first);
    child.addParent(Map.of("c", "second", "d", 4));

    assertThat(child).hasToString("{ a = own; b = first; c = grandparent; d = 4 }");
  }

  @Test
  void settingAnInheritedKeyChangesItsOwner() {
    Environment parent = environment("a", 1);
    Map<String, Object> host = new HashMap<>(Map.of("h", 1));
    Environment child = new Environment();
    child.addParent(parent);
    child.addParent(host);
    child.set("a", 2L);
    child.cell("h").set(3L);
    child.set("fresh", 4L);

    assertThat(parent).isEqualTo(Map.of("a", 2L));
    assertThat(host).isEqualTo(Map.of("h", 3L));
    assertThat(child.ownKeys()).containsExactly("fresh");
  }

  @Test
  void refusesToDelegateInACircle() {
    Environment parent = new Environment();
    Environment child = new Environment();
    child.addParent(parent);

    assertThatThrownBy(() -> parent.addParent(child)).hasMessageContaining("delegate to itself");
    assertThatThrownBy(() -> child.addParent(child)).hasMessageContaining("delegate to itself");
    assertThatThrownBy(() -> child.addParent(1L)).hasMessageContaining("the number 1");
  }

  @Test
  void searchesDeepAndSharedAncestry() {
    Environment environment = environment("root", 1);
    for (int i = 0; i < 100_000; i++) {
      Environment child = new Environment();
      child.addParent(environment);
      child.addParent(environment);
      environment = child;
    }
    assertThat(environment.find("root")).isEqualTo(1L);
    assertThat(environment.find("absent")).isNull();
    assertThat(environment.keys()).containsExactly("root");
  }

  @Test
  void hostMapsWorkAsEnvironments() {
    Map<String, Object> map = new HashMap<>();
    Environments.set(map, "a", Nil.NIL);

    assertThat(map).containsEntry("a", null);
    assertThat(Environments.find(map, "a")).isSameAs(Nil.NIL);
    assertThat(Environments.find(map, "b")).isNull();
    assertThatThrownBy(() -> Environments.set(Map.of(), "a", 1L))
        .isInstanceOf(Crash.class)
        .hasMessage("cannot set the key a: the host's map is read-only");
  }

  @Test
  void otherKeysAreReachedByTheirText() {
    Map<Integer, String> byNumber = new TreeMap<>(Map.of(1, "one"));
    Environments.set(byNumber, "1", "uno");

    assertThat(byNumber).isEqualTo(Map.of(1, "uno"));
    assertThat(Environments.keys(byNumber)).containsExactly("1");
    assertThat(Environments.find(byNumber, "4294967297")).isNull();
    assertThat(Environments.find(new EnumMap<>(Map.of(DayOfWeek.MONDAY, 8)), "MONDAY"))
        .isEqualTo(8L);
    assertThatThrownBy(() -> Environments.set(byNumber, "x", "y"))
        .hasMessageContaining("not strings");
  }
}
