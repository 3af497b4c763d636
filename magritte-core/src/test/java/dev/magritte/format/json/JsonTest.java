package dev.magritte.format.json;

import static dev.magritte.format.Samples.parse;
import static dev.magritte.format.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.google.common.collect.Lists;
import dev.magritte.common.Limits;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Nil;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class JsonTest {
  private static final Limits LIMITS = Limits.defaults();
  private static final JsonFactory JACKSON = new JsonFactory();
  private static final Origin ORIGIN = new Origin("f", LIMITS);

  @Property(tries = 500, seed = "1")
  void whatIsWrittenReadsBackTheSame(@ForAll Random random) {
    List<Object> values = List.of(value(random, 3), value(random, 3), value(random, 0));
    List<String> documents = new ArrayList<>();
    for (Object value : values) {
      documents.add(JsonText.of(value, random.nextInt(3), LIMITS));
    }
    JsonValues parser = new JsonValues(ORIGIN, false, Repeats.ERROR);
    List<Object> read = parse(parser, String.join("\n", documents), random);
    assertThat(Printer.print(Vector.copyOf(read), LIMITS))
        .isEqualTo(Printer.print(Vector.copyOf(values), LIMITS));
  }

  /** Jackson's parser for whole texts is the judge of the one for text that comes in pieces. */
  @Example
  void whatIsMalformedDoesNotDependOnWhereLinesAndChunksEnd() {
    List<String> parts = List.of("", "{", "}", "[", "]", ",", ":", "\"k\"", "1", "-", "\n", " ");
    Random random = new Random(1);
    for (String around : List.of("[%s]", "[1%s]", "{%s}", "{\"a\"%s}", "{\"a\":1%s}")) {
      for (List<String> middle : Lists.cartesianProduct(parts, parts, parts)) {
        String json = around.formatted(String.join("", middle));
        JsonValues parser = new JsonValues(ORIGIN, false, Repeats.LAST);
        Throwable refusal = catchThrowable(() -> parse(parser, json, random));
        assertThat(refusal == null ? null : refusal.getClass())
            .as(json)
            .isEqualTo(isWellFormed(json) ? null : Crash.class);
      }
    }
  }

  @Example
  void aNumberThatKeepsItsSpellingIsAnOrdinaryOneInJava() {
    Object read = parse(new JsonValues(ORIGIN, false, Repeats.ERROR), "1.50").get(0);
    assertThat(read).isExactlyInstanceOf(BigDecimal.class).isEqualTo(new BigDecimal("1.50"));
    assertThat(JsonText.of(read, 0, LIMITS)).isEqualTo("1.50");
    assertThat(JsonText.of(new BigDecimal("1.50"), 0, LIMITS)).isEqualTo("1.5");
    parse(new JsonValues(ORIGIN, false, Repeats.ERROR), "[0e5,1e1]");
    assertThat(JsonText.of(Vector.of(BigDecimal.ZERO, BigDecimal.TEN), 0, LIMITS))
        .isEqualTo("[0,10]");
  }

  @Example
  void sizesAreHeldToTheLimits() {
    Origin small = new Origin("f", LIMITS.withStringLength(10).withCollectionSize(3));
    for (String json : List.of("\n\"12345678901\"", "\n[1,2,3,4]", "\n{\"12345678901\":1}")) {
      JsonValues parser = new JsonValues(small, false, Repeats.ERROR);
      assertThatThrownBy(() -> parse(parser, json, new Random(1)))
          .isInstanceOf(OverLimit.class)
          .hasMessageContaining("f:2");
    }
    assertThatThrownBy(() -> JsonText.of("123456789", 0, small.limits()))
        .isInstanceOf(OverLimit.class);
  }

  @Example
  void aDocumentTooLargeForMemoryNamesTheOptionThatStreamsIt() {
    Origin small = new Origin("f", LIMITS.withMemory(10_000));
    String json = "[" + "[1],".repeat(999) + "[1]]";
    assertThat(parse(new JsonValues(small, true, Repeats.ERROR), json, new Random(1)))
        .hasSize(1000);
    JsonValues whole = new JsonValues(small, false, Repeats.ERROR);
    assertThatThrownBy(() -> parse(whole, json, new Random(1)))
        .isInstanceOf(OverLimit.class)
        .hasMessageContaining("{ elements = $true }");
  }

  private static boolean isWellFormed(String json) {
    try (JsonParser whole = JACKSON.createParser(json)) {
      while (whole.nextToken() != null) {
        whole.skipChildren();
      }
      return true;
    } catch (IOException malformed) {
      return false;
    }
  }

  private static Object value(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 6 : 10)) {
      case 0 -> text(random);
      case 1 -> random.nextLong() >> random.nextInt(64);
      case 2 -> new BigDecimal(new BigInteger(150, random), random.nextInt(60)).negate();
      case 3 -> BigDecimal.valueOf(random.nextInt(21) - 10, 1);
      case 4 -> random.nextBoolean();
      case 5 -> Nil.NIL;
      case 6, 7 -> Vector.of(value(random, depth - 1), value(random, depth - 1));
      default -> {
        Environment object = new Environment();
        for (int count = random.nextInt(4); count > 0; count--) {
          object.set(text(random), value(random, depth - 1));
        }
        yield object;
      }
    };
  }
}
