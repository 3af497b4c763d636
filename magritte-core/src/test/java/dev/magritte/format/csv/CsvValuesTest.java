package dev.magritte.format.csv;

import static dev.magritte.format.Samples.parse;
import static dev.magritte.format.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.Limits;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.value.Environment;
import dev.magritte.value.OverLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CsvValuesTest {
  private static final Limits LIMITS = Limits.defaults();
  private static final Origin ORIGIN = new Origin("f", LIMITS);

  @Property(tries = 1000, seed = "1")
  void whatIsWrittenReadsBackTheSame(@ForAll Random random) {
    String[] keys = new String[1 + random.nextInt(3)];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = "k" + text(random) + i;
    }
    CsvText writer =
        new CsvText(new CsvStyle(',', true, null, false, '.', List.of(), false), LIMITS);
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
  void fieldsThatRecurOrShareAHashKeepTheirText() {
    String[] keys = {"a", "b"};
    List<String> sameHash = List.of("Aa", "BB", "C#");
    StringBuilder text = new StringBuilder("a,b\n");
    List<Object> rows = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      Object[] cells = {sameHash.get(i / 2 % 3), "n" + i % 700};
      rows.add(Environment.of(keys, cells));
      text.append(cells[0] + "," + cells[1] + List.of("\n", "\r\n", "\r").get(i % 3));
    }
    assertThat(parse(csvParser(ORIGIN), text.toString(), new Random(1))).isEqualTo(rows);
  }

  @Example
  void sizesAreHeldToTheLimits() {
    Origin small = new Origin("f", LIMITS.withStringLength(10).withCollectionSize(3));
    for (String csv : List.of("a,b\n12345678901,2", "a,b\n1,2,3,4", "a,b\n\"1\n2\n3\n4\n5\n6\n")) {
      assertThatThrownBy(() -> parse(csvParser(small), csv, new Random(1)))
          .isInstanceOf(OverLimit.class)
          .hasMessageContaining("f:2");
    }
  }

  private static CsvValues csvParser(Origin origin) {
    return new CsvValues(
        origin,
        new CsvOptions(
            null,
            '"',
            null,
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
            List.of(),
            List.of()));
  }
}
