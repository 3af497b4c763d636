package dev.magritte.host.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableSet;
import dev.magritte.Engine;
import dev.magritte.Result;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a script makes can be kept by a host that has none of the engine's classes. */
@Timeout(60)
class GivingBackTest {
  private final List<Object> kept = new ArrayList<>();
  private final Engine engine =
      Engine.builder()
          .action("keep", Object.class, kept::add)
          .value("kept", kept)
          .value("price", new BigDecimal("10.00"))
          .value("tags", ImmutableSet.of("a"))
          .build();

  private static Object stored(Object value) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    assertThat(bytes.toString(StandardCharsets.ISO_8859_1)).doesNotContain("dev.magritte");
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @Test
  void aVectorIsAListOfTheJdks() throws Exception {
    Result result = engine.eval("v = [a [1 $nil]]; keep $v; put $v");
    for (Object list :
        List.of(
            kept.get(0), result.as(Object.class), result.as(List.class), result.values().get(0))) {
      assertThat(list.getClass().getName()).startsWith("java.util.");
      assertThat(((List<?>) list).get(1).getClass().getName()).startsWith("java.util.");
      assertThat(list).hasToString("[a, [1, null]]").isEqualTo(stored(list));
    }
  }

  @Test
  void aVectorIsNotCopiedAndComesBackAsItself() {
    assertThat(engine.eval("v = [mul 2]; keep $v; keep $v; $kept!0 4").value()).isEqualTo(8L);
    assertThat(kept.get(0)).isSameAs(kept.get(1));
    assertThatThrownBy(() -> engine.eval("$kept!0!0 = 1"))
        .hasMessageContaining("a vector cannot be changed");
  }

  @Test
  void anEnvironmentIsALiveViewThatIsStoredAsAMap() throws Exception {
    engine.eval("e = { a = [{ b = 1 }] }; keep $e; $e!c = 2");
    assertThat(stored(kept.get(0)))
        .isInstanceOf(LinkedHashMap.class)
        .hasToString("{a=[{b=1}], c=2}");
  }

  @Test
  void plainMakesADeepCopyThatCanBeChanged() throws Exception {
    Map<?, ?> copy = engine.eval("plain { a = [1 $nil]; b = { c = $tags } }").as(Map.class);
    assertThat(stored(copy)).hasToString("{a=[1, null], b={c=[a]}}");
    assertThat(copy.get("a")).isInstanceOf(ArrayList.class);
    assertThat(((Map<?, ?>) copy.get("b")).get("c")).isInstanceOf(LinkedHashSet.class);
    String deepAndShared = "v = []; times 20000 (=> %v = [$v $v]); size (plain $v)";
    assertThat(engine.eval(deepAndShared).value()).isEqualTo(2L);
  }

  @Test
  void plainCopiesAnArrayOfPrimitivesButNotBytes() {
    byte[] bytes = {1};
    Engine arrays = Engine.builder().value("counts", new int[] {1, 2}).value("raw", bytes).build();
    assertThat(arrays.eval("plain $counts").value())
        .isInstanceOf(ArrayList.class)
        .hasToString("[1, 2]");
    assertThat(arrays.eval("plain $raw").value()).isSameAs(bytes);
  }

  @Test
  void aWholeNumberPrintsAsOne() {
    String script =
        "mul 1.5 200; add 0.5 0.5; round 1 2.96; put 2.0; put '4.00' | from-json; pow 2 2.0; mod 2 5.0; put 0.50";
    assertThat(engine.eval(script).values()).hasToString("[300, 1, 3, 2, 4, 4, 1, 0.50]");
    assertThat(engine.eval("put $price").value()).hasToString("10.00");
  }
}
