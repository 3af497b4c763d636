package dev.magritte.macro;

import dev.magritte.common.Location;
import dev.magritte.syntax.Skeleton;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Rewrites {@code @quote LINE} as the command that outputs that line's nodes. */
final class Quote {
  // No text can spell these names as barewords, so no variable of a macro hides them.
  static final String OUTPUT = "@quote";
  static final String FILL = "@fill";
  static final String RENAME = "@rename";

  private final Set<String> holes = new HashSet<>();

  /** Takes a macro's definition. The variables that it binds are the holes of its quotes. */
  Quote(List<Skeleton> definition) {
    findVariables(definition);
  }

  List<Skeleton> command(List<Skeleton> line, Location at) {
    return List.of(new Token(TokenType.BARE, OUTPUT, at), vector(line, at, "item"));
  }

  private void findVariables(List<Skeleton> nodes) {
    int names = 0;
    for (int i = 0; i < nodes.size(); i++) {
      Skeleton node = nodes.get(i);
      if (node instanceof Skeleton.Item item) {
        findVariables(item.nodes());
      } else if (node instanceof Skeleton.Nested nested) {
        findVariables(nested.nodes());
      } else if (node.type() == TokenType.MACRO && ((Token) node).value().equals("quote")) {
        return;
      } else if (node.type() == TokenType.BINDER) {
        holes.add(((Token) node).value());
      } else if (node.type() == TokenType.EQUALS) {
        for (Skeleton name : nodes.subList(i - names, i)) {
          holes.add(((Token) name).value());
        }
      }
      names = node.type() == TokenType.BARE ? names + 1 : 0;
    }
  }

  private Skeleton vector(List<Skeleton> nodes, Location at, String... tags) {
    List<Skeleton> words = new ArrayList<>();
    for (String tag : tags) {
      words.add(string(tag, at));
    }
    for (int i = 0; i < nodes.size(); i++) {
      words.add(quoted(nodes.get(i), i > 0 && nodes.get(i - 1).type() == TokenType.ACCESS));
    }
    return new Skeleton.Nested(TokenType.OPEN_BRACKET, words, at);
  }

  private Skeleton quoted(Skeleton node, boolean isKey) {
    TokenType type = node.type();
    Location at = node.at();
    if (node instanceof Skeleton.Item item) {
      return vector(item.nodes(), at, "item");
    } else if (node instanceof Skeleton.Nested nested) {
      return vector(nested.nodes(), at, "nested", type.symbol(), type.closer().symbol());
    }
    String text = ((Token) node).value();
    // After '!' the lexer takes `@name` for a bareword.
    String hole =
        type == TokenType.MACRO
            ? text
            : isKey && type == TokenType.BARE && text.startsWith("@") ? text.substring(1) : "";
    if (holes.contains(hole)) {
      return substitution(FILL, new Token(TokenType.LEXICAL, hole, at));
    }
    boolean isName =
        (type == TokenType.BARE && !isKey)
            || type == TokenType.DYNAMIC
            || type == TokenType.LEXICAL
            || type == TokenType.BINDER;
    Skeleton value =
        isName && isPrivate(text) ? substitution(RENAME, string(text, at)) : string(text, at);
    return new Skeleton.Nested(
        TokenType.OPEN_BRACKET,
        List.of(string("tok", at), string(TokenNames.of(type), at), value),
        at);
  }

  private static boolean isPrivate(String name) {
    return name.matches("_[\\p{L}\\p{N}][\\p{L}\\p{N}_-]*");
  }

  private static Skeleton substitution(String command, Token argument) {
    Location at = argument.at();
    Skeleton line =
        new Skeleton.Item(List.of(new Token(TokenType.BARE, command, at), argument), at);
    return new Skeleton.Nested(TokenType.OPEN_PAREN, List.of(line), at);
  }

  private static Token string(String text, Location at) {
    return new Token(TokenType.STRING, text, at);
  }
}
