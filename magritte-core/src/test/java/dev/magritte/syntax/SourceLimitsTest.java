package dev.magritte.syntax;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class SourceLimitsTest {
  record Shape(String start, String before, String middle, String after) {
    String text(int depth) {
      return start + before.repeat(depth) + middle + after.repeat(depth);
    }
  }

  static final List<Shape> DEEP =
      List.of(
          new Shape("", "(", "a", ")"),
          new Shape("", "[", "a", "]"),
          new Shape("", "{x = ", "a", "}"),
          new Shape("", "(=> ", "a", ")"),
          new Shape("", "$\"{", "a", "}\""),
          new Shape("", "& ", "a", ""),
          new Shape("a && ", "& ", "a", ""),
          new Shape("", "", "$a", "!k"),
          new Shape("", "a %% ", "a", ""),
          new Shape("", "a && ", "a", ""),
          new Shape("", "a && b !! ", "a", ""),
          new Shape("", "(f) = ", "a", ""),
          new Shape("", "(", "a", " | b)"),
          new Shape("", "(", "a", ")!k"));

  @ParameterizedTest
  @FieldSource("DEEP")
  void whateverMakesTheTreeDeepIsLimited(Shape shape) throws Exception {
    assertThat(onSmallStack(() -> Trees.parse(shape.text(100)))).hasSize(1);
    for (int depth : new int[] {201, 20_000}) {
      MagritteException error = onSmallStack(() -> Trees.failure(shape.text(depth)));
      assertThat(error.kind()).isEqualTo(MagritteException.Kind.LIMIT);
      assertThat(error.reason()).isEqualTo("the source nesting limit of 200 was exceeded");
    }
  }

  @Test
  void theNestingLimitIsExact() {
    assertThat(Trees.parse("(".repeat(200) + ")".repeat(200))).hasSize(1);
    assertThat(Trees.failure("(".repeat(201)).location()).hasToString("<script>:1:201");
  }

  @Test
  void flatTextIsNotNested() {
    assertThat(Trees.parse("eq 1 $x && put (f [a]) !! ".repeat(150) + "put b")).hasSize(1);
    assertThat(Trees.parse("a | ".repeat(50_000) + "a")).hasSize(1);
    assertThat(Trees.parse("(" + "[?x] =>\n".repeat(50_000) + ")")).hasSize(1);
    assertThat(Trees.parse("& a $e!k && (b) > c %% d\n".repeat(1000))).hasSize(1000);
  }

  @ParameterizedTest
  @FieldSource("DEEP")
  void aLimitTooHighForTheStackIsStillAnError(Shape shape) throws Exception {
    Limits limits = Limits.defaults().withSourceNesting(Integer.MAX_VALUE);
    MagritteException error = onSmallStack(() -> failure(shape.text(50_000), limits));
    assertThat(error.kind()).isEqualTo(MagritteException.Kind.LIMIT);
  }

  @Test
  void lengthIsLimited() {
    Limits limits = Limits.defaults().withSourceLength(5);
    assertThat(Parser.parse(Source.of("put 1"), limits)).hasSize(1);
    MagritteException error = failure("put 12", limits);
    assertThat(error.kind()).isEqualTo(MagritteException.Kind.LIMIT);
    assertThat(error.reason()).isEqualTo("the source length limit of 5 was exceeded");
  }

  @Test
  void aNumbersDigitsAreLimited() {
    Limits limits = Limits.defaults().withNumberDigits(3);
    assertThat(Parser.parse(Source.of("put -1.23 00000"), limits)).hasSize(1);
    MagritteException error = failure("put 1234", limits);
    assertThat(error.kind()).isEqualTo(MagritteException.Kind.LIMIT);
    assertThat(error).hasMessageStartingWith("<script>:1:5: the number digits limit of 3 was");
  }

  private static MagritteException failure(String text, Limits limits) {
    return catchThrowableOfType(
        MagritteException.class, () -> Parser.parse(Source.of(text), limits));
  }

  private static <T> T onSmallStack(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "small-stack", 512 * 1024).start();
    return task.get(60, SECONDS);
  }
}
