package dev.magritte.format.csv;

import dev.magritte.format.Repeats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to read CSV. A null leaves the choice to a guess.
 *
 * @param quote the quote character, or {@link #NO_QUOTE}
 * @param escape the character that makes the next one plain text, or null if there is none
 * @param header whether the text has a header row
 * @param names the keys of the columns, for text with no header row
 * @param skip the lines above the table
 * @param text the columns that are never taken for numbers
 * @param numbers the columns whose fields become numbers, or nil where they are empty
 */
public record CsvOptions(
    @Nullable Character separator,
    char quote,
    @Nullable Character escape,
    boolean header,
    @Nullable List<String> names,
    @Nullable Long skip,
    @Nullable Boolean trim,
    boolean ragged,
    boolean keepBlank,
    Repeats duplicates,
    LaterHeader laterHeader,
    @Nullable Character decimal,
    @Nullable Character thousands,
    List<String> text,
    List<String> numbers) {

  /** A noncharacter, which no text holds. */
  public static final char NO_QUOTE = '\uFFFF';

  /** What to do with a row that is the header again. */
  public enum LaterHeader {
    ERROR,
    SKIP,
    KEEP
  }
}
