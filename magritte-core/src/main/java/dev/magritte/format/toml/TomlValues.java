package dev.magritte.format.toml;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;

import dev.magritte.format.Container;
import dev.magritte.format.LineParser;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.value.Numerals;
import dev.magritte.value.Work;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Parses one TOML document, once all its text has come. */
public final class TomlValues extends LineParser {
  /** The parser cannot be watched as it builds its tree, so the text is charged for that first. */
  private static final int BYTES_PER_TOKEN = 800;

  private static final int BYTES_PER_CHARACTER = 16;

  private final StringBuilder text = new StringBuilder();
  private final Container.Keys keys = new Container.Keys();

  public TomlValues(Origin origin) {
    super(origin);
  }

  @Override
  public boolean endsSlowly() {
    return true;
  }

  @Override
  protected @Nullable Object take(String content) {
    size.checkLength((long) text.length() + content.length());
    size.add(BYTES_PER_TOKEN * mostTokens(content) + (long) BYTES_PER_CHARACTER * content.length());
    Work.spendOnItems(content.length());
    text.append(content).append('\n');
    return null;
  }

  @Override
  protected Object finish() {
    TomlParseResult document = Toml.parse(text.toString(), TomlParseOptions.sourceless());
    if (document.hasErrors()) {
      TomlParseError first =
          document.errors().stream()
              .min(Comparator.comparingInt(error -> error.position().line()))
              .orElseThrow();
      throw origin.malformed(
          Math.min(first.position().line(), line()), "TOML", String.valueOf(first.getMessage()));
    }
    size.reset();
    return valueOf(document, 1);
  }

  /** Counts the words, the marks and the end of a line, as if none were in a string. */
  private static long mostTokens(String content) {
    long tokens = 1;
    boolean inWord = false;
    for (int i = 0; i < content.length(); i++) {
      char c = content.charAt(i);
      boolean isOfWord = c < 0x80 && Character.isLetterOrDigit(c);
      tokens += c == ' ' || (inWord && isOfWord) ? 0 : 1;
      inWord = isOfWord;
    }
    return tokens;
  }

  private Object valueOf(Object parsed, int depth) {
    if (!(parsed instanceof TomlTable || parsed instanceof TomlArray)) {
      return scalar(parsed);
    }
    size.checkDepth(depth, "TOML");
    Container container = new Container(parsed instanceof TomlTable);
    if (parsed instanceof TomlTable table) {
      for (Map.Entry<String, Object> entry : table.entrySet()) {
        container.expect(entry.getKey(), Repeats.LAST);
        add(container, valueOf(entry.getValue(), depth + 1));
      }
    } else if (parsed instanceof TomlArray array) {
      for (int i = 0; i < array.size(); i++) {
        add(container, valueOf(array.get(i), depth + 1));
      }
    }
    return container.build(keys);
  }

  private void add(Container container, Object value) {
    container.add(value);
    size.addValue(value, container.size());
  }

  private Object scalar(Object parsed) {
    if (parsed instanceof Double real && Double.isFinite(real)) {
      return Objects.requireNonNull(Numerals.parse(real.toString(), origin.limits()));
    } else if (parsed instanceof OffsetDateTime moment) {
      return ISO_LOCAL_DATE_TIME.format(moment) + moment.getOffset().getId().replace("Z", "+00:00");
    } else if (parsed instanceof LocalDateTime local) {
      return ISO_LOCAL_DATE_TIME.format(local);
    } else if (parsed instanceof LocalTime time) {
      return ISO_LOCAL_TIME.format(time);
    }
    return parsed instanceof LocalDate ? parsed.toString() : parsed;
  }
}
