package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import java.time.LocalDate;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassesPropertyTest extends Fixture {
  public static final class Refusal extends RuntimeException {
    public Refusal(String code) {
      super(code);
    }
  }

  @AfterEach
  void clearProperty() {
    System.clearProperty("magritte.classes");
  }

  @Test
  void scriptsGetTheClassesThatItNames() throws Exception {
    ScriptEngine offering = offering(" java.time.LocalDate,\n " + Refusal.class.getName());
    assertThat(offering.eval("$LocalDate!of 2026 1 31")).isEqualTo(LocalDate.of(2026, 1, 31));
    assertThatThrownBy(() -> offering.eval("throw ($Refusal!new LATE)"))
        .cause()
        .isInstanceOf(Refusal.class)
        .hasMessage("LATE");
  }

  @Test
  void earlierEnginesAndThoseOfAHostsOwnFactoryGetNone() {
    offering("java.time.LocalDate");
    ScriptEngine custom =
        new MagritteScriptEngineFactory(Engine.builder().build()).getScriptEngine();
    for (ScriptEngine other : new ScriptEngine[] {engine, custom}) {
      assertThatThrownBy(() -> other.eval("$LocalDate!now")).hasMessageContaining("no variable");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "java.util.Nothing, java.util.Nothing",
    "java.lang.Runtime, Runtime",
    "java.util.Date java.sql.Date, Date"
  })
  void aClassThatCannotBeOfferedFailsEveryEvaluation(String names, String blamed) {
    assertThatThrownBy(() -> offering(names).eval("put 1"))
        .isInstanceOf(ScriptException.class)
        .hasMessageContainingAll("magritte.classes", blamed);
  }

  private ScriptEngine offering(String names) {
    System.setProperty("magritte.classes", names);
    return manager.getEngineByName("magritte");
  }
}
