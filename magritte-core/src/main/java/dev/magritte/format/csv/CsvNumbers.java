package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import dev.magritte.format.Spaces;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Deals with numbers that are spelled with a decimal comma or with groups of thousands. Fields stay
 * text: an option respells such a number so that arithmetic accepts it.
 */
final class CsvNumbers {
  private static final String SPACES = " \u00A0\u202F\u2009";
  private static final String GROUPS_BESIDE_COMMA = ".'\u2019" + SPACES;

  private final Origin origin;
  private final List<String> textColumns;
  private final boolean respells;
  private final boolean refuses;
  private final char decimal;
  private final String groupMarks;
  private final BitSet holdsText = new BitSet();

  /** Null unless the point is only presumed to group thousands. */
  private final @Nullable CsvPoints points;

  CsvNumbers(Origin origin, CsvOptions options, char separator) {
    this.origin = origin;
    this.textColumns = options.text();
    Character thousands = options.thousands();
    Character implied = thousands != null && thousands == '.' ? Character.valueOf(',') : null;
    Character given = options.decimal() == null ? implied : options.decimal();
    decimal = given == null ? '.' : given;
    respells = decimal == ',' || thousands != null;
    // Where commas separate fields, one inside a field was quoted on purpose.
    refuses = given == null && thousands == null && separator != ',';
    points = respells && thousands == null ? new CsvPoints(origin) : null;
    if (thousands == null) {
      groupMarks = GROUPS_BESIDE_COMMA;
    } else {
      groupMarks = thousands == ' ' ? SPACES : thousands.toString();
    }
  }

  /** Returns the field as the script gets it. */
  String read(String field, int column, @Nullable String name, long line) {
    if (!(respells || (refuses && !holdsText.get(column))) || field.isEmpty()) {
      return field;
    } else if (textColumns.contains(name == null ? Integer.toString(column) : name)) {
      return field;
    }
    String bare = Spaces.strip(field);
    if (respells) {
      String plain = respell(bare, decimal, groupMarks);
      if (points != null) {
        points.see(bare, plain, column, name, line);
      }
      return plain == null || isAddress(bare) ? field : plain;
    } else if (hasDecimalComma(bare)) {
      boolean mayBeGrouped = respell(bare, '.', ",") != null;
      throw origin.error(
          line,
          Printer.brief(field)
              + " in column "
              + (name == null ? Integer.toString(column + 1) : Printer.brief(name))
              + " may have a decimal comma; { decimal = , } reads it so"
              + (mayBeGrouped ? ", { thousands = , } as thousands" : "")
              + ", and { decimal = . } leaves it as text");
    } else if (!bare.isEmpty()
        && !Numerals.spellsNumber(bare)
        && respell(bare, ',', GROUPS_BESIDE_COMMA) == null) {
      holdsText.set(column);
    }
    return field;
  }

  /** Tells whether a later row could still show that a number was respelled wrongly. */
  boolean isInDoubt() {
    return points != null && points.isInDoubt();
  }

  /** Tells whether a row has shown that. */
  boolean isRefuted() {
    return points != null && points.isRefuted();
  }

  static boolean hasDecimalComma(String field) {
    return field.indexOf(',') >= 0
        && respell(Spaces.strip(field), ',', GROUPS_BESIDE_COMMA) != null;
  }

  /** Tells whether two neighbouring fields could be the halves of one number. */
  static boolean splitsNumber(List<String> fields) {
    for (int i = 1; i < fields.size(); i++) {
      if (respell(fields.get(i - 1) + "," + fields.get(i), ',', ".") != null) {
        return true;
      }
    }
    return false;
  }

  /** Returns a number with a decimal point and no groups, or null if the text is not one. */
  private static @Nullable String respell(String text, char decimal, String groupMarks) {
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int at = digitsEnd(text, start);
    if (at == start) {
      return null;
    }
    StringBuilder plain = new StringBuilder().append(text, 0, at);
    boolean mayGroup = at - start <= 3 && text.charAt(start) != '0' && at < text.length();
    if (mayGroup && groupMarks.indexOf(text.charAt(at)) >= 0) {
      char mark = text.charAt(at);
      while (at < text.length() && text.charAt(at) == mark && digitsEnd(text, at + 1) == at + 4) {
        plain.append(text, at + 1, at + 4);
        at += 4;
      }
    }
    if (at == text.length()) {
      return plain.toString();
    } else if (text.charAt(at) != decimal) {
      return null;
    }
    String whole = plain.append('.').append(text, at + 1, text.length()).toString();
    return Numerals.spellsNumber(whole) ? whole : null;
  }

  /** An IPv4 address can look like billions in groups, and is far more likely. */
  private static boolean isAddress(String text) {
    String[] parts = text.length() < 13 ? new String[0] : text.split("\\.", -1);
    for (String part : parts) {
      boolean digits = !part.isEmpty() && digitsEnd(part, 0) == part.length();
      if (!digits || part.length() > 3 || part.startsWith("0") || Integer.parseInt(part) > 255) {
        return false;
      }
    }
    return parts.length == 4;
  }

  private static int digitsEnd(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
