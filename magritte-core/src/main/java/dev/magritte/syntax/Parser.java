package dev.magritte.syntax;

import dev.magritte.common.Limits;
import dev.magritte.common.Source;
import dev.magritte.syntax.Skeleton.Item;
import java.util.ArrayList;
import java.util.List;

/**
 * The last phase, skeleton items to syntax tree, and the way in to all three. Whatever is wrong is
 * thrown as a {@code MagritteException} of kind {@code SYNTAX}, {@code INCOMPLETE} or {@code
 * LIMIT}.
 */
public final class Parser {
  private Parser() {}

  /** Parses a whole script. */
  public static List<Line> parse(Source source, Limits limits) {
    SkeletonReader reader = new SkeletonReader(source, limits);
    LineParser parser = new LineParser(limits);
    List<Line> lines = new ArrayList<>(2);
    for (Item item = reader.next(); item != null; item = reader.next()) {
      parse(item, parser, lines);
    }
    return lines;
  }

  /** Parses items that a {@link SkeletonReader} gave, or that were rewritten since. */
  public static List<Line> parse(List<Item> items, Limits limits) {
    LineParser parser = new LineParser(limits);
    List<Line> lines = new ArrayList<>();
    for (Item item : items) {
      parse(item, parser, lines);
    }
    return lines;
  }

  private static void parse(Item item, LineParser parser, List<Line> lines) {
    try {
      Line plain = parser.plainCommand(item);
      if (plain != null) {
        lines.add(plain);
      } else {
        parser.addLine(item.nodes(), 0, lines);
      }
    } catch (StackOverflowError e) {
      throw Errors.outOfStack(item.at());
    }
  }
}
