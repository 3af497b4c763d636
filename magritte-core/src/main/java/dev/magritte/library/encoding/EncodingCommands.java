package dev.magritte.library.encoding;

import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.format.ValueParser;
import dev.magritte.format.json.Json;
import dev.magritte.library.support.Options;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Usage;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Commands that encode and decode one value. Text that stands for bytes is in UTF-8. */
public final class EncodingCommands {
  private static final Usage TO_BYTES = new Usage("to-bytes", 1, 2).withOptions("encoding");
  private static final Usage FROM_BYTES = new Usage("from-bytes", 1, 2).withOptions("encoding");
  private static final Usage TO_BASE64 = new Usage("to-base64", 1, 2).withOptions("url");
  private static final Usage URL_DECODE = new Usage("url-decode", 1, 2).withOptions("form");
  private static final Usage PARSE_JSON = new Usage("parse-json", 1, 2).withOptions("duplicates");

  private EncodingCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "to-bytes" -> Primitive.of(TO_BYTES, EncodingCommands::toBytes);
      case "from-bytes" -> Primitive.of(FROM_BYTES, EncodingCommands::fromBytes);
      case "to-base64" -> Primitive.of(TO_BASE64, EncodingCommands::toBase64);
      case "from-base64" -> Primitive.unary(name, (p, s) -> Bytes.fromBase64(text(p, s)));
      case "to-hex" -> Primitive.unary(name, (p, x) -> Bytes.toHex(bytes(p, x), p.limits()));
      case "from-hex" -> Primitive.unary(name, (p, s) -> Bytes.fromHex(text(p, s)));
      case "digest" ->
          Primitive.binary(name, (p, kind, x) -> Digests.digest(text(p, kind), bytes(p, x)));
      case "hmac" ->
          Primitive.variadic(
              name,
              3,
              3,
              (p, args) -> Digests.hmac(text(p, args[0]), bytes(p, args[1]), bytes(p, args[2])));
      case "url-encode" -> Primitive.unary(name, (p, x) -> Urls.encode(x, p.limits()));
      case "url-decode" -> Primitive.of(URL_DECODE, EncodingCommands::urlDecode);
      case "parse-json" -> Primitive.of(PARSE_JSON, EncodingCommands::parseJson);
      case "random-uuid" ->
          Primitive.variadic(name, 0, 0, (p, args) -> UUID.randomUUID().toString());
      default -> null;
    };
  }

  private static String text(Proc p, Object value) {
    return Texts.of(value, p.limits());
  }

  private static byte[] bytes(Proc p, Object value) {
    return Bytes.of(value, p.limits());
  }

  private static Charset encoding(Options options) {
    return Objects.requireNonNullElse(options.encoding(), StandardCharsets.UTF_8);
  }

  private static byte[] toBytes(Proc p, Object[] args) {
    Options options = new Options(p, TO_BYTES, args);
    Object value = Values.read(options.only("TEXT"));
    byte[] bytes =
        Vectors.is(value)
            ? bytes(p, value).clone()
            : Bytes.encode(text(p, value), encoding(options));
    return Bytes.kept(bytes);
  }

  private static String fromBytes(Proc p, Object[] args) {
    Options options = new Options(p, FROM_BYTES, args);
    String text = Bytes.decode(bytes(p, options.only("BYTES")), encoding(options));
    OverLimit.checkLength(text.length(), p.limits());
    return text;
  }

  private static String toBase64(Proc p, Object[] args) {
    Options options = new Options(p, TO_BASE64, args);
    return Bytes.toBase64(bytes(p, options.only("DATA")), options.flag("url", false), p.limits());
  }

  private static String urlDecode(Proc p, Object[] args) {
    Options options = new Options(p, URL_DECODE, args);
    String text = text(p, options.only("TEXT"));
    return Urls.decode(options.flag("form", false) ? text.replace('+', ' ') : text);
  }

  private static Object parseJson(Proc p, Object[] args) {
    Options options = new Options(p, PARSE_JSON, args);
    Object given = options.only("TEXT");
    String text =
        given instanceof byte[] bytes
            ? Bytes.decode(bytes, StandardCharsets.UTF_8)
            : text(p, given);
    Repeats repeats =
        options.choice("duplicates", List.of(Repeats.ERROR, Repeats.FIRST, Repeats.LAST));
    ValueParser parser =
        Json.parser(
            new Origin("<text>", p.limits()), false, repeats == null ? Repeats.ERROR : repeats);
    parser.feed(text.startsWith("\uFEFF") ? text.substring(1) : text);
    Object value = parser.next();
    Object second = value == null ? null : parser.next();
    if (second == null) {
      parser.end();
      value = value == null ? parser.next() : value;
      second = value == null ? null : parser.next();
    }
    if (value == null) {
      throw new Crash("the text holds no JSON value");
    } else if (second != null) {
      throw new Crash("the text holds more than one JSON value; 'from-json' reads them all");
    }
    return value;
  }
}
