package dev.magritte.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.EditorSupport;
import dev.magritte.Engine;
import dev.magritte.common.Diagnostic;
import dev.magritte.common.Source;
import dev.magritte.common.Warning;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosticsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '~',
      textBlock =
          """
          fliter odd⏎put $order!teir ==> fliter teir
          fliter odd⏎put $[1 +⏎put $order!teir ==> fliter $[ teir
          x = a | b⏎put $x $y ==> | $y
          (f ?x = 1⏎f 1 2 3 ==> (
          @macro (def ?n) = @quote x = 1⏎put $q ( ==> (
          put (find-order 1)!teir ==> teir
          catalogue | each field prodcut ==> prodcut
          put $Tier!GLOD ($LocalDate!now)!yaer ==> GLOD yaer
          rebate GLOD; rebate GOLD; rebate gold ==> GLOD
          $LocalDate!of 1 ==> of
          put ($Item!new a 1)!prize (Item a 1)!prize ==> prize prize
          put $Tier!GOLD ($LocalDate!of 2025 1 1)!year ($Tier!valueOf GOLD) (with-vat 1)!any ==> ~~
          """)
  void marks(String text, String marked) {
    List<String> found =
        diagnostics(Shop.engine(), text).stream().map(mark -> mark.location().text()).toList();

    assertThat(String.join(" ", found)).isEqualTo(marked);
  }

  @Test
  void namesAnOfferedClass() {
    assertThat(diagnostics(Shop.engine(), "put $Tier!GLOD"))
        .extracting(Diagnostic::reason)
        .containsExactly("the class Tier has no member 'GLOD'; did you mean 'GOLD'?");
  }

  @Test
  void warnsEachTimeAndLeavesTheHandlerItsTurn() {
    List<Warning> heard = new ArrayList<>();
    Source source = Source.of("put [a, b]");
    try (Context context = Engine.builder().onWarning(heard::add).build().newContext()) {
      for (int i = 0; i < 2; i++) {
        assertThat(EditorSupport.of(context).diagnostics(source))
            .extracting(Diagnostic::isError)
            .containsExactly(false);
      }
      assertThat(heard).isEmpty();

      context.eval(source);
      assertThat(heard).hasSize(1);
    }
  }

  @Test
  void aStrictEnginesWarningIsAnError() {
    assertThat(diagnostics(Engine.builder().strict(), "put [a, b]"))
        .extracting(Diagnostic::isError)
        .containsExactly(true);
  }

  private static List<Diagnostic> diagnostics(Engine.Builder engine, String text) {
    try (Context context = engine.build().newContext()) {
      return Shop.editor(context).diagnostics(Shop.source(text));
    }
  }
}
