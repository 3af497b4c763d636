package dev.magritte.macro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Script;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import org.junit.jupiter.api.Test;

class ContextMacrosTest {
  private static final String SAME = "@macro (same ...?nodes) = put ...$nodes";

  private final Engine engine = Engine.builder().build();

  @Test
  void macrosLastFromOneScriptToTheNext() throws InterruptedException {
    try (Context context = engine.newContext()) {
      context.eval(SAME);
      assertThat(context.eval("@same put 1").values()).containsExactly(1L);
      Script next = context.compile(Source.of("@same put 2"));
      assertThat(context.start(next).await().values()).containsExactly(2L);
    }
  }

  @Test
  void macrosStayInTheirContext() {
    try (Context first = engine.newContext();
        Context second = engine.newContext()) {
      first.eval(SAME);
      assertThatThrownBy(() -> second.eval("@same put 1")).isInstanceOf(MagritteException.class);
    }
  }
}
