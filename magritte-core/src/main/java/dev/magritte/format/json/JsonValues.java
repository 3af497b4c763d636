package dev.magritte.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.async.ByteArrayFeeder;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.magritte.format.Container;
import dev.magritte.format.DocumentSize;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.format.ValueParser;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.Numerals;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Work;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Parses any number of JSON documents, or the elements of top-level arrays. */
final class JsonValues implements ValueParser {
  private static final String STREAM_ADVICE =
      "; { elements = $true } reads a top-level array one element at a time";

  private final Origin origin;
  private final boolean elements;
  private final Repeats repeats;
  private final DocumentSize size;
  private final JsonParser parser;
  private final ByteArrayFeeder feeder;
  private final ArrayDeque<Container> open = new ArrayDeque<>();
  private final Container.Keys keys = new Container.Keys();
  private final Utf8Lines lines = new Utf8Lines();
  private long openedAt;
  private boolean inTopArray;
  private boolean ended;

  JsonValues(Origin origin, boolean elements, Repeats repeats) {
    this.origin = origin;
    this.elements = elements;
    this.repeats = repeats;
    this.size = new DocumentSize(origin, lines::line, elements ? "" : STREAM_ADVICE);
    int length = origin.limits().stringLength();
    StreamReadConstraints constraints =
        StreamReadConstraints.builder()
            .maxStringLength(length)
            .maxNameLength((int) Math.min(Integer.MAX_VALUE, 4L * length))
            .maxNumberLength(Integer.MAX_VALUE)
            .maxNestingDepth(Integer.MAX_VALUE)
            .build();
    try {
      parser =
          JsonFactory.builder()
              .streamReadConstraints(constraints)
              .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
              .build()
              .createNonBlockingByteArrayParser();
    } catch (IOException impossibleWithoutInput) {
      throw new UncheckedIOException(impossibleWithoutInput);
    }
    feeder = (ByteArrayFeeder) parser.getNonBlockingInputFeeder();
  }

  @Override
  public void feed(String text) {
    Work.spend(text.length());
    for (int i = 0; i < text.length(); i++) {
      if (Surrogates.isLone(text, i)) {
        throw origin.error(lines.line(), "the text holds half of a surrogate pair");
      }
    }
    lines.refill(text.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public void end() {
    // A last number or word is complete only once something follows it.
    feed(" ");
    ended = true;
  }

  @Override
  public @Nullable Object next() {
    try {
      while (true) {
        JsonToken token = parser.nextToken();
        if (token == null || (token == JsonToken.NOT_AVAILABLE && !supply())) {
          return null;
        }
        Object value = token == JsonToken.NOT_AVAILABLE ? null : take(token);
        if (value != null) {
          size.reset();
          return value;
        }
      }
    } catch (OutOfMemoryError full) {
      open.clear();
      throw size.overMemory();
    } catch (StreamConstraintsException tooLong) {
      throw size.overLength();
    } catch (JsonParseException malformed) {
      throw explain(malformed);
    } catch (IOException other) {
      throw origin.error(lines.line(), "malformed JSON: " + other.getMessage());
    }
  }

  /** Hands over one line at a time, so that the line of an error is known exactly. */
  private boolean supply() throws IOException {
    if (!feeder.needMoreInput() || lines.feedNext(feeder)) {
      return true;
    } else if (ended && (inTopArray || !open.isEmpty())) {
      throw origin.error(openedAt, "the JSON text ends before the value that starts here does");
    } else if (ended) {
      feeder.endOfInput();
    }
    return ended;
  }

  /** Returns the value that a token completes at the top level, if it completes one. */
  private @Nullable Object take(JsonToken token) throws IOException {
    if (lines.takeEarlyClose() && token.isStructEnd()) {
      throw malformed(JsonFaults.MISSING_VALUE);
    } else if (open.isEmpty() && !inTopArray) {
      openedAt = lines.line();
      if (elements && token != JsonToken.START_ARRAY) {
        throw origin.error(openedAt, "{ elements = $true } needs an array, and this is not one");
      } else if (elements) {
        inTopArray = true;
        return null;
      }
    } else if (open.isEmpty() && token == JsonToken.END_ARRAY) {
      inTopArray = false;
      return null;
    }
    switch (token) {
      case START_ARRAY, START_OBJECT -> enter(token == JsonToken.START_OBJECT);
      case FIELD_NAME -> name(text());
      case END_ARRAY, END_OBJECT -> {
        return add(open.pop().build(keys));
      }
      default -> {
        return add(scalar(token));
      }
    }
    return null;
  }

  private void enter(boolean isObject) {
    size.checkDepth(open.size() + 1, "JSON");
    open.push(new Container(isObject));
  }

  private void name(String key) {
    if (!open.element().expect(key, repeats)) {
      throw origin.repeatedKey(lines.line(), key);
    }
  }

  private Object scalar(JsonToken token) throws IOException {
    return switch (token) {
      case VALUE_STRING -> {
        String text = text();
        size.add(text.length());
        yield text;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(parser.getText());
      case VALUE_TRUE -> true;
      case VALUE_FALSE -> false;
      default -> Nil.NIL;
    };
  }

  private String text() throws IOException {
    String text = parser.getText();
    size.checkLength(text.length());
    return text;
  }

  private Number number(String text) {
    Number number;
    try {
      number = Numerals.parse(text, origin.limits());
    } catch (OverLimit tooLarge) {
      throw origin.over("number digits", origin.limits().numberDigits(), lines.line(), "");
    }
    if (number == null) {
      throw origin.error(lines.line(), "malformed JSON: " + Printer.brief(text) + " is no number");
    } else if (Spellings.isUnusual(text)) {
      size.add((long) Spellings.BYTES_PER_ENTRY + text.length());
      return Spellings.remember(number, text);
    }
    return number;
  }

  private @Nullable Object add(Object value) {
    Container parent = open.peek();
    if (parent == null) {
      return value;
    }
    parent.add(value);
    size.addValue(value, parent.size());
    return null;
  }

  private Crash explain(JsonParseException malformed) {
    long offset = parser.currentLocation().getByteOffset();
    return malformed(JsonFaults.cause(malformed.getOriginalMessage(), lines.around(offset, 0, 1)));
  }

  private Crash malformed(String cause) {
    String near = lines.around(parser.currentLocation().getByteOffset(), 30, 10).strip();
    boolean spansLines = (inTopArray || !open.isEmpty()) && openedAt < lines.line();
    return origin.error(
        lines.line(),
        "malformed JSON: "
            + cause
            + (near.isEmpty() ? "" : ", near: " + near)
            + (spansLines ? " (in the value that starts on line " + openedAt + ")" : ""));
  }
}
