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
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a value as JSON. */
final class JsonText {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private final JsonGenerator out;
  private final Limits limits;
  private final List<Object> enclosing = new ArrayList<>();

  private JsonText(JsonGenerator out, Limits limits) {
    this.out = out;
    this.limits = limits;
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

  private void write(Object given) throws IOException {
    Object value = Values.read(given);
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Long whole) {
      out.writeNumber(whole);
    } else if (value instanceof Double real && !Double.isFinite(real)) {
      throw new Crash("JSON has no form for the number " + real);
    } else if (Numbers.is(value)) {
      String spelling = Spellings.of(value);
      out.writeNumber(spelling == null ? Printer.print(value, limits) : spelling);
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else if (value == Nil.NIL) {
      out.writeNull();
    } else if (Json.isContainer(value)) {
      enter(given);
      writeContainer(value);
      enclosing.remove(enclosing.size() - 1);
    } else if (Json.isTextual(value)) {
      out.writeString(Printer.print(value, limits));
    } else {
      throw new Crash("JSON has no form for " + Values.describe(value));
    }
  }

  private void writeContainer(Object value) throws IOException {
    if (Json.isArray(value)) {
      out.writeStartArray();
      for (Object element : Objects.requireNonNull(Sequences.elementsOf(value))) {
        write(Values.fromJava(element));
      }
      out.writeEndArray();
    } else {
      out.writeStartObject();
      for (Map.Entry<String, @Nullable Object> entry : Environments.view(value).entrySet()) {
        out.writeFieldName(entry.getKey());
        write(Values.fromJava(entry.getValue()));
      }
      out.writeEndObject();
    }
  }

  @SuppressWarnings("ReferenceEquality") // A cycle is a matter of identity.
  private void enter(Object container) {
    for (Object outer : enclosing) {
      if (outer == container) {
        throw new Crash("JSON has no form for a value that contains itself (a cycle)");
      }
    }
    if (enclosing.size() >= JsonValues.MOST_DEPTH) {
      throw new Crash("the value is nested more than " + JsonValues.MOST_DEPTH + " deep for JSON");
    }
    enclosing.add(container);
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
