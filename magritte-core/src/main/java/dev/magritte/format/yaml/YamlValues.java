package dev.magritte.format.yaml;

import dev.magritte.format.LineParser;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.value.Crash;
import dev.magritte.value.Work;
import java.io.IOException;
import java.io.StringReader;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Parses YAML a document at a time. No content may have {@code ---} or {@code ...} at the start of
 * a line, so documents can be told apart without parsing them.
 */
public final class YamlValues extends LineParser {
  /** What becomes of a tag that is not YAML's own. */
  public enum Tags {
    ERROR,
    KEEP,
    DROP
  }

  /** The library copies a long scalar at each refill, so its buffer must not be small. */
  private static final int BUFFER = 1 << 18;

  private final Repeats repeats;
  private final Tags tags;
  private final StringBuilder text = new StringBuilder();
  private long firstLine = 1;
  private long eventLine;
  private boolean hasContent;
  private long expansion;

  public YamlValues(Origin origin, Repeats repeats, Tags tags) {
    super(origin);
    this.repeats = repeats;
    this.tags = tags;
  }

  @Override
  public long expansion() {
    return expansion;
  }

  @Override
  protected long place() {
    return eventLine > 0 ? eventLine : super.place();
  }

  @Override
  protected @Nullable Object take(String given) {
    // Files that have been joined keep their byte-order marks.
    String content = given.startsWith("\uFEFF") ? given.substring(1) : given;
    Object earlier = hasContent && isMarker(content, "---") ? finish() : null;
    if (text.isEmpty()) {
      firstLine = line();
    }
    size.checkLength((long) text.length() + content.length());
    text.append(content).append('\n');
    if (isMarker(content, "...")) {
      return finish();
    }
    hasContent =
        hasContent
            || !(content.isBlank() || content.startsWith("%") || content.strip().startsWith("#"));
    return earlier;
  }

  @Override
  protected @Nullable Object finish() {
    String document = text.toString();
    text.setLength(0);
    if (!hasContent) {
      return null;
    }
    hasContent = false;
    try {
      return parse(document);
    } catch (MarkedYamlEngineException malformed) {
      throw explain(malformed);
    } catch (ReaderException unprintable) {
      int point = unprintable.getCodePoint();
      long before = document.chars().limit(document.indexOf(point)).filter(c -> c == '\n').count();
      throw origin.malformed(
          firstLine + before, "YAML", "the character U+%04X is not allowed".formatted(point));
    } catch (YamlEngineException | IllegalArgumentException other) {
      throw origin.malformed(place(), "YAML", String.valueOf(other.getMessage()));
    } finally {
      eventLine = 0;
      size.reset();
    }
  }

  private @Nullable Object parse(String document) {
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(Math.min(BUFFER, document.length() + 1))
            .build();
    StringReader metered =
        new StringReader(document) {
          @Override
          public int read(char[] into, int offset, int length) throws IOException {
            Work.spend(length);
            return super.read(into, offset, length);
          }
        };
    YamlTree tree = new YamlTree(origin, size, this::place, repeats, tags);
    eventLine = firstLine;
    ParserImpl events = new ParserImpl(settings, new StreamReader(settings, metered));
    while (events.hasNext()) {
      Event event = events.next();
      eventLine = event.getStartMark().map(this::lineOf).orElse(eventLine);
      tree.take(event);
    }
    expansion += tree.expansion();
    return tree.value();
  }

  private Crash explain(MarkedYamlEngineException malformed) {
    long at = malformed.getProblemMark().map(this::lineOf).orElse(place());
    long from = malformed.getContextMark().map(this::lineOf).orElse(at);
    String problem = String.valueOf(malformed.getProblem()).strip();
    if (problem.contains("(TAB)")) {
      problem = "a tab cannot indent a line; use spaces";
    } else if (problem.startsWith("mapping values are not allowed")) {
      problem = "a key cannot start here; check the indentation, or quote a value that holds ': '";
    } else if (problem.contains("escape")) {
      problem += "; a backslash is plain text only outside double quotes";
    } else if (problem.contains(". (Do not use")) {
      problem = problem.substring(0, problem.indexOf(". (Do not use"));
    } else if (problem.startsWith("expected <block end>")) {
      problem = "this does not fit what is above it; check the indentation and the quotes";
    }
    String context = from < at ? " (" + malformed.getContext() + " from line " + from + ")" : "";
    return origin.malformed(at, "YAML", problem + context);
  }

  private long lineOf(Mark mark) {
    return Math.min(firstLine + mark.getLine(), line());
  }

  private static boolean isMarker(String content, String marker) {
    return content.startsWith(marker)
        && (content.length() == 3 || content.charAt(3) == ' ' || content.charAt(3) == '\t');
  }
}
