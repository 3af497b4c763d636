package dev.magritte.library.encoding;

import dev.magritte.common.Limits;
import dev.magritte.library.support.Texts;
import dev.magritte.system.io.Marshalling;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.IntPredicate;

/** Converts between bytes and text, and refuses a conversion that would lose something. */
final class Bytes {
  private Bytes() {}

  /** Returns the bytes that a value stands for, which must not be changed. */
  static byte[] of(Object given, Limits limits) {
    Object value = Values.read(given);
    Object data = Vectors.is(value) ? value : Texts.of(value, limits);
    Work.allocate(data instanceof String text ? text.length() : 0);
    byte[] bytes = Marshalling.BYTES.encode(data, limits);
    Work.spend(bytes.length);
    return bytes;
  }

  /** Counts a new array as the script's memory, where it would pass for the host's. */
  static byte[] kept(byte[] bytes) {
    Work.keepCopy(bytes, bytes.length);
    return bytes;
  }

  static byte[] encode(String text, Charset encoding) {
    if (!encoding.canEncode()) {
      throw new Crash("Java can only read the encoding " + encoding);
    }
    Work.allocate(3L * text.length());
    CharBuffer rest = CharBuffer.wrap(text);
    try {
      ByteBuffer encoded = encoding.newEncoder().encode(rest);
      byte[] bytes = new byte[encoded.remaining()];
      encoded.get(bytes);
      return bytes;
    } catch (CharacterCodingException e) {
      String character = Character.toString(text.codePointAt(rest.position()));
      throw new Crash(encoding + " has no bytes for the character " + Printer.brief(character));
    }
  }

  static String decode(byte[] bytes, Charset encoding) {
    Work.allocate(3L * bytes.length);
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    try {
      return encoding.newDecoder().decode(rest).toString();
    } catch (CharacterCodingException e) {
      throw new Crash(
          "the bytes are not %s text: the byte at index %d is 0x%02x"
              .formatted(encoding, rest.position(), bytes[rest.position()]));
    }
  }

  static String toBase64(byte[] bytes, boolean isForUrl, Limits limits) {
    long length = (bytes.length + 2L) / 3 * 4;
    OverLimit.checkLength(length, limits);
    Work.allocate(2 * length);
    return (isForUrl ? Base64.getUrlEncoder().withoutPadding() : Base64.getEncoder())
        .encodeToString(bytes);
  }

  /** Reads both alphabets, with or without padding and line breaks. */
  static byte[] fromBase64(String text) {
    String digits =
        digits(text, "Base64", c -> Character.isLetterOrDigit(c) || "+/-_=".indexOf(c) >= 0);
    try {
      return kept(Base64.getDecoder().decode(digits.replace('-', '+').replace('_', '/')));
    } catch (IllegalArgumentException e) {
      throw new Crash(Printer.brief(text) + " is not Base64: its length or its padding is wrong");
    }
  }

  static String toHex(byte[] bytes, Limits limits) {
    OverLimit.checkLength(2L * bytes.length, limits);
    Work.allocate(4L * bytes.length);
    return HexFormat.of().formatHex(bytes);
  }

  static byte[] fromHex(String text) {
    String digits = digits(text, "hexadecimal", HexFormat::isHexDigit);
    if (digits.length() % 2 != 0) {
      throw new Crash(Printer.brief(text) + " has an odd number of hexadecimal digits");
    }
    return kept(HexFormat.of().parseHex(digits));
  }

  /** Returns a text without its white space, if all the rest are ASCII digits of a notation. */
  private static String digits(String text, String notation, IntPredicate isDigit) {
    Work.allocate(3L * text.length());
    StringBuilder digits = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < 0x80 && isDigit.test(c)) {
        digits.append(c);
      } else if (!Texts.isSpace(c)) {
        throw new Crash(
            "%s is not %s: it has %s at index %d"
                .formatted(
                    Printer.brief(text),
                    notation,
                    Printer.brief(Character.toString(text.codePointAt(i))),
                    i));
      }
    }
    return digits.toString();
  }
}
