package dev.magritte.format.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.common.Limits;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.format.Samples;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Random tables read back as the same table or as an error, and never as another table. */
class CsvLayoutTest {
  private static final int TABLES = Integer.getInteger("tables", 5000);
  private static final Origin ORIGIN = new Origin("f", Limits.defaults());
  private static final List<String> NAMES =
      List.of("id", "name", "unit price", "Email address", "a;b", "x|y", "net, gross", "# no");
  private static final List<String> WORDS =
      List.of(
          "",
          "",
          "Ann",
          "Ann Lee",
          "NA",
          "a;b",
          "a|b",
          "a|b|c",
          "a\tb",
          "Lee, Ann",
          "a,b",
          "5\" disk",
          "a\nb",
          ";");
  private static final List<String> NUMBERS = List.of("", "7", "12.5", "-3", "2024", "1;2", "3|4");
  private static final List<String> TITLES =
      List.of("Report", "Sales in May", "Sales, by region, 2024", "Account:", "# from the till");

  /** Written as any RFC 4180 writer does: it quotes only its own separator. */
  @Test
  void tablesOfOtherWriters() {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < TABLES; i++) {
      List<List<String>> table = table(random);
      boolean isOneColumn = table.get(0).size() == 1;
      char separator = isOneColumn ? ',' : CsvSeparators.COMMON.charAt(random.nextInt(4));
      if (isOneColumn && isAlsoAWiderTable(table)) {
        continue;
      }
      boolean hasTitle = !isOneColumn && random.nextBoolean();
      List<String> lines = hasTitle ? title(random, table, separator) : new ArrayList<>();
      if (separator == '|' && lines.equals(List.of("Report"))) {
        // This is also the text of one column of tags, and the plain reading wins.
        continue;
      }
      long skip = lines.size();
      table.forEach(row -> lines.add(line(row, separator)));
      String text = String.join(random.nextBoolean() ? "\n" : "\r\n", lines) + "\n";
      assertThat(read(text, separator, skip, random)).as("%s", text).isEqualTo(rows(table));
      List<Object> guessed = read(text, null, null, random);
      if (guessed == null) {
        refused++;
      } else {
        assertThat(guessed).as("%s", text).isEqualTo(rows(table));
      }
    }
    assertThat(refused).isBetween(1, TABLES / 8);
  }

  @Test
  void tablesOfOurOwnWriter() {
    Random random = new Random(2);
    int refused = 0;
    for (int i = 0; i < TABLES; i++) {
      List<List<String>> table = table(random);
      char separator = CsvSeparators.COMMON.charAt(random.nextInt(4));
      CsvStyle style = new CsvStyle(separator, true, table.get(0), false, '.', List.of(), false);
      CsvText writer = new CsvText(style, ORIGIN.limits());
      StringBuilder text = new StringBuilder();
      writer.header().forEach(line -> text.append(line).append('\n'));
      for (Object row : rows(table)) {
        writer.records(row).forEach(line -> text.append(line).append('\n'));
      }
      List<Object> read = read(text.toString(), null, null, random);
      if (read == null) {
        refused++;
      } else {
        assertThat(read).as("%s", text).isEqualTo(rows(table));
      }
    }
    assertThat(refused).isLessThan(TABLES / 100);
  }

  /** Returns a header and its rows. */
  private static List<List<String>> table(Random random) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    List<String> header = names.subList(0, 1 + random.nextInt(4));
    List<List<String>> table = new ArrayList<>(List.of(header));
    int numeric = random.nextInt(1 << header.size());
    for (int count = 1 + random.nextInt(random.nextBoolean() ? 3 : 15); table.size() <= count; ) {
      List<String> row = new ArrayList<>();
      for (int column = 0; column < header.size(); column++) {
        row.add(pick(random, (numeric >> column & 1) == 1 ? NUMBERS : WORDS));
      }
      if (row.size() == 1 || !String.join("", row).isEmpty()) {
        table.add(row);
      }
    }
    return table;
  }

  /** No reader can tell such a column from the table that has the very same text. */
  private static boolean isAlsoAWiderTable(List<List<String>> table) {
    String name = table.get(0).get(0);
    return name.chars()
        .filter(c -> c == ';' || c == '|')
        .anyMatch(c -> table.stream().skip(1).anyMatch(row -> row.get(0).indexOf(c) >= 0));
  }

  private static List<String> title(Random random, List<List<String>> table, char separator) {
    List<String> cells = new ArrayList<>(List.of(pick(random, TITLES)));
    if (cells.get(0).endsWith(":")) {
      cells.add("12345");
    }
    // A spreadsheet pads the title to the table's width.
    int width = random.nextBoolean() ? table.get(0).size() : 0;
    cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
    List<String> lines = new ArrayList<>(List.of(line(cells, separator)));
    if (random.nextBoolean()) {
      lines.add(String.valueOf(separator).repeat(Math.max(0, width - 1)));
    }
    return lines;
  }

  private static String line(List<String> cells, char separator) {
    return cells.stream()
        .map(
            cell ->
                cells.equals(List.of(""))
                        || cell.chars().anyMatch(c -> c == separator || c == '"' || c == '\n')
                    ? '"' + cell.replace("\"", "\"\"") + '"'
                    : cell)
        .collect(Collectors.joining(String.valueOf(separator)));
  }

  private static List<Object> rows(List<List<String>> table) {
    String[] keys = table.get(0).toArray(new String[0]);
    return table.stream().skip(1).<Object>map(row -> Environment.of(keys, row.toArray())).toList();
  }

  /** Returns the rows, or null for a refusal. The text comes whole, or in pieces as from a pipe. */
  private static @Nullable List<Object> read(
      String text, @Nullable Character separator, @Nullable Long skip, Random random) {
    CsvOptions options =
        new CsvOptions(
            separator,
            '"',
            null,
            true,
            null,
            skip,
            null,
            false,
            false,
            Repeats.ERROR,
            CsvOptions.LaterHeader.KEEP,
            '.',
            null,
            List.of(),
            List.of());
    CsvValues parser = new CsvValues(ORIGIN, options);
    try {
      return random.nextBoolean()
          ? Samples.parse(parser, text, random)
          : Samples.parse(parser, text);
    } catch (Crash refusal) {
      return null;
    }
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
