package dev.magritte.format.yaml;

import com.google.common.base.CharMatcher;
import dev.magritte.common.Limits;
import dev.magritte.format.BoundedText;
import dev.magritte.format.json.DataWriter;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import dev.magritte.value.Work;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.StreamDataWriter;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.emitter.Emitter;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes a value as one YAML document. */
public final class YamlText extends DataWriter {
  private static final DumpSettings SETTINGS =
      DumpSettings.builder()
          .setSplitLines(false)
          .setIndicatorIndent(2)
          .setIndentWithIndicator(true)
          .build();
  private static final ImplicitTuple NO_TAG = new ImplicitTuple(true, true);

  /** Readers disagree on these unless they are escaped. */
  private static final CharMatcher UNSAFE = CharMatcher.anyOf("\r\u0085\u2028\u2029\uFEFF");

  private final Emitter out;
  private int depth;
  private long events;

  private YamlText(BoundedText text, Limits limits) {
    super("YAML", limits);
    out =
        new Emitter(
            SETTINGS,
            new StreamDataWriter() {
              @Override
              public void write(String more) {
                text.write(more);
              }

              @Override
              public void write(String more, int offset, int length) {
                text.write(more.substring(offset, offset + length));
              }
            });
  }

  /** Returns lines that each end in LF. */
  public static String of(Object value, Limits limits) {
    BoundedText text = new BoundedText(limits);
    YamlText yaml = new YamlText(text, limits);
    yaml.emit(new StreamStartEvent());
    yaml.emit(new DocumentStartEvent(false, Optional.empty(), Map.of()));
    try {
      yaml.write(value);
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
    yaml.emit(new DocumentEndEvent(false));
    yaml.emit(new StreamEndEvent());
    String lines = text.take();
    // The emitter indents every dash, even those of a sequence that is the whole document.
    return lines.startsWith("  -") ? lines.substring(2).replace("\n  ", "\n") : lines;
  }

  @Override
  protected void string(String text) {
    boolean isBlock = depth > 0 && !text.isBlank() && !Character.isWhitespace(text.charAt(0));
    scalar(text, style(text, isBlock ? ScalarStyle.LITERAL : ScalarStyle.DOUBLE_QUOTED));
  }

  @Override
  protected void key(String name) {
    scalar(name, style(name, ScalarStyle.DOUBLE_QUOTED));
  }

  @Override
  protected void whole(long number) {
    literal(Long.toString(number));
  }

  @Override
  protected void literal(String text) {
    scalar(text, ScalarStyle.PLAIN);
  }

  @Override
  protected boolean allows(String spelling) {
    return true;
  }

  @Override
  protected void notFinite(double number) {
    literal(Double.isNaN(number) ? ".nan" : number > 0 ? ".inf" : "-.inf");
  }

  @Override
  protected void start(boolean isArray) {
    depth++;
    emit(
        isArray
            ? new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK)
            : new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
  }

  @Override
  protected void end(boolean isArray) {
    depth--;
    emit(isArray ? new SequenceEndEvent() : new MappingEndEvent());
  }

  /** The emitter adds quotes where YAML's syntax needs them, but knows nothing of types. */
  private static ScalarStyle style(String text, ScalarStyle forLines) {
    if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw new Crash(
          "YAML has no form for " + Printer.brief(text) + ": it holds half of a character");
    } else if (UNSAFE.matchesAnyOf(text)) {
      return ScalarStyle.DOUBLE_QUOTED;
    } else if (text.indexOf('\n') >= 0) {
      return forLines;
    }
    return YamlScalars.needsQuotes(text) ? ScalarStyle.SINGLE_QUOTED : ScalarStyle.PLAIN;
  }

  private void scalar(String text, ScalarStyle style) {
    emit(new ScalarEvent(Optional.empty(), Optional.empty(), NO_TAG, text, style));
  }

  private void emit(Event event) {
    Work.round(events++);
    out.emit(event);
  }
}
