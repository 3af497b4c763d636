package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import javax.script.Bindings;
import org.junit.jupiter.api.Test;

class EngineBindingsTest extends Fixture {
  private final Bindings bindings = engine.createBindings();

  @Test
  void whatReadsAndWritesIsAtomic() throws Exception {
    AtomicInteger firsts = new AtomicInteger();
    bindings.put("present", 0);
    bindings.put("replaced", 0);
    onThreads(
        8,
        thread -> {
          for (int i = 0; i < 2000; i++) {
            bindings.merge("merged", 1, (a, b) -> (int) a + (int) b);
            bindings.compute("computed", (key, n) -> n == null ? 1 : (int) n + 1);
            bindings.computeIfPresent("present", (key, n) -> (int) n + 1);
            bindings.computeIfAbsent("a" + i, key -> firsts.incrementAndGet());
            firsts.addAndGet(bindings.putIfAbsent("b" + i, thread) == null ? 1 : 0);
            Object old;
            do {
              old = bindings.get("replaced");
            } while (!bindings.replace("replaced", old, (int) old + 1));
          }
          return null;
        });
    for (String key : new String[] {"merged", "computed", "present", "replaced"}) {
      assertThat(bindings).containsEntry(key, 16_000);
    }
    assertThat(firsts).hasValue(4000);
  }

  @Test
  void aReadDoesNotWaitForAWrite() {
    bindings.put("n", 1);
    bindings.compute(
        "m",
        (key, old) -> {
          try {
            return onThreads(1, thread -> engine.eval("put $n", bindings)).get(0);
          } catch (Exception thrown) {
            throw new AssertionError(thrown);
          }
        });
    assertThat(bindings).containsEntry("m", 1L);
  }

  @Test
  void theyAreAnOrderedMapWithNullsAndLiveViews() {
    Map<String, Object> expected = new LinkedHashMap<>();
    for (Map<String, Object> map : List.of(bindings, expected)) {
      for (String key : "z y x w v u".split(" ", -1)) {
        map.put(key, key);
      }
      map.put("z", null);
      map.remove("y");
      map.put("y", 1);
      map.keySet().remove("x");
      map.values().remove("w");
      map.entrySet().removeIf(entry -> entry.getKey().equals("v"));
      map.replaceAll((key, value) -> key.equals("u") ? 2 : value);
    }
    assertThat(bindings).containsExactlyEntriesOf(expected).hasToString("{z=null, u=2, y=1}");
    assertThatIllegalArgumentException().isThrownBy(() -> bindings.merge("", 1, (a, b) -> a));
  }
}
