package dev.magritte.macro;

import dev.magritte.syntax.Skeleton;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The names of the types of token, as macros know them. */
final class TokenNames {
  private TokenNames() {}

  /** Returns the name that macros receive. */
  static String of(TokenType type) {
    return switch (type) {
      case DYNAMIC -> "VAR";
      case BINDER -> "BIND";
      case EQUALS -> "EQL";
      case NUMBER -> "NUM";
      default -> type.name();
    };
  }

  /** Returns the type that a macro means by a name, in either case, or null. */
  static @Nullable TokenType find(String name) {
    for (TokenType type : TokenType.values()) {
      if (of(type).equalsIgnoreCase(name) || type.name().equalsIgnoreCase(name)) {
        return type;
      }
    }
    // The spellings of the thesis's table of tokens.
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "variable" -> TokenType.DYNAMIC;
      case "lex_variable" -> TokenType.LEXICAL;
      case "keyword" -> TokenType.MACRO;
      case "equal" -> TokenType.EQUALS;
      case "d_per" -> TokenType.COMPENSATE;
      case "d_per_bang" -> TokenType.COMPENSATE_ALWAYS;
      case "d_amp" -> TokenType.AND;
      case "d_bar" -> TokenType.OR;
      case "d_bang" -> TokenType.ELSE;
      case "amp" -> TokenType.SPAWN;
      case "d_pipe" -> TokenType.PIPE;
      case "bang" -> TokenType.ACCESS;
      default -> null;
    };
  }

  /**
   * Rewrites each {@code [tok TYPE …]} in a macro's definition as the macro would receive it, so
   * that a pattern matches under any name of the type, and without an operator's symbol.
   */
  static Skeleton.Item respell(Skeleton.Item line) {
    return new Skeleton.Item(respell(line.nodes()), line.at());
  }

  private static List<Skeleton> respell(List<Skeleton> nodes) {
    List<Skeleton> respelled = new ArrayList<>(nodes.size());
    for (Skeleton node : nodes) {
      if (node instanceof Skeleton.Nested nested) {
        List<Skeleton> inner = respell(nested.nodes());
        if (nested.type() == TokenType.OPEN_BRACKET) {
          respellToken(inner);
        }
        respelled.add(new Skeleton.Nested(nested.type(), inner, nested.at()));
      } else {
        respelled.add(node instanceof Skeleton.Item item ? respell(item) : node);
      }
    }
    return respelled;
  }

  private static void respellToken(List<Skeleton> words) {
    TokenType type =
        words.size() >= 2 && bareword(words.get(0)).equals("tok")
            ? find(bareword(words.get(1)))
            : null;
    if (type != null) {
      words.set(1, new Token(TokenType.BARE, of(type), words.get(1).at()));
      if (words.size() == 2 && !type.symbol().isEmpty()) {
        words.add(new Token(TokenType.STRING, type.symbol(), words.get(1).at()));
      }
    }
  }

  private static String bareword(Skeleton node) {
    return node instanceof Token token && token.type() == TokenType.BARE ? token.value() : "";
  }
}
