package dev.magritte.format.csv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to write CSV.
 *
 * @param header whether to write a header row
 * @param columns the names of the columns, or null to use the first row's keys
 * @param decimal the mark before a number's fraction
 * @param text the columns that keep their decimal points, by name or, with no names, by index
 * @param bom whether the text starts with a byte-order mark
 */
public record CsvStyle(
    char separator,
    boolean header,
    @Nullable List<String> columns,
    boolean escapesFormulas,
    char decimal,
    List<String> text,
    boolean bom) {}
