package dev.magritte.format.template;

import dev.magritte.common.Limits;
import dev.magritte.format.BoundedText;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Fills a printf-like template. Unlike Java's formatter it knows no locale and bounds its work. */
public final class Template {
  private static final int MOST_WIDTH = 100_000;
  private static final int NONE = -1;

  private final String template;
  private final Limits limits;
  private int position;
  private String flags = "";
  private int width;
  private int precision;

  private Template(String template, Limits limits) {
    this.template = template;
    this.limits = limits;
  }

  public static String fill(String template, List<Object> values, Limits limits) {
    return new Template(template, limits).fill(values);
  }

  private String fill(List<Object> values) {
    BoundedText text = new BoundedText(limits);
    int wanted = 0;
    for (int at = template.indexOf('%'); at >= 0; at = template.indexOf('%', position)) {
      text.write(template.substring(position, at));
      char conversion = readDirective(at);
      if (conversion == '%' || conversion == 'n') {
        text.write(conversion == '%' ? "%" : "\n");
      } else if (wanted++ < values.size()) {
        text.write(convert(conversion, values.get(wanted - 1)));
      }
    }
    if (wanted != values.size()) {
      String noun = wanted == 1 ? " value" : " values";
      throw new Crash(
          "the format "
              + Printer.brief(template)
              + " takes "
              + wanted
              + noun
              + ", but got "
              + values.size());
    }
    text.write(template.substring(position));
    return text.take();
  }

  private char readDirective(int start) {
    position = start + 1;
    while (position < template.length() && "-+ 0,".indexOf(template.charAt(position)) >= 0) {
      position++;
    }
    flags = template.substring(start + 1, position);
    width = readCount();
    precision = NONE;
    if (template.startsWith(".", position)) {
      position++;
      precision = readCount();
    }
    if (position == template.length() || "sdifeExXob%n".indexOf(template.charAt(position)) < 0) {
      String found = template.substring(start, Math.min(position + 1, template.length()));
      throw new Crash(
          "the format has no directive "
              + Printer.brief(found)
              + "; it knows %s %d %f %e %x %o %b, and %% for a percent sign");
    }
    return template.charAt(position++);
  }

  private int readCount() {
    int count = 0;
    while (position < template.length() && isDigit(template.charAt(position))) {
      count = count * 10 + template.charAt(position++) - '0';
      if (count > MOST_WIDTH) {
        throw new Crash("a format's width or precision can be at most " + MOST_WIDTH);
      }
    }
    return count;
  }

  private String convert(char conversion, Object value) {
    if (conversion == 's') {
      String text = Printer.print(value, limits);
      boolean cuts = precision != NONE && text.codePointCount(0, text.length()) > precision;
      return pad(cuts ? text.substring(0, text.offsetByCodePoints(0, precision)) : text);
    }
    Number number = Numbers.of(value, limits);
    if (number instanceof Double real && !Double.isFinite(real)) {
      return pad(real.toString());
    }
    BigDecimal exact = new BigDecimal(Printer.print(number, limits));
    // Converting between digits and binary takes more than linear time.
    Work.spend(64L * (exact.precision() + precision));
    int places = precision == NONE ? 6 : precision;
    if (conversion == 'f') {
      BigDecimal rounded = exact.setScale(places, RoundingMode.HALF_UP);
      return signed(rounded.signum(), grouped(rounded.abs().toPlainString()));
    } else if (conversion == 'e' || conversion == 'E') {
      return signed(exact.signum(), scientific(exact.abs(), places, conversion));
    } else if (!Numbers.isWhole(exact)) {
      throw Values.expected("a whole number for %" + conversion + " (%.0f rounds)", value);
    }
    int radix =
        conversion == 'b' ? 2 : conversion == 'o' ? 8 : "xX".indexOf(conversion) < 0 ? 10 : 16;
    String digits = exact.toBigInteger().abs().toString(radix);
    digits = "0".repeat(Math.max(0, precision - digits.length())) + digits;
    digits = conversion == 'X' ? digits.toUpperCase(Locale.ROOT) : digits;
    return signed(exact.signum(), radix == 10 ? grouped(digits) : digits);
  }

  private static String scientific(BigDecimal magnitude, int places, char mark) {
    BigDecimal rounded = magnitude.round(new MathContext(places + 1, RoundingMode.HALF_UP));
    int exponent = rounded.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
    BigDecimal mantissa = rounded.movePointLeft(exponent).setScale(places, RoundingMode.HALF_UP);
    String sign = exponent < 0 ? "-" : "+";
    int size = Math.abs(exponent);
    return mantissa.toPlainString() + mark + sign + (size < 10 ? "0" : "") + size;
  }

  private String grouped(String digits) {
    if (!flags.contains(",")) {
      return digits;
    }
    int point = digits.contains(".") ? digits.indexOf('.') : digits.length();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < point; i++) {
      text.append(i > 0 && (point - i) % 3 == 0 ? "," : "").append(digits.charAt(i));
    }
    return text.append(digits, point, digits.length()).toString();
  }

  private String signed(int signum, String digits) {
    String sign = signum < 0 ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
    int zeros = flags.contains("0") && !flags.contains("-") ? width - sign.length() : 0;
    return pad(sign + "0".repeat(Math.max(0, zeros - digits.length())) + digits);
  }

  private String pad(String text) {
    String spaces = " ".repeat(Math.max(0, width - text.codePointCount(0, text.length())));
    return flags.contains("-") ? text + spaces : spaces + text;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
