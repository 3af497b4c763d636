package dev.magritte.value;

import dev.magritte.common.Limits;
import dev.magritte.value.jdk.JavaDates;
import java.math.MathContext;
import java.util.Map;

/**
 * Turns values into text. It walks on the heap and stops at a given length, which also bounds its
 * time. A container inside itself prints as {@code [...]} or <code>{...}</code>.
 */
public final class Printer extends NestedWriter {
  private static final int BRIEF_LENGTH = 80;
  private static final int LONG_TEXT = 1 << 16;

  private final StringBuilder out = new StringBuilder();

  private final int maxLength;

  /** Whether text past the length is cut off, and not an error. */
  private final boolean cuts;

  private boolean isForJava;

  private Printer(int maxLength, boolean cuts) {
    this.maxLength = maxLength;
    this.cuts = cuts;
  }

  /** Returns a value's text. A string is itself, and is quoted only inside a container. */
  public static String print(Object value, Limits limits) {
    if (value instanceof String text) {
      return text;
    } else if (value instanceof Long) {
      return value.toString();
    }
    Object read = Values.read(value);
    return read instanceof String text ? text : new Printer(limits.stringLength(), false).run(read);
  }

  /** Returns a short text for an error message, in which a string is quoted as in a vector. */
  public static String brief(Object value) {
    return new Printer(BRIEF_LENGTH, true).run(value);
  }

  /** Returns a value's text for Java's {@code toString}, cut at the default string length. */
  public static String display(Object value) {
    return value instanceof String text
        ? text
        : new Printer(Limits.defaults().stringLength(), true).run(value);
  }

  /** As {@link #display}, in the notation of the JDK's lists. */
  static String asJavaList(Vector vector) {
    Printer printer = new Printer(Limits.defaults().stringLength(), true);
    printer.isForJava = true;
    return printer.run(vector);
  }

  private String run(Object root) {
    write(root);
    if (out.length() > maxLength) {
      if (!cuts) {
        throw tooLong();
      }
      boolean splitsPair = Character.isHighSurrogate(out.charAt(maxLength - 1));
      out.setLength(splitsPair ? maxLength - 1 : maxLength);
      out.append("...");
    }
    Work.allocate(2L * out.length());
    return out.toString();
  }

  /** An error message shows an object as it is, since reading it may be what failed. */
  @Override
  protected Object read(Object value) {
    return cuts ? value : Values.read(value);
  }

  /** A message shows only the start of a host's map, so it takes no snapshot of the whole. */
  @Override
  protected Map<?, ?> fieldsOf(Object environment) {
    return cuts && maxLength == BRIEF_LENGTH
        ? (Map<?, ?>) environment
        : super.fieldsOf(environment);
  }

  @Override
  protected String elementSeparator() {
    return isForJava ? ", " : " ";
  }

  @Override
  protected void punctuate(String marks) {
    out.append(marks);
  }

  @Override
  protected void writeKey(String key) {
    writeString(key, Quoting.isBareKey(key));
  }

  @Override
  protected void writeCycle(Object container) {
    out.append(Vectors.is(container) ? "[...]" : "{...}");
  }

  @Override
  protected boolean isFinished() {
    return out.length() > maxLength;
  }

  @Override
  protected void writeLeaf(Object value) {
    if (isForJava) {
      writeText(value == Nil.NIL ? "null" : hostText(value));
    } else if (value instanceof String text) {
      // What is cut off need not be read.
      String shown = cuts && text.length() > maxLength ? text.substring(0, maxLength + 1) : text;
      writeString(shown, Quoting.isBareword(shown));
    } else if (value instanceof Long whole) {
      out.append(whole.longValue());
    } else if (Numbers.is(value)) {
      writeNumber((Number) value);
    } else if (value == Nil.NIL) {
      out.append("nil");
    } else if (value instanceof Opaque opaque) {
      writeText(opaque.label());
    } else {
      writeText(hostText(value));
    }
  }

  private void writeString(String text, boolean isBare) {
    if (isBare) {
      writeText(text);
    } else {
      reserve(text);
      Quoting.quote(text, out, maxLength);
    }
  }

  private void writeNumber(Number number) {
    String plain = Numerals.plain(number, maxLength);
    if (plain != null) {
      writeText(plain);
    } else if (cuts) {
      out.append(Digits.decimal(number).round(MathContext.DECIMAL64));
    } else {
      throw tooLong();
    }
  }

  /** Writes no more than it takes to pass the length. */
  private void writeText(String text) {
    reserve(text);
    long room = Math.max(0, maxLength + 1L - out.length());
    if (text.length() <= room) {
      out.append(text);
    } else {
      out.append(text, 0, (int) room);
    }
  }

  /** Checks the memory limit first: a growing builder holds its text three times, in UTF-16. */
  private void reserve(String text) {
    if (!cuts && text.length() > LONG_TEXT) {
      Work.allocate(6L * (out.length() + text.length()));
    }
  }

  private String hostText(Object value) {
    try {
      return String.valueOf((isForJava ? value : JavaDates.modern(value)).toString());
    } catch (RuntimeException e) {
      String name = value.getClass().getName();
      if (cuts) {
        return "<" + name + ">";
      }
      throw new Crash("cannot print an object of " + name + ": " + e, e);
    }
  }

  private OverLimit tooLong() {
    return new OverLimit("string length", maxLength);
  }
}
