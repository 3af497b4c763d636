package dev.magritte.shell.lsp;

import dev.magritte.common.Location;
import dev.magritte.common.Source;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** One version of a text. It converts between indexes and the protocol's lines and columns. */
final class Document {
  private static final Pattern LINE_BREAK = Pattern.compile("\r\n?|\n");

  final String uri;
  final Source source;
  private final String text;
  private final int[] lineStarts;

  /** The length of a byte-order mark, which the editor counts and a source does not. */
  private final int dropped;

  Document(String uri, String text) {
    this.uri = uri;
    this.text = text;
    this.source = Source.of(nameOf(uri), text);
    this.dropped = text.length() - source.text().length();
    IntStream later = LINE_BREAK.matcher(text).results().mapToInt(MatchResult::end);
    this.lineStarts = IntStream.concat(IntStream.of(0), later).toArray();
  }

  /** Returns the document of a file that a script imports. */
  static Document of(Source module) {
    Path file = Path.of(module.name()).toAbsolutePath().normalize();
    return new Document(file.toUri().toString(), module.text());
  }

  /** A position past the end of its line, or of the text, stands for that end. */
  int indexOf(Position position) {
    if (position.getLine() >= lineStarts.length) {
      return source.text().length();
    }
    int start = lineStarts[Math.max(0, position.getLine())];
    int index = start;
    while (index - start < position.getCharacter()
        && index < text.length()
        && "\r\n".indexOf(text.charAt(index)) < 0) {
      index++;
    }
    return Math.max(0, index - dropped);
  }

  Range rangeOf(Location location) {
    return new Range(positionOf(location.start()), positionOf(location.end()));
  }

  private Position positionOf(int index) {
    int found = Arrays.binarySearch(lineStarts, index + dropped);
    int line = found >= 0 ? found : -found - 2;
    return new Position(line, index + dropped - lineStarts[line]);
  }

  /** A script's imports count from its name. */
  private static String nameOf(String uri) {
    try {
      return uri.startsWith("file:") ? Path.of(URI.create(uri)).toString() : "<buffer>";
    } catch (IllegalArgumentException | FileSystemNotFoundException noFile) {
      return "<buffer>";
    }
  }
}
