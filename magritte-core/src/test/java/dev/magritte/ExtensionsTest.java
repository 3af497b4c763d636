package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hooks, watchers and macros, where they meet the host. */
class ExtensionsTest {
  private final Engine plain = Engine.builder().build();

  @TempDir Path folder;

  @Test
  void hooksOfAnEarlierEvaluationFire() {
    try (Context context = plain.newContext()) {
      context.eval("(go) = put 1 | drain; go");
      context.eval("(on-stage ?text _) = put $text; (on-missing ?name) = put $name");

      assertThat(context.eval("go; nope").values()).containsExactly("drain", "nope");
    }
  }

  @Test
  void hooksOfTheHostFire() {
    Engine engine =
        Engine.builder()
            .value("on-missing", List.of("put", "missing"))
            .value("on-stage", "put")
            .build();

    assertThat(engine.eval("nope 1").values()).containsExactly("missing", "nope", 1L);
    assertThat(engine.eval("true | drain").values()).first().isEqualTo("drain");
  }

  @Test
  void aModuleHasItsOwnHooksAndMacros() throws IOException {
    Files.writeString(
        folder.resolve("m.mag"),
        "@macro (ask) = @quote nope\n(on-missing _) = put answered\n(go) = @ask");
    Engine engine = Engine.builder().workingFolder(folder).allowRead(folder).build();

    assertThat(engine.eval("m = (import m.mag); $m!go; try nope || put not-here").values())
        .containsExactly("answered", "not-here");
  }

  @Test
  void onMissingAnswersForAProgramThatIsNotGrantedAndCannotRunIt() {
    assertThat(plain.eval("(on-missing ?name ?arg) = put $name $arg; echo hi").values())
        .containsExactly("echo", "hi");
    assertThatThrownBy(() -> plain.eval("(on-missing ?name ?arg) = run $name $arg; echo hi"))
        .isInstanceOf(MagritteException.class)
        .hasMessageContaining("echo");
  }

  @Test
  void onOpenCannotPassTheGrants() {
    Engine engine = Engine.builder().workingFolder(folder).allowRead(folder).build();

    for (String hook : List.of("put $path", "open-file $mode $path")) {
      assertThatThrownBy(() -> engine.eval("(on-open ?mode ?path) = " + hook + "\nput x > out.txt"))
          .hasMessageContaining("grant");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aHostsMapCanBeAParentButNotWatched() {
    Map<String, Object> settings = new HashMap<>(Map.of("level", 1));
    Engine engine = Engine.builder().value("settings", settings).build();

    engine.eval("o = { +$settings; (raise) = %level = (incr %level) }; $o!raise");

    assertThat(settings).containsEntry("level", 2L);
    assertThatThrownBy(() -> engine.eval("watch level put $settings"))
        .hasMessageContaining("cannot watch 'level'");
  }

  @Test
  void aMethodThatCallsItselfKeepsNothing() {
    Engine engine =
        Engine.builder().limits(Limits.defaults().withCallDepth(10).withMemory(1 << 20)).build();
    String script =
        "o = { (down ?n) = eq 0 $n && put done !! $self!down (decr $n) }; $o!down 200000";

    assertThat(engine.eval(script).values()).containsExactly("done");
  }

  @Test
  void macrosLastInAContextAndNowhereElse() {
    try (Context context = plain.newContext()) {
      context.eval("@macro (two) = @quote put 2");
      assertThatThrownBy(() -> context.eval("@macro (two) = @quote put 3\n| |"))
          .isInstanceOf(MagritteException.class);

      assertThat(context.eval("@two").values()).containsExactly(2L);
      assertThatThrownBy(() -> plain.eval("@two")).hasMessageContaining("no macro named '@two'");
    }
  }

  @Test
  void macrosGetNoneOfTheEnginesGrantsOrValues() throws IOException {
    Files.writeString(folder.resolve("in.txt"), "text");
    Engine engine =
        Engine.builder()
            .value("key", "k")
            .workingFolder(folder)
            .allowRead(folder)
            .allowAllPrograms()
            .build();

    for (String body :
        List.of("put $key", "read-text '" + folder.resolve("in.txt") + "'", "echo hi")) {
      assertFails(Kind.SYNTAX, engine, "@macro (m) = (v = (" + body + "); @quote put @v)\n@m");
    }
  }

  @Test
  void macrosShareTheEnginesLimits() {
    Engine fewSteps = Engine.builder().limits(Limits.defaults().withSteps(5000)).build();
    String busy = "@macro (m) = times 100 true\n";
    Engine brief =
        Engine.builder().limits(Limits.defaults().withTimeout(Duration.ofMillis(50))).build();

    assertThat(fewSteps.eval(busy + "@m; put 1").values()).containsExactly(1L);
    assertFails(Kind.LIMIT, fewSteps, busy + "@m\n".repeat(200));
    assertFails(Kind.LIMIT, brief, "@macro (m) = sleep 600\n@m");
  }

  @Test
  void anUnfinishedMacroAsksForMoreText() {
    assertFails(Kind.INCOMPLETE, plain, "@macro (m) = (");
    assertFails(Kind.INCOMPLETE, plain, "@macro (m) =");
  }

  private static void assertFails(Kind kind, Engine engine, String script) {
    assertThatThrownBy(() -> engine.compile(script))
        .as(script)
        .isInstanceOfSatisfying(MagritteException.class, e -> assertThat(e.kind()).isEqualTo(kind));
  }
}
