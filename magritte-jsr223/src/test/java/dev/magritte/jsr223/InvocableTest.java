package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.MagritteException;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.LongUnaryOperator;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import org.junit.jupiter.api.Test;

class InvocableTest extends Fixture {
  interface Greeter {
    String greetUser(String name);

    int count();

    default String greetWorld() {
      return greetUser("world");
    }
  }

  @Test
  void callsTopLevelFunctions() throws Exception {
    engine.eval("(script-loaded ?id) = put [$id]; (ready) = gt 1 2; (both) = put 1 2");
    assertThat(invoker.invokeFunction("script-loaded", 7)).isEqualTo(List.of(7L));
    assertThat(invoker.invokeFunction("scriptLoaded", "a")).isEqualTo(List.of("a"));
    assertThat(invoker.invokeFunction("ready", (Object[]) null)).isEqualTo(true);
    assertThat(invoker.invokeFunction("both")).isEqualTo(List.of(1L, 2L));
  }

  @Test
  void onlyAMissingFunctionIsNoSuchMethod() throws Exception {
    Object object = engine.eval("data = 1; (broken) = absent; { n = 1 }");
    for (String name : List.of("scriptUnloaded", "data", "count", "")) {
      assertThatThrownBy(() -> invoker.invokeFunction(name))
          .isInstanceOf(NoSuchMethodException.class);
      assertThatThrownBy(() -> invoker.invokeMethod(object, name))
          .isInstanceOf(NoSuchMethodException.class);
    }
    assertThatThrownBy(() -> invoker.invokeFunction("broken")).isInstanceOf(ScriptException.class);
    assertThatThrownBy(() -> invoker.invokeFunction("broken", 1))
        .isInstanceOf(ScriptException.class);
  }

  @Test
  void callsMethodsOfAnEnvironment() throws Exception {
    Object counter = engine.eval("{ n = 0; (bump ?by) = (%n = (add $by %n); put $self!n) }");
    invoker.invokeMethod(counter, "bump", 2);
    assertThat(invoker.invokeMethod(counter, "bump", 3)).isEqualTo(5L);
  }

  @Test
  void implementsInterfacesInBothForms() throws Exception {
    String functions = "(greet-user ?name) = str 'hi ' $name; (count) = put 3";
    Object object = engine.eval(functions + "; { " + functions + " }");
    for (Greeter greeter :
        List.of(invoker.getInterface(Greeter.class), invoker.getInterface(object, Greeter.class))) {
      assertThat(greeter.greetWorld()).isEqualTo("hi world");
      assertThat(greeter.count()).isEqualTo(3);
      assertThat(greeter.toString()).contains("Greeter");
    }
    Object twice = engine.eval("(?n => mul 2 $n)");
    LongUnaryOperator operator = invoker.getInterface(twice, LongUnaryOperator.class);
    assertThat(operator.applyAsLong(4)).isEqualTo(8);
    assertThat(operator)
        .isEqualTo(invoker.getInterface(twice, LongUnaryOperator.class))
        .hasSameHashCodeAs(invoker.getInterface(twice, LongUnaryOperator.class))
        .isNotEqualTo(twice);
  }

  @Test
  void anInterfaceWithAMissingFunctionIsNull() throws Exception {
    Object object = engine.eval("(greet-user _) = put hi; { (count) = put 1 }");
    assertThat(invoker.getInterface(Greeter.class)).isNull();
    assertThat(invoker.getInterface(object, Greeter.class)).isNull();
    assertThat(invoker.getInterface("text", Greeter.class)).isNull();
  }

  @Test
  void refusesWhatIsNoInterfaceOrNoObject() {
    assertThatIllegalArgumentException().isThrownBy(() -> invoker.getInterface(String.class));
    assertThatIllegalArgumentException().isThrownBy(() -> invoker.getInterface(null));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> invoker.getInterface(null, Runnable.class));
    assertThatIllegalArgumentException().isThrownBy(() -> invoker.invokeMethod(null, "run"));
  }

  @Test
  void anInterfaceKeepsItsBindingsAndUsesTheCurrentWriter() throws Exception {
    engine.eval("who = first; (run) = print $who");
    Runnable task = invoker.getInterface(Runnable.class);
    StringWriter later = new StringWriter();
    engine.getContext().setWriter(later);
    engine.setBindings(bindings("who", "second"), ScriptContext.ENGINE_SCOPE);
    task.run();
    assertThat(lines(later)).containsExactly("first");
  }

  @Test
  void anInterfaceThrowsAScriptExceptionWhereItMay() throws Exception {
    engine.eval("(run) = crash no; (call) = crash no");
    assertThatThrownBy(invoker.getInterface(Runnable.class)::run)
        .isInstanceOf(MagritteException.class);
    assertThatThrownBy(invoker.getInterface(Callable.class)::call)
        .isInstanceOf(ScriptException.class);
  }

  @Test
  void argumentsThatMatchNoClauseAreAnErrorAtTheFunction() throws Exception {
    ScriptEngine own = new MagritteScriptEngineFactory().getScriptEngine();
    own.eval("x = 1\n(twice ?n) = mul 2 $n");
    assertThatThrownBy(() -> ((Invocable) own).invokeFunction("twice"))
        .isInstanceOfSatisfying(
            ScriptException.class, error -> assertThat(error.getLineNumber()).isEqualTo(2))
        .hasMessageContaining("no clause of 'twice'");
  }

  @Test
  void aJavaMethodThatTheArgumentsDoNotFitIsNoSuchMethod() {
    engine.put("next", (LongUnaryOperator) n -> n + 1);
    assertThatThrownBy(() -> invoker.invokeFunction("next", 1, 2))
        .isInstanceOf(NoSuchMethodException.class);
    assertThatThrownBy(() -> invoker.invokeMethod("text", "charAt", "x"))
        .isInstanceOf(NoSuchMethodException.class)
        .hasMessageContaining("expected int");
    assertThatThrownBy(() -> invoker.invokeMethod("text", "charAt", 99))
        .isInstanceOf(ScriptException.class)
        .hasCauseInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void anInterfaceOfWhichNoMethodCouldBeCalledIsNull() throws Exception {
    Object object = engine.eval("(run ?x) = put $x; { (run ?x) = put $x; (call ...?all) = put 1 }");
    assertThat(invoker.getInterface(Runnable.class)).isNull();
    assertThat(invoker.getInterface(object, Runnable.class)).isNull();
    assertThat(invoker.getInterface(engine.eval("(?a ?b => put 1)"), Runnable.class)).isNull();
    assertThat(invoker.getInterface(object, Callable.class).call()).isEqualTo(1L);
    engine.eval("(greet-user) = put hi; (count) = put 3");
    assertThat(invoker.getInterface(Greeter.class).count()).isEqualTo(3);
  }
}
