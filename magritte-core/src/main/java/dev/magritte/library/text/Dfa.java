package dev.magritte.library.text;

import dev.magritte.library.text.RegexSyntax.Anchor;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells whether a text holds a match, by one look-up in a table for each character. The table has a
 * row for each state and a column for each kind of character, and is filled as texts need it, up to
 * a bound.
 *
 * <p>Thread-safe. A search reads the tables without the lock. That is safe because an entry only
 * changes from zero to its final value, and a search that reads zero asks again under the lock.
 */
final class Dfa {
  enum Answer {
    FOUND,
    ABSENT,
    /** The text needs more states or characters than the tables may hold. */
    UNKNOWN
  }

  /** The nodes that paths have come to, and the last character as anchors see it. */
  private record State(BitSet nodes, int before) {}

  /** The characters that the same nodes read, and that anchors see alike. */
  private record Column(BitSet readers, int standIn) {}

  /** Alphabets and punctuation come before this character; ideographs and surrogates after it. */
  private static final int CHARACTERS = 0x3000;

  private static final int WIDTH = 64;
  private static final int END_COLUMN = 1;
  private static final int MOST_STATES = Character.MAX_VALUE / WIDTH;

  // An entry is one of these, or else the index of a row. No state has row 0 or column 0.
  private static final char UNFILLED = 0;
  private static final char FOUND = 1;
  private static final char ABSENT = 2;
  private static final char FULL = 3;

  private final Nfa nfa;
  private final int mostStates;
  private final boolean startsOnlyAtTextStart;
  private final List<State> states = new ArrayList<>();
  private final Map<State, Character> rows = new HashMap<>();
  private final List<Column> columns = new ArrayList<>();
  private volatile char[] table = new char[4 * WIDTH];
  private volatile byte[] columnOfCharacter = new byte[0x80];
  private volatile BitSet[] readersOfColumn = {};

  Dfa(Nfa nfa) {
    this.nfa = nfa;
    mostStates = Math.min(MOST_STATES, 32 + 2 * nfa.nodes.length);
    startsOnlyAtTextStart = !canStartLater(nfa);
    columns.add(new Column(new BitSet(), -1));
    columns.add(new Column(new BitSet(), -1));
    rowOf(new State(new BitSet(), -1));
  }

  static boolean covers(char c) {
    return c < CHARACTERS;
  }

  Answer search(CharSequence text) {
    char[] entries = table;
    byte[] known = columnOfCharacter;
    int row = WIDTH;
    for (int at = 0, length = text.length(); at < length; at++) {
      char c = text.charAt(at);
      int next = c < known.length ? entries[row + known[c]] : UNFILLED;
      if (next < WIDTH) {
        if (next == UNFILLED) {
          Work.spendOnItems(nfa.nodes.length);
          next = covers(c) ? fill(row, columnOf(c)) : FULL;
          entries = table;
          known = columnOfCharacter;
        }
        if (next < WIDTH) {
          return answer(next);
        }
      }
      row = next;
    }
    int last = entries[row + END_COLUMN];
    return answer(last == UNFILLED ? fill(row, END_COLUMN) : last);
  }

  /** Returns the nodes that can read a character, which the caller must not change. */
  BitSet readersOf(char c) {
    byte[] known = columnOfCharacter;
    BitSet[] readers = readersOfColumn;
    int column = c < known.length ? known[c] : 0;
    return column != 0 && column < readers.length ? readers[column] : learnReadersOf(c);
  }

  private synchronized BitSet learnReadersOf(char c) {
    int column = covers(c) ? columnOf(c) : 0;
    return column == 0 ? nfa.readersOf(c) : columns.get(column).readers;
  }

  private static Answer answer(int entry) {
    return entry == FOUND ? Answer.FOUND : entry == ABSENT ? Answer.ABSENT : Answer.UNKNOWN;
  }

  /** Returns 0 if the character needs a new column and there is no room for one. */
  private synchronized int columnOf(char c) {
    if (c >= columnOfCharacter.length) {
      columnOfCharacter = Arrays.copyOf(columnOfCharacter, Math.min(CHARACTERS, 2 * c));
    }
    byte[] known = columnOfCharacter;
    if (known[c] == 0) {
      Column column = new Column(nfa.readersOf(c), Anchor.standIn(c));
      if (!columns.contains(column) && columns.size() < WIDTH) {
        columns.add(column);
        readersOfColumn = columns.stream().map(Column::readers).toArray(BitSet[]::new);
      }
      known[c] = (byte) Math.max(0, columns.indexOf(column));
    }
    return known[c];
  }

  private synchronized char fill(int row, int column) {
    if (column == 0) {
      return FULL;
    }
    char entry = table[row + column];
    if (entry == UNFILLED) {
      entry = follow(states.get(row / WIDTH - 1), columns.get(column));
      char[] grown = table;
      grown[row + column] = entry;
    }
    return entry;
  }

  private char follow(State state, Column column) {
    BitSet from = (BitSet) state.nodes.clone();
    from.set(nfa.start);
    BitSet reached = nfa.reach(from, state.before, column.standIn);
    if (reached.get(Nfa.ACCEPTING)) {
      return FOUND;
    }
    reached.and(column.readers);
    BitSet next = new BitSet();
    reached.stream().forEach(node -> next.set(nfa.nodes[node].next()));
    boolean isOver = column.standIn < 0 || (next.isEmpty() && startsOnlyAtTextStart);
    return isOver ? ABSENT : rowOf(new State(next, column.standIn));
  }

  private char rowOf(State state) {
    Character known = rows.get(state);
    if (known != null) {
      return known;
    } else if (states.size() == mostStates) {
      return FULL;
    }
    char row = (char) ((states.size() + 1) * WIDTH);
    if (row == table.length) {
      table = Arrays.copyOf(table, Math.min(2 * row, (mostStates + 1) * WIDTH));
    }
    states.add(state);
    rows.put(state, row);
    return row;
  }

  private static boolean canStartLater(Nfa nfa) {
    BitSet start = new BitSet();
    start.set(nfa.start);
    for (int before : new int[] {'\n', 'a', ' '}) {
      for (int after : new int[] {'\n', 'a', ' ', -1}) {
        if (!nfa.reach(start, before, after).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }
}
