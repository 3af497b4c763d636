package dev.magritte.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.Limits;
import dev.magritte.value.Environment;
import dev.magritte.value.Nil;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What is written reads back the same, wherever the text is cut into chunks. */
class RoundTripTest {
  private static final Limits LIMITS = Limits.defaults();
  private static final Origin ORIGIN = new Origin("f", LIMITS);
  private static final int[] CHARACTERS = "ab1 ,;|\t\"'\n\r\\#=é😀\0".codePoints().toArray();

  @Property(tries = 500, seed = "1")
  void json(@ForAll Random random) {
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

  @Property(tries = 1000, seed = "1")
  void csv(@ForAll Random random) {
    String[] keys = new String[1 + random.nextInt(3)];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = "k" + text(random) + i;
    }
    CsvText writer = new CsvText(',', true, null, false, LIMITS);
    StringBuilder text = new StringBuilder();
    List<Object> rows = new ArrayList<>();
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      Object[] cells = new Object[keys.length];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = i == 0 ? text(random) + "x" : text(random);
      }
      Environment row = Environment.of(keys, cells);
      rows.add(row);
      writer.records(row).forEach(record -> text.append(record).append('\n'));
    }
    assertThat(parse(csvParser(ORIGIN), text.toString(), random)).as("%s", text).isEqualTo(rows);
  }

  @Example
  void recordsMayBeLongerThanAnyBuffer() {
    for (int length : new int[] {8185, 8186, 8187, 8188, 8189, 8190, 8191, 8192, 70_000}) {
      String cell = "x".repeat(length);
      String text = "a,b\n" + (cell + ",\"y\"\n").repeat(3);
      assertThat(parse(csvParser(ORIGIN), text, new Random(1)))
          .hasSize(3)
          .containsOnly(Environment.of(new String[] {"a", "b"}, new Object[] {cell, "y"}));
    }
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
    for (String csv : List.of("a,b\n12345678901,2", "a,b\n1,2,3,4", "a,b\n\"1\n2\n3\n4\n5\n6\n")) {
      assertThatThrownBy(() -> parse(csvParser(small), csv, new Random(1)))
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

  private static CsvValues csvParser(Origin origin) {
    return new CsvValues(
        origin,
        new CsvOptions(
            null,
            '"',
            true,
            null,
            null,
            null,
            false,
            false,
            Repeats.ERROR,
            CsvOptions.LaterHeader.ERROR,
            null,
            null,
            List.of()));
  }

  private static List<Object> parse(ValueParser parser, String text, Random random) {
    List<Object> values = new ArrayList<>();
    for (int at = 0; at < text.length(); ) {
      int end = Math.min(text.length(), at + 1 + random.nextInt(12));
      end += Character.isHighSurrogate(text.charAt(end - 1)) ? 1 : 0;
      parser.feed(text.substring(at, end));
      drain(parser, values);
      at = end;
    }
    parser.end();
    drain(parser, values);
    return values;
  }

  private static void drain(ValueParser parser, List<Object> into) {
    for (Object value = parser.next(); value != null; value = parser.next()) {
      into.add(value);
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

  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int count = random.nextInt(6); count > 0; count--) {
      text.appendCodePoint(CHARACTERS[random.nextInt(CHARACTERS.length)]);
    }
    return text.toString();
  }
}
