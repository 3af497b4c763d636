package dev.magritte.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.magritte.common.Limits;
import dev.magritte.format.BoundedText;
import dev.magritte.value.Crash;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;

/** Writes a value as JSON. */
final class JsonText extends DataWriter {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private final JsonGenerator out;

  private JsonText(JsonGenerator out, Limits limits) {
    super("JSON", limits);
    this.out = out;
  }

  static String of(Object value, int indent, Limits limits) {
    BoundedText text = new BoundedText(limits);
    try {
      JsonGenerator out = FACTORY.createGenerator(text);
      if (indent > 0) {
        out.setPrettyPrinter(indenting(indent));
      }
      new JsonText(out, limits).write(value);
      out.close();
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
    return escapeLoneSurrogates(text.take(), text);
  }

  private static DefaultPrettyPrinter indenting(int indent) {
    DefaultIndenter indenter = new DefaultIndenter(" ".repeat(indent), "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    return new DefaultPrettyPrinter(separators)
        .withObjectIndenter(indenter)
        .withArrayIndenter(indenter);
  }

  @Override
  protected void string(String text) throws IOException {
    out.writeString(text);
  }

  @Override
  protected void whole(long number) throws IOException {
    out.writeNumber(number);
  }

  @Override
  protected void literal(String text) throws IOException {
    out.writeRawValue(text);
  }

  @Override
  protected void notFinite(double number) {
    throw new Crash("JSON has no form for the number " + number);
  }

  @Override
  protected void start(boolean isArray) throws IOException {
    if (isArray) {
      out.writeStartArray();
    } else {
      out.writeStartObject();
    }
  }

  @Override
  protected void key(String name) throws IOException {
    out.writeFieldName(name);
  }

  @Override
  protected void end(boolean isArray) throws IOException {
    if (isArray) {
      out.writeEndArray();
    } else {
      out.writeEndObject();
    }
  }

  private static String escapeLoneSurrogates(String json, BoundedText escaped) {
    int copied = 0;
    for (int i = 0; i < json.length(); i++) {
      if (Surrogates.isLone(json, i)) {
        escaped.write(
            json.substring(copied, i) + "\\u" + HexFormat.of().toHexDigits(json.charAt(i)));
        copied = i + 1;
      }
    }
    if (copied == 0) {
      return json;
    }
    escaped.write(json.substring(copied));
    return escaped.take();
  }
}
