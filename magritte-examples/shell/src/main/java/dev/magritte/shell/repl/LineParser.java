package dev.magritte.shell.repl;

import dev.magritte.Engine;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import java.time.Duration;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine whether a line goes on, and which word the cursor is in. */
final class LineParser implements Parser {
  /** Compiling runs macros, and an endless one must not freeze the editor. */
  private final Engine judge =
      Engine.builder().limits(Limits.defaults().withTimeout(Duration.ofSeconds(1))).build();

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    boolean decides = context == ParseContext.ACCEPT_LINE;
    if (decides && isIncomplete(line)) {
      throw new EOFError(-1, -1, "the line is incomplete");
    }
    // JLine's cursor counts code points, of which an emoji is one, and not chars.
    int passed = Math.min(cursor, line.codePointCount(0, line.length()));
    return Word.at(line, line.offsetByCodePoints(0, passed));
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  private boolean isIncomplete(String line) {
    try {
      judge.compile(line);
      return false;
    } catch (MagritteException error) {
      return error.kind() == MagritteException.Kind.INCOMPLETE;
    }
  }
}
