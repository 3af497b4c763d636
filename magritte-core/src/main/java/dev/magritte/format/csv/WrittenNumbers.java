package dev.magritte.format.csv;

import dev.magritte.value.Numerals;
import java.util.regex.Pattern;

/** Knows the numbers that people write with a sign, which a spreadsheet does not run. */
final class WrittenNumbers {
  /** No amount is longer, and the bound keeps the pattern's recursion shallow. */
  private static final int MOST_LENGTH = 100;

  private static final Pattern SIGNED =
      Pattern.compile(
          """
          \\p{Zs}* [-+]
          (?: (?: \\p{Zs}? \\p{Sc} )? \\p{Zs}?
              (?: (?: \\d+ | \\d{1,3} ([.,'’\\p{Zs}]) (?: \\d{2,3} \\1 )* \\d{3} ) (?: [.,] \\d* )?
                | [.,] \\d+ )
              (?: [eE] [-+]? \\d+ )?
              (?: \\p{Zs}? [%‰\\p{Sc}] )?
          )? \\p{Zs}*
          """,
          Pattern.COMMENTS);

  private WrittenNumbers() {}

  /** Tells whether a cell is a lone sign, or one number such as -2,610.12, -5.99% or -$5. */
  static boolean isNumberOrSign(String cell) {
    return Numerals.spellsNumber(cell)
        || (cell.length() <= MOST_LENGTH && SIGNED.matcher(cell).matches());
  }
}
