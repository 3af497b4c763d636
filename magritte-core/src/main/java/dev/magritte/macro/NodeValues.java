package dev.magritte.macro;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.Source;
import dev.magritte.syntax.Lexer;
import dev.magritte.syntax.Skeleton;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** Turns the nodes of one use of a macro into vectors, and the macro's output into lines. */
final class NodeValues {
  private record Original(Skeleton node, int size) {}

  private static final String SHAPES =
      "[tok TYPE VALUE], [nested OPEN CLOSE NODES…] or [item NODES…]";

  /** The nodes that were handed in keep their own places in the source. */
  private final IdentityHashMap<Object, Original> originals = new IdentityHashMap<>();

  private int nodesHandedIn;

  private final Limits limits;
  private final Growth growth;
  private final Location use;

  NodeValues(Limits limits, Growth growth, Location use) {
    this.limits = limits;
    this.growth = growth;
    this.use = use;
  }

  /** Returns the nodes that a value stands for in a quote's hole. */
  static Object[] forHole(Object value) {
    if (isNode(value)) {
      return new Object[] {value};
    }
    Object[] nodes = Vectors.is(value) ? Vectors.of(value).values() : new Object[] {value};
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] instanceof String || Numbers.is(nodes[i])) {
        nodes[i] = Vector.of("tok", nodes[i] instanceof String ? "STRING" : "NUM", nodes[i]);
      } else if (!isNode(nodes[i])) {
        throw Values.expected("nodes, strings or numbers to fill a hole", nodes[i]);
      }
    }
    return nodes;
  }

  private static boolean isNode(Object value) {
    return isTagged(value, "tok") || isTagged(value, "nested") || isTagged(value, "item");
  }

  private static boolean isTagged(Object value, String tag) {
    return Vectors.is(value) && Vectors.size(value) > 0 && tag.equals(Vectors.at(value, 0));
  }

  Object[] values(List<Skeleton> nodes, Object... before) {
    Object[] values = Arrays.copyOf(before, before.length + nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      int earlier = nodesHandedIn++;
      Object value = value(nodes.get(i));
      originals.put(value, new Original(nodes.get(i), nodesHandedIn - earlier));
      values[before.length + i] = value;
    }
    return values;
  }

  private Object value(Skeleton node) {
    TokenType type = node.type();
    if (node instanceof Token token) {
      Object number = type == TokenType.NUMBER ? Numerals.parse(token.value(), limits) : null;
      return Vector.of("tok", TokenNames.of(type), number != null ? number : token.value());
    } else if (node instanceof Skeleton.Nested nested) {
      return Vector.of(values(nested.nodes(), "nested", type.symbol(), type.closer().symbol()));
    }
    return Vector.of(values(((Skeleton.Item) node).nodes(), "item"));
  }

  /** Makes a line of each item, and one of each run of other nodes. */
  List<Skeleton.Item> lines(Object[] values) {
    List<Skeleton.Item> lines = new ArrayList<>();
    for (int start = 0, end; start < values.length; start = end) {
      end = start + 1;
      if (isTagged(values[start], "item")) {
        item(values[start], lines);
      } else {
        while (end < values.length && !isTagged(values[end], "item")) {
          end++;
        }
        lines.add(new Skeleton.Item(words(Arrays.copyOfRange(values, start, end), false), use));
      }
    }
    return lines;
  }

  private void item(Object item, List<Skeleton.Item> lines) {
    growth.enter(use);
    Object[] children = children(item, 1);
    boolean onlyItems = true;
    for (Object child : children) {
      onlyItems &= isTagged(child, "item");
    }
    if (onlyItems) {
      lines.addAll(lines(children));
    } else {
      lines.add(new Skeleton.Item(words(children, false), use));
    }
    growth.leave();
  }

  /** An item among words gives its own words. */
  private List<Skeleton> words(Object[] values, boolean inString) {
    List<Skeleton> nodes = new ArrayList<>();
    for (Object value : values) {
      growth.enter(use);
      if (isTagged(value, "item")) {
        nodes.addAll(words(children(value, 1), inString));
      } else {
        nodes.add(node(value, inString));
      }
      growth.leave();
    }
    return nodes;
  }

  private Skeleton node(Object value, boolean inString) {
    Original original = originals.get(value);
    if (original != null) {
      growth.add(original.size() - 1, use);
      return original.node();
    }
    int size = isNode(value) ? Vectors.size(value) : 0;
    if (isTagged(value, "tok") && (size == 2 || size == 3)) {
      return token(Vectors.at(value, 1), size == 2 ? "" : Vectors.at(value, 2));
    } else if (!isTagged(value, "nested") || size < 3) {
      throw new Crash("a macro must output " + SHAPES + ", not " + Printer.brief(value));
    }
    TokenType type = bracket(Vectors.at(value, 1), Vectors.at(value, 2), inString);
    Object[] children = children(value, 3);
    List<Skeleton> nodes =
        type.freesNewlines()
            ? words(children, type == TokenType.OPEN_INTERPOLATION)
            : List.copyOf(lines(children));
    return new Skeleton.Nested(type, nodes, use);
  }

  private static TokenType bracket(Object open, Object close, boolean inString) {
    for (TokenType type : TokenType.values()) {
      if (type.opens() && type.symbol().equals(open) && type.closer().symbol().equals(close)) {
        return inString && type == TokenType.OPEN_BRACE ? TokenType.OPEN_HOLE : type;
      }
    }
    throw new Crash(Printer.brief(Vector.of(open, close)) + " is no pair of brackets");
  }

  private Token token(Object typeName, Object value) {
    TokenType type = typeName instanceof String name ? TokenNames.find(name) : null;
    if (type == null) {
      throw new Crash("no type of token is named " + Printer.brief(typeName));
    } else if (!(value instanceof String || Numbers.is(value))) {
      throw Values.expected("a string or a number as a token's value", value);
    }
    String text = Printer.print(value, limits);
    growth.add(text.length() / 16, use);
    return new Token(checked(type, text), text, use);
  }

  /** Holds a token to what could have been typed, so that the code can be written out again. */
  private static TokenType checked(TokenType type, String text) {
    String sigil =
        switch (type) {
          case DYNAMIC -> "$";
          case LEXICAL -> "%";
          case BINDER -> "?";
          case BARE -> "";
          default -> null;
        };
    if (sigil == null) {
      return type;
    }
    Lexer lexer = new Lexer(Source.of("word " + sigil + text));
    lexer.next();
    Token token = lexer.next();
    if (token.type() == type && token.value().equals(text)) {
      return type;
    }
    if (type == TokenType.BARE) {
      return TokenType.STRING;
    }
    throw new Crash(Printer.brief(text) + " cannot be a variable's name");
  }

  private static Object[] children(Object node, int from) {
    return Vectors.of(node).slice(from, Vectors.size(node)).values();
  }
}
