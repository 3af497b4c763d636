package dev.magritte.runtime.limit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.ChildJvm;
import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default limits, in JVMs with small heaps that end at their first overflow. */
@Tag("soak")
class SmallHeapIT {
  private static final String COUNTDOWN = "(f 0) = put done; (f ?n) = ";

  @TempDir Path folder;

  @Test
  void largeScriptsFit256Megabytes() throws Exception {
    check(
        "256m",
        new Case("(d 0) = put 0; (d ?n) = add 1 (d (decr $n)); d 200000", "[200000]"),
        new Case("size [(range 1000000 | each str item-)]", "[1000000]"),
        new Case("size [(range 1000000 | each (?i => put { id = $i; up = 1 }))]", "[1000000]"),
        new Case(
            "c = (make-channel); range 100000 | each (?i => & put $i > $c);"
                + " take 100000 < $c | count",
            "[100000]"));
  }

  @Test
  void endlessScriptsMeetALimitWithin256Megabytes() throws Exception {
    String wideFrame = "x = [$n]; ".repeat(300);
    check(
        "256m",
        new Case("(f) = try f; f", "call depth limit"),
        new Case("(f) = (f > $null; put 1); f", "call depth limit"),
        new Case("(f) = (f %% f); f", "call depth limit"),
        new Case("(f) = f | drain; f", "process limit"),
        new Case("(f) = put 1 | each (_ => f); f", "memory limit of 160 MB"),
        new Case("(f ?n) = (" + wideFrame + "add 1 (f $n)); f 1", "memory limit of 160 MB"),
        new Case("count-forever | collect", "collection size limit"),
        new Case("produce (=> & sleep-forever)", "process limit"),
        new Case("(f ?s) = f (str $s $s); f x", "string length limit"),
        new Case("(f ?v) = f [...$v ...$v]; f [1]", "collection size limit"),
        new Case("(f ?n) = f (mul $n $n); f 3", "number digits limit"),
        new Case(
            "(w = (join '' [(repeat 1000 (join '' [(repeat 15000 \"\\u8a9e\")]))])"
                + "; (f ?v) = f [$\"{[%w]}\" $v]; f [])",
            "memory limit of 160 MB"),
        new Case(
            "s = (join '' [(repeat 3000 (join '' [(repeat 5000 a)]))]);"
                + " put [$s b] (repeat 900 [x y]) | to-table | count",
            "memory limit of 160 MB"),
        new Case("pow 1000000000000 7", "number digits limit"),
        new Case(
            "s = (join '' [(repeat 530000 x)]); count-forever | each str $s | sort",
            "memory limit of 160 MB"));
  }

  @Test
  void streamsAndTailLoopsFit64Megabytes() throws Exception {
    // The smallest object kept in each of three million rounds would overflow this heap.
    check(
        "64m",
        new Case(
            "range 100000000 | each (?x => mul 3 $x) | filter (?x => eq 0 (mod 2 $x)) | sum",
            "[7499999850000000]"),
        new Case(COUNTDOWN + "f (decr $n); f 10000000", "[done]"),
        new Case(COUNTDOWN + "f (decr $n) < $null; f 3000000", "[done]"),
        new Case(COUNTDOWN + "put (decr $n) | f (get); f 3000000", "[done]"),
        new Case("o = { (m 0) = put done; (m ?n) = $self!m (decr $n) }; $o!m 3000000", "[done]"),
        new Case(COUNTDOWN + "(& true; f (decr $n)); f 3000000", "[done]"),
        new Case("(f ?g) = f (=> %g); f 1", "memory limit of 4"));
  }

  private record Case(String script, String outcome) {}

  private void check(String heap, Case... cases) throws IOException, InterruptedException {
    List<String> scripts = Stream.of(cases).map(Case::script).toList();
    List<String> lines = ChildJvm.run(folder, heap, Child.class, scripts);
    assertThat(lines).hasSameSizeAs(cases);
    for (int i = 0; i < cases.length; i++) {
      assertThat(lines.get(i)).as(cases[i].script()).contains(cases[i].outcome()).endsWith("[45]");
    }
  }

  /** Prints what each script gives, and then what a small one gives in the same context. */
  static final class Child {
    private Child() {}

    public static void main(String[] scripts) {
      try (Context context = Engine.builder().build().newContext()) {
        for (String script : scripts) {
          System.out.println(outcome(context, script) + " " + outcome(context, "range 10 | sum"));
        }
      }
    }

    private static String outcome(Context context, String script) {
      try {
        return context.eval(script).values().toString();
      } catch (MagritteException error) {
        return error.reason();
      }
    }
  }
}
