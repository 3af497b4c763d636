package dev.magritte.format.json;

import dev.magritte.common.Limits;
import dev.magritte.format.DocumentSize;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks a value as JSON's kinds of data, for any format that has those. */
public abstract class DataWriter {
  private final String format;
  private final Limits limits;
  private final List<Object> enclosing = new ArrayList<>();

  protected DataWriter(String format, Limits limits) {
    this.format = format;
    this.limits = limits;
  }

  protected abstract void string(String text) throws IOException;

  protected abstract void whole(long number) throws IOException;

  /** Writes a number, {@code true}, {@code false} or {@code null}, as JSON spells it. */
  protected abstract void literal(String text) throws IOException;

  protected abstract void notFinite(double number) throws IOException;

  protected abstract void start(boolean isArray) throws IOException;

  protected abstract void key(String name) throws IOException;

  protected abstract void end(boolean isArray) throws IOException;

  /** Tells whether a number may be written as it was read. */
  protected boolean allows(String spelling) {
    return !Spellings.isPadded(spelling);
  }

  protected final void write(Object given) throws IOException {
    Object value = Values.read(given);
    if (value instanceof String text) {
      string(text);
    } else if (value instanceof Long number) {
      whole(number);
    } else if (value instanceof Double real && !Double.isFinite(real)) {
      notFinite(real);
    } else if (Numbers.is(value)) {
      String spelling = Spellings.of(value);
      literal(spelling == null || !allows(spelling) ? Printer.print(value, limits) : spelling);
    } else if (value instanceof Boolean) {
      literal(value.toString());
    } else if (value == Nil.NIL) {
      literal("null");
    } else if (Json.isContainer(value)) {
      enter(given);
      writeContainer(value);
      enclosing.remove(enclosing.size() - 1);
    } else if (Json.isTextual(value)) {
      string(Printer.print(value, limits));
    } else {
      throw new Crash(format + " has no form for " + Values.describe(value));
    }
  }

  private void writeContainer(Object value) throws IOException {
    boolean isArray = Json.isArray(value);
    start(isArray);
    if (isArray) {
      for (Object element : Objects.requireNonNull(Sequences.elementsOf(value))) {
        write(Values.fromJava(element));
      }
    } else {
      for (Map.Entry<String, @Nullable Object> entry : Environments.view(value).entrySet()) {
        key(entry.getKey());
        write(Values.fromJava(entry.getValue()));
      }
    }
    end(isArray);
  }

  @SuppressWarnings("ReferenceEquality") // A cycle is a matter of identity.
  private void enter(Object container) {
    for (Object outer : enclosing) {
      if (outer == container) {
        throw new Crash(format + " has no form for a value that contains itself (a cycle)");
      }
    }
    if (enclosing.size() >= DocumentSize.MOST_DEPTH) {
      throw new Crash(
          "the value is nested more than " + DocumentSize.MOST_DEPTH + " deep for " + format);
    }
    enclosing.add(container);
  }
}
