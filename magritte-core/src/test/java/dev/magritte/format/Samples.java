package dev.magritte.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random text, and a way to parse text that is cut into chunks anywhere. */
public final class Samples {
  private static final int[] CHARACTERS = "ab1 ,;|\t\"'\n\r\\#=é😀\0".codePoints().toArray();

  private Samples() {}

  public static List<Object> parse(ValueParser parser, String text, Random random) {
    List<Object> values = new ArrayList<>();
    for (int at = 0; at < text.length(); ) {
      int end = Math.min(text.length(), at + 1 + random.nextInt(12));
      end += Character.isHighSurrogate(text.charAt(end - 1)) ? 1 : 0;
      parser.feed(text.substring(at, end));
      drain(parser, values);
      at = end;
    }
    parser.end();
    drain(parser, values);
    return values;
  }

  /** Parses text that comes all at once, as a small file does. */
  public static List<Object> parse(ValueParser parser, String text) {
    List<Object> values = new ArrayList<>();
    parser.feed(text);
    drain(parser, values);
    parser.end();
    drain(parser, values);
    return values;
  }

  private static void drain(ValueParser parser, List<Object> into) {
    for (Object value = parser.next(); value != null; value = parser.next()) {
      into.add(value);
    }
  }

  public static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int count = random.nextInt(6); count > 0; count--) {
      text.appendCodePoint(CHARACTERS[random.nextInt(CHARACTERS.length)]);
    }
    return text.toString();
  }
}
