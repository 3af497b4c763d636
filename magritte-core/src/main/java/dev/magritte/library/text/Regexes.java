package dev.magritte.library.text;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import dev.magritte.value.Work;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Compiles regular expressions of bounded size, and keeps the recent ones. Thread-safe. */
final class Regexes {
  private static final int MOST_SIZE = 5000;
  private static final int MOST_NESTING = 100;
  private static final int MOST_GROUPS = 200;

  /** What the cache may hold, in instructions. */
  private static final int CACHE_WEIGHT = 30_000;

  private static final Map<String, Regex> CACHE = new ConcurrentHashMap<>();
  private static int weight;

  private Regexes() {}

  static Regex compile(String regex) {
    Regex known = CACHE.get(regex);
    return known != null ? known : compileAnew(regex);
  }

  private static Regex compileAnew(String regex) {
    checkSize(regex);
    if (CaseFolding.wouldHang(regex)) {
      throw refused(regex, "cannot ignore the case of U+1C80 to U+1C88; leave out (?i) or them");
    }
    Regex compiled;
    try {
      compiled = new Regex(Pattern.compile(regex));
    } catch (PatternSyntaxException e) {
      throw refused(regex, "is malformed: " + e.getDescription() + detail(e.getPattern(), regex));
    }
    if (compiled.groupCount() > MOST_GROUPS) {
      throw refused(regex, "has more than " + MOST_GROUPS + " groups");
    }
    keep(regex, compiled);
    Work.spendOnItems(regex.length() + compiled.size());
    return compiled;
  }

  /** Starting afresh when full keeps look-ups free of locks. */
  private static synchronized void keep(String regex, Regex compiled) {
    int cost = 50 + regex.length() + compiled.size() * (1 + compiled.groupCount() / 8);
    if (weight + cost > CACHE_WEIGHT) {
      CACHE.clear();
      weight = 0;
    }
    weight += cost;
    CACHE.put(regex, compiled);
  }

  private static String detail(String part, String regex) {
    boolean unsupported =
        part.startsWith("(?=")
            || part.startsWith("(?!")
            || part.startsWith("(?<=")
            || part.startsWith("(?<!")
            || (part.length() == 2 && part.charAt(0) == '\\' && Character.isDigit(part.charAt(1)));
    return (part.isEmpty() || part.equals(regex) ? "" : " at " + part)
        + (unsupported ? "; RE2 syntax has no lookaround and no backreferences" : "");
  }

  /** Works out the size with every counted repeat written out, which is how it is compiled. */
  private static void checkSize(String regex) {
    long[] sizes = new long[MOST_NESTING + 1];
    int depth = 0;
    long last = 0;
    for (int at = 0; at < regex.length(); ) {
      char c = regex.charAt(at);
      int end = tokenEnd(regex, at);
      int times = c == '{' ? repeatCount(regex.substring(at, end)) : -1;
      if (c == '(') {
        if (++depth > MOST_NESTING) {
          throw refused(regex, "is nested more than " + MOST_NESTING + " deep");
        }
        sizes[depth] = 0;
      } else if (c == ')' && depth > 0) {
        // A group such as (?i) is no operand, so a repeat after it applies to what came before.
        last = Math.max(sizes[depth] + 1, setsFlags(regex, at) ? last : 0);
        sizes[depth - 1] += sizes[depth--] + 1;
      } else if (times >= 0) {
        sizes[depth] += last * Math.max(0, times - 1);
        last *= Math.max(1, times);
      } else {
        sizes[depth] += regex.startsWith("\\Q", at) ? end - at : 1;
        boolean isOperator = "*+?".indexOf(c) >= 0 || regex.startsWith("\\Q\\E", at);
        last = isOperator || setsFlags(regex, at) ? last : 1;
      }
      if (sizes[depth] > MOST_SIZE || end > 10 * MOST_SIZE) {
        throw refused(
            regex,
            "is too large: with its repeats written out it has over " + MOST_SIZE + " parts");
      }
      at = end;
    }
  }

  /** Tells whether the character at an index is inside, or ends, a group like {@code (?i)}. */
  private static boolean setsFlags(String regex, int at) {
    int start = at;
    while (start > 0 && "imsU-".indexOf(regex.charAt(start - 1)) >= 0) {
      start--;
    }
    return regex.startsWith("(?", start - 2) && "imsU-)".indexOf(regex.charAt(at)) >= 0;
  }

  static int tokenEnd(String regex, int at) {
    if (regex.startsWith("\\Q", at)) {
      return after(regex, "\\E", at + 2);
    } else if (regex.charAt(at) == '\\') {
      return escapeEnd(regex, at);
    } else if (regex.charAt(at) == '[') {
      return classEnd(regex, at);
    }
    int end = at + 1;
    if (regex.charAt(at) == '{') {
      while (end < regex.length() && "0123456789,".indexOf(regex.charAt(end)) >= 0) {
        end++;
      }
      return regex.startsWith("}", end) ? end + 1 : at + 1;
    }
    return end;
  }

  private static int escapeEnd(String regex, int at) {
    boolean braced = regex.startsWith("{", at + 2) && "xpP".indexOf(regex.charAt(at + 1)) >= 0;
    return braced ? after(regex, "}", at) : Math.min(at + 2, regex.length());
  }

  private static int classEnd(String regex, int start) {
    int first = regex.startsWith("[^", start) ? start + 2 : start + 1;
    int at = first;
    while (at < regex.length() && (regex.charAt(at) != ']' || at == first)) {
      int nameEnd = regex.startsWith("[:", at) ? regex.indexOf(":]", at) : -1;
      if (nameEnd >= 0 && nameEnd - at <= "[:^xdigit".length()) {
        at = nameEnd + 2;
      } else {
        at = regex.charAt(at) == '\\' ? escapeEnd(regex, at) : at + 1;
      }
    }
    return Math.min(at + 1, regex.length());
  }

  private static int after(String regex, String mark, int from) {
    int at = regex.indexOf(mark, from);
    return at < 0 ? regex.length() : at + mark.length();
  }

  /** Returns the larger count of a token like <code>{2,5}</code>, or -1 for a lone brace. */
  private static int repeatCount(String token) {
    int most = -1;
    int count = 0;
    for (int i = 1; i < token.length(); i++) {
      char c = token.charAt(i);
      count = c == ',' || c == '}' ? 0 : Math.min(count * 10 + c - '0', 100 * MOST_SIZE);
      most = Math.max(most, count);
    }
    return most;
  }

  private static Crash refused(String regex, String why) {
    return new Crash("the regular expression " + Printer.brief(regex) + " " + why);
  }
}
