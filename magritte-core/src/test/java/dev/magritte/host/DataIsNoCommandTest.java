package dev.magritte.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a host binds never chooses what a script runs. */
class DataIsNoCommandTest {
  public static final class Ticket {
    public final String urgent = "true";

    public String getState() {
      return "exit";
    }

    public List<String> getSteps() {
      return List.of("exit");
    }
  }

  private static final Map<String, Object> VARIABLES =
      Map.of(
          "sort",
          "exit",
          "format",
          "pdf",
          "all",
          true,
          "take",
          List.of("exit"),
          "form",
          Map.of("paid", "exit", "sent", "false"),
          "ticket",
          new Ticket());

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          put 2 3 1 | sort -> [1, 2, 3]
          format '%.2f' 1 -> [1.00]
          put 1 2 | all gt 100 || put no -> [no]
          all && put $format -> [pdf]
          range 5 | take 2 -> [0, 1]
          put [2 1] | each (?v => for $v | sort) -> [1, 2]
          (by ?name) = (put 2 1 | $name); by sort -> [1, 2]
          $form!sent || put unsent -> [unsent]
          $ticket!urgent && put $ticket!state -> [exit]
          """)
  void aVariableDoesNotHideACommand(String script, String expected) {
    assertThat(run(script)).hasToString(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$form!paid",
        "$ticket!state",
        "$ticket!steps",
        "$ticket!steps!0",
        "put 1 | $form!paid",
        "not $form!paid",
        "try bool $ticket!state",
        "copy = (append { a = 1 } $form); $copy!paid",
        "child = { +$form }; $child!paid",
        "range 5000 | each (?i => t = (lt 4000 $i && put { state = 'true' } !! put $ticket); $t!state)"
      })
  void aFieldIsNotRun(String script) {
    assertThatThrownBy(() -> run(script + "; put after"))
        .hasMessageContainingAll("exit", "is data", "'put'", "'exec'");
  }

  private static List<Object> run(String script) {
    return Engine.builder().build().compile(script).run(VARIABLES).values();
  }
}
