package dev.magritte.shell.repl;

import dev.magritte.EditorSupport;
import dev.magritte.EditorSupport.Token;
import dev.magritte.EditorSupport.TokenKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jline.reader.CompletingParsedLine;

/**
 * The word that is being typed, up to the cursor.
 *
 * @param word its text, without quotes
 * @param isQuoted whether it starts with a quote, and is no part of an interpolation
 * @param before the tokens that come before it
 * @param spellings how the engine has said that its completions are to be written here
 */
record Word(
    String line,
    int start,
    int cursor,
    String word,
    TokenKind kind,
    boolean isQuoted,
    List<Token> before,
    Map<String, String> spellings)
    implements CompletingParsedLine {

  static Word at(String line, int cursor) {
    // One more letter makes a token of what is still nothing, or a lone sigil.
    List<Token> tokens = EditorSupport.tokens(line.substring(0, cursor) + "x");
    int index = tokens.size() - 1;
    Token last = tokens.get(index);
    String text = line.substring(last.start(), cursor);
    if (index > 0 && tokens.get(index - 1).end() == last.start()) {
      // Typing has gone on after a completed folder, as in 'a b/'c.
      Token touched = tokens.get(index - 1);
      if (isQuoted(line, touched) && touched.end() - touched.start() > 1) {
        text = line.substring(touched.start(), touched.end() - 1) + text;
        last = tokens.get(--index);
      }
    }
    boolean quoted = isQuoted(line, last);
    String word = quoted ? text.substring(1) : text;
    return new Word(
        line,
        last.start(),
        cursor,
        word,
        last.kind(),
        quoted,
        tokens.subList(0, index),
        new HashMap<>());
  }

  String text(Token token) {
    return line.substring(token.start(), token.end());
  }

  @Override
  public int wordCursor() {
    return word().length();
  }

  @Override
  public int wordIndex() {
    return 0;
  }

  @Override
  public List<String> words() {
    return List.of(word());
  }

  /** JLine deletes what it replaces by code points. */
  @Override
  public int rawWordCursor() {
    return line.codePointCount(start, cursor);
  }

  @Override
  public int rawWordLength() {
    boolean closes =
        isQuoted && cursor < line.length() && line.charAt(cursor) == line.charAt(start);
    return rawWordCursor() + (closes ? 1 : 0);
  }

  /** Quotes a name that would not read back as itself. */
  @Override
  public CharSequence escape(CharSequence candidate, boolean complete) {
    String name = candidate.toString();
    String spelling = spellings.get(name);
    if (spelling != null) {
      return spelling;
    } else if (!isQuoted && isBareword(name)) {
      return name;
    } else if (name.indexOf('\'') < 0 && name.equals(oneLine(name))) {
      return "'" + name + "'";
    }
    String escaped = oneLine(name.replace("\\", "\\\\").replace("\"", "\\\""));
    return "\"" + escaped + "\"";
  }

  /** Spells out the characters that would move the cursor. */
  static String oneLine(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> line.append("\\n");
        case '\r' -> line.append("\\r");
        case '\t' -> line.append("\\t");
        default -> line.append(Character.isISOControl(c) ? "\\u%04X".formatted((int) c) : c);
      }
    }
    return line.toString();
  }

  private static boolean isQuoted(String line, Token token) {
    return token.kind() == TokenKind.STRING
        && (line.startsWith("'", token.start()) || line.startsWith("\"", token.start()));
  }

  private static boolean isBareword(String name) {
    String command = "put " + name;
    Token whole = new Token(TokenKind.WORD, "put ".length(), command.length());
    return name.isEmpty()
        || (name.indexOf('*') < 0 && EditorSupport.tokens(command).contains(whole));
  }
}
