package dev.magritte.library.text;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.magritte.library.text.Dfa.Answer;
import dev.magritte.library.text.RegexSyntax.Part;
import dev.magritte.value.Work;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A compiled regular expression. RE2/J defines its answers. Once it has searched enough text to
 * repay the making of automata, those give the answers that they can. Thread-safe.
 */
final class Regex {
  static final int CHARACTERS_BEFORE_AUTOMATA = 2000;

  /** Bounds the automata's memory, and the depth to which their making recurses. */
  private static final int MOST_SIZE_FOR_AUTOMATA = 1000;

  private record Automata(Nfa nfa, Dfa dfa) {}

  private final Pattern pattern;
  private final int size;

  // A race on these two can only make the automata late, or twice.
  private long charactersToGo = CHARACTERS_BEFORE_AUTOMATA;
  private @Nullable Automata automata;

  Regex(Pattern pattern) {
    this.pattern = pattern;
    size = pattern.programSize();
  }

  /** Returns the number of instructions, which bounds the work for each character of a text. */
  int size() {
    return size;
  }

  int groupCount() {
    return pattern.groupCount();
  }

  boolean isFoundIn(CharSequence text) {
    Answer answer = quickAnswer(text);
    if (answer != Answer.UNKNOWN) {
      return answer == Answer.FOUND;
    }
    Work.spend((long) size * text.length());
    return pattern.matcher(text).find();
  }

  /**
   * Returns where the first match and each of its groups start and end, with -1 for a group that
   * took no part, or null if there is no match.
   */
  int @Nullable [] boundsIn(CharSequence text) {
    Answer answer = quickAnswer(text);
    if (answer == Answer.ABSENT) {
      return null;
    }
    Work.spend((long) size * text.length());
    Automata made = automata;
    int[] bounds =
        answer == Answer.FOUND && made != null
            ? GroupSearch.bounds(made.nfa, made.dfa, text, groupCount())
            : null;
    return bounds != null ? bounds : boundsOf(pattern.matcher(text));
  }

  /** Returns the number of the group that has a name, or -1. */
  int groupNamed(String name) {
    return pattern.namedGroups().getOrDefault(name, -1);
  }

  /** Gives the bounds of each match in turn, with those of its groups only if they are wanted. */
  void forEachMatch(CharSequence text, boolean wantsGroups, Consumer<int[]> action) {
    if (quickAnswer(text) == Answer.ABSENT) {
      return;
    }
    Work.spend((long) size * text.length());
    Matcher matcher = pattern.matcher(text);
    for (int from = 0; from <= text.length() && matcher.find(from); ) {
      int[] bounds = foundBounds(matcher, wantsGroups ? groupCount() : 0);
      action.accept(bounds);
      from = bounds[1];
      if (bounds[0] == from) {
        // RE2/J would go on between the halves of a surrogate pair.
        from += from < text.length() ? Character.charCount(Character.codePointAt(text, from)) : 1;
      }
    }
  }

  Answer quickAnswer(CharSequence text) {
    Automata made = automata;
    if (made == null && charactersToGo > 0 && (charactersToGo -= text.length() + 1L) <= 0) {
      made = makeAutomata();
      automata = made;
    }
    return made == null ? Answer.UNKNOWN : made.dfa.search(text);
  }

  private @Nullable Automata makeAutomata() {
    Work.spendOnItems(size);
    String source = pattern.pattern();
    boolean isSmall = Math.max(size, source.length()) <= MOST_SIZE_FOR_AUTOMATA;
    Part whole = isSmall ? RegexSyntax.parse(source) : null;
    if (whole == null) {
      return null;
    }
    Nfa nfa = new Nfa(whole);
    // RE2/J shortens some patterns a great deal, and work is counted by its size.
    return nfa.nodes.length <= 4 * size ? new Automata(nfa, new Dfa(nfa)) : null;
  }

  private static int @Nullable [] boundsOf(Matcher matcher) {
    return matcher.find() ? foundBounds(matcher, matcher.groupCount()) : null;
  }

  private static int[] foundBounds(Matcher matcher, int groups) {
    int[] bounds = new int[2 * (groups + 1)];
    for (int group = 0; group <= groups; group++) {
      bounds[2 * group] = matcher.start(group);
      bounds[2 * group + 1] = matcher.end(group);
    }
    return bounds;
  }
}
