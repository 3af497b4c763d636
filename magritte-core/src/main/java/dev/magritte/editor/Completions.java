package dev.magritte.editor;

import static java.lang.String.CASE_INSENSITIVE_ORDER;
import static java.util.Comparator.comparing;

import dev.magritte.common.Completion;
import dev.magritte.common.Location;
import dev.magritte.common.NameKind;
import dev.magritte.common.Source;
import dev.magritte.editor.Scopes.Role;
import dev.magritte.editor.Scopes.Word;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Lexer;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import dev.magritte.value.Quoting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds what the word before an index could become, and how each is to be written there. */
public final class Completions {
  /** One more letter makes a word of what is still nothing, or a lone sigil. */
  private static final String LETTER = "x";

  private final Reading reading;
  private final Word word;
  private final TokenType type;
  private final Location replaced;

  /** The word's {@code $}, {@code %}, {@code @} or quote, if it has one. */
  private final String mark;

  private final String prefix;

  private Completions(Reading reading, Word word, Token token, Source source, int index) {
    this.reading = reading;
    this.word = word;
    this.type = token.type();
    String typed = source.text().substring(token.at().start(), index);
    mark = type == TokenType.BARE ? "" : typed.substring(0, 1);
    prefix = typed.substring(type == TokenType.MACRO ? 0 : mark.length());
    boolean closes = type == TokenType.STRING && source.text().startsWith(mark, index);
    replaced = new Location(source, token.at().start(), index + (closes ? 1 : 0));
  }

  public static List<Completion> at(Source source, int index, Surroundings surroundings) {
    String text = source.text();
    String probe = text.substring(0, index) + LETTER + text.substring(index);
    Reading reading = new Reading(Source.of(source.name(), probe), surroundings);
    Word word = reading.scopes.wordAt(index).orElse(null);
    for (Token token : reading.tokens) {
      if (word != null
          && word.role() != Role.BOUND
          && token.at().equals(word.expr().at())
          && token.type() != TokenType.FRAGMENT) {
        return new Completions(reading, word, token, source, index).all();
      }
    }
    return List.of();
  }

  private List<Completion> all() {
    List<Meaning> fitting = new ArrayList<>(reading.candidates(word, this::fits));
    if (isBareOperand() && fitting.isEmpty()) {
      fitting.addAll(reading.names(word, this::fits));
    }
    Map<String, Meaning> visible = new HashMap<>();
    fitting.forEach(meaning -> visible.putIfAbsent(meaning.name(), meaning));
    boolean hasPreferred = visible.values().stream().anyMatch(this::isPreferred);
    return visible.values().stream()
        .filter(meaning -> !hasPreferred || isPreferred(meaning) || meaning.name().equals(prefix))
        .filter(this::canBeWritten)
        .sorted(comparing(Meaning::name, CASE_INSENSITIVE_ORDER).thenComparing(Meaning::name))
        .map(this::completion)
        .toList();
  }

  private boolean fits(String name) {
    boolean isMacro = name.startsWith("@") && word.role() != Role.KEY;
    return isMacro == (type == TokenType.MACRO)
        && name.regionMatches(true, 0, prefix, 0, prefix.length());
  }

  /** A host may give a variable a name, such as one with a blank, that no {@code $} can read. */
  private boolean canBeWritten(Meaning meaning) {
    if (word.role() != Role.VARIABLE && (!isBareOperand() || meaning.kind() == NameKind.CONSTANT)) {
      return true;
    }
    Token first = Lexer.tokens(Source.of("$" + meaning.name())).get(0);
    return first.type() == TokenType.DYNAMIC && first.value().equals(meaning.name());
  }

  /** A variable may be called and a command may be read, but each is seldom meant. */
  private boolean isPreferred(Meaning meaning) {
    NameKind seldom = word.role() == Role.COMMAND ? NameKind.VARIABLE : NameKind.COMMAND;
    return meaning.isPreferred() && (word.role() == Role.KEY || meaning.kind() != seldom);
  }

  /** In an expression a bare name is an error, so it can only become a variable or a string. */
  private boolean isBareOperand() {
    return type == TokenType.BARE && word.expr() instanceof Expr.Text text && !text.bare();
  }

  private Completion completion(Meaning meaning) {
    String name = meaning.name();
    String written;
    if (word.role() == Role.VARIABLE) {
      name = mark + name;
      written = name;
    } else if (isBareOperand() && meaning.kind() != NameKind.CONSTANT) {
      name = "$" + name;
      written = name;
    } else if (type == TokenType.MACRO
        || (type == TokenType.BARE && !isBareOperand() && isBare(name))) {
      written = name;
    } else {
      written = quoted(name);
    }
    return new Completion(
        meaning.kind(), name, written, replaced, meaning.summary(), meaning.help());
  }

  /** A key must also be one word in an expression, where more characters end it. */
  private boolean isBare(String name) {
    if (word.role() != Role.KEY) {
      return Quoting.isBareKey(name);
    }
    List<Token> lexed = Lexer.tokens(Source.of("$[$x!" + name));
    Token last = lexed.get(lexed.size() - 1);
    return last.type() == TokenType.BARE && last.at().text().equals(name);
  }

  private String quoted(String name) {
    StringBuilder escaped = new StringBuilder();
    Quoting.quote(name, escaped, Integer.MAX_VALUE);
    boolean isPlain = escaped.length() == name.length() + 2 && !name.contains("'");
    return isPlain && !mark.equals("\"") ? "'" + name + "'" : escaped.toString();
  }
}
