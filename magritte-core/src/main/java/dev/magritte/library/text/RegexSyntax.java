package dev.magritte.library.text;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the structure of a regular expression that RE2/J has accepted. Which characters a class or
 * an escape stands for is left to RE2/J, so that it has one definition.
 */
final class RegexSyntax {
  sealed interface Part {}

  record OneOf(IntPredicate characters) implements Part {}

  record At(Anchor anchor) implements Part {}

  record Sequence(List<Part> parts) implements Part {}

  record Either(Part first, Part second) implements Part {}

  record Group(int number, Part body) implements Part {}

  record Repeat(Part body, int least, int most, boolean isGreedy) implements Part {}

  /** A place between two characters, either of which is -1 at an end of the text. */
  enum Anchor {
    TEXT_START,
    TEXT_END,
    LINE_START,
    LINE_END,
    WORD_EDGE,
    NO_WORD_EDGE;

    boolean holds(int before, int after) {
      return switch (this) {
        case TEXT_START -> before < 0;
        case TEXT_END -> after < 0;
        case LINE_START -> before < 0 || before == '\n';
        case LINE_END -> after < 0 || after == '\n';
        case WORD_EDGE -> isWord(before) != isWord(after);
        case NO_WORD_EDGE -> isWord(before) == isWord(after);
      };
    }

    /** Returns one character for all those that no anchor can tell from the given one. */
    static char standIn(char c) {
      return c == '\n' ? c : isWord(c) ? 'a' : ' ';
    }

    private static boolean isWord(int c) {
      return c == '_' || (c >= 0 && c < 0x80 && Character.isLetterOrDigit(c));
    }
  }

  static final int UNBOUNDED = -1;

  private static final int SIZE_OF_ONE_CHARACTER = Pattern.compile("a").programSize();
  private static final Pattern LEADING_FLAGS = Pattern.compile("^\\(\\?[ims]+\\)");
  private static final Pattern COUNTS = Pattern.compile("\\{(0|[1-9]\\d*)(,(0|[1-9]\\d*)?)?\\}");

  private final String regex;
  private final String flags;
  private final Map<String, OneOf> classes = new HashMap<>();
  private int at;
  private int groups;
  private boolean isUnderstood = true;

  private RegexSyntax(String regex) {
    this.regex = regex;
    at = LEADING_FLAGS.matcher(regex).find() ? regex.indexOf(')') + 1 : 0;
    flags = regex.substring(0, at);
  }

  /** Returns null for the rarer syntax, such as quoting, octal escapes and flags in the middle. */
  static @Nullable Part parse(String regex) {
    RegexSyntax syntax = new RegexSyntax(regex);
    Part whole = syntax.alternatives();
    boolean isWhole = syntax.isUnderstood && syntax.at == regex.length();
    return isWhole && !syntax.mayConfuseCases() ? whole : null;
  }

  /**
   * RE2/J takes {@code A} and {@code [Aa]} for the same when it merges alternatives. Such patterns
   * are left to it, so that an answer never depends on how often a pattern has been used.
   */
  private boolean mayConfuseCases() {
    if (regex.indexOf('|') < 0 || flags.contains("i")) {
      return false;
    }
    for (String token : classes.keySet()) {
      char upper = token.charAt(0);
      char lower = Character.toLowerCase(upper);
      if (upper != lower && ((endsAlternative(upper) && endsAlternative(lower)) || pairs(upper))) {
        return true;
      }
    }
    return false;
  }

  private boolean endsAlternative(char c) {
    return regex.contains(c + "|") || regex.contains(c + ")");
  }

  private boolean pairs(char upper) {
    return classes.values().stream()
        .map(OneOf::characters)
        .anyMatch(
            in -> in.test(upper) && in.test(Character.toLowerCase(upper)) && !in.test(upper + 1));
  }

  private Part alternatives() {
    List<Part> parts = new ArrayList<>();
    while (isUnderstood && at < regex.length() && "|)".indexOf(regex.charAt(at)) < 0) {
      parts.add(repeated(operand()));
    }
    Part first = new Sequence(parts);
    return skip("|") ? new Either(first, alternatives()) : first;
  }

  private Part repeated(Part body) {
    if (skip("*")) {
      return new Repeat(body, 0, UNBOUNDED, !skip("?"));
    } else if (skip("+")) {
      return new Repeat(body, 1, UNBOUNDED, !skip("?"));
    } else if (skip("?")) {
      return new Repeat(body, 0, 1, !skip("?"));
    } else if (!regex.startsWith("{", at)) {
      return body;
    }
    String token = regex.substring(at, Regexes.tokenEnd(regex, at));
    if (!COUNTS.matches(token)) {
      return body;
    }
    at += token.length();
    String[] counts = token.substring(1, token.length() - 1).split(",", -1);
    String last = counts[counts.length - 1];
    int most = last.isEmpty() ? UNBOUNDED : Integer.parseInt(last);
    // RE2/J drops what is repeated no times, and then reports its groups in its own way.
    isUnderstood &= most != 0;
    return new Repeat(body, Integer.parseInt(counts[0]), most, !skip("?"));
  }

  private Part operand() {
    if (skip("(")) {
      return group();
    }
    int end = Regexes.tokenEnd(regex, at);
    String token = regex.substring(at, end);
    at = end;
    boolean byLine = flags.contains("m");
    return switch (token) {
      case "^" -> new At(byLine ? Anchor.LINE_START : Anchor.TEXT_START);
      case "$" -> new At(byLine ? Anchor.LINE_END : Anchor.TEXT_END);
      case "\\A" -> new At(Anchor.TEXT_START);
      case "\\z" -> new At(Anchor.TEXT_END);
      case "\\b" -> new At(Anchor.WORD_EDGE);
      case "\\B" -> new At(Anchor.NO_WORD_EDGE);
      default -> classes.computeIfAbsent(token, this::oneOf);
    };
  }

  private Part group() {
    boolean captures = !skip("?:");
    if (captures && (skip("?P<") || skip("?<"))) {
      at = regex.indexOf('>', at) + 1;
    }
    int number = captures ? ++groups : 0;
    Part body = alternatives();
    isUnderstood &= skip(")");
    return captures ? new Group(number, body) : body;
  }

  private OneOf oneOf(String token) {
    char first = token.charAt(0);
    boolean isEscape = first == '\\';
    isUnderstood &=
        !Character.isSurrogate(first)
            && "*+?".indexOf(first) < 0
            && !(isEscape && "Q01234567".indexOf(token.charAt(1)) >= 0);
    if (isUnderstood && (token.length() > 1 || first == '.' || flags.contains("i"))) {
      try {
        Pattern alone = Pattern.compile(flags + token);
        isUnderstood = alone.programSize() == SIZE_OF_ONE_CHARACTER;
        return new OneOf(c -> alone.matches(Character.toString(c)));
      } catch (PatternSyntaxException e) {
        // The token is only the start of an escape, as in \pL.
        isUnderstood = false;
      }
    }
    return new OneOf(c -> c == first);
  }

  private boolean skip(String text) {
    boolean isNext = regex.startsWith(text, at);
    at += isNext ? text.length() : 0;
    return isNext;
  }
}
