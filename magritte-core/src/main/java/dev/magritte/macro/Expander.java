package dev.magritte.macro;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.compiler.Compiler;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.interpreter.Program;
import dev.magritte.runtime.call.Catalog;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Errors;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Lexer;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Nodes;
import dev.magritte.syntax.Parser;
import dev.magritte.syntax.Skeleton;
import dev.magritte.syntax.SkeletonReader;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rewrites a script's lines until they define and use no macro. */
public final class Expander {
  /** What one run of lines has defined. It hides the macros of the brackets around it. */
  private static final class Scope {
    final Map<String, Program> macros = new HashMap<>();
    final @Nullable Scope outer;

    /** The definition on the line before, which a next line of the same name adds a clause to. */
    @Nullable String open;

    final List<Clause> clauses = new ArrayList<>();

    Scope(@Nullable Scope outer) {
      this.outer = outer;
    }
  }

  private final Limits limits;
  private final Catalog library;
  private final Growth growth;
  private final MacroRealm realm;
  private final Map<String, Program> earlier;

  /** Is set within a macro's definition. */
  private @Nullable Quote quote;

  private Expander(MacroHost host, Macros macros) {
    this.limits = host.limits();
    this.library = host.library();
    this.growth = new Growth(limits);
    this.realm = new MacroRealm(host, macros);
    this.earlier = macros.defined();
  }

  /** Parses a script that may use {@code macros}, and adds those of its top level to them. */
  public static List<Line> parse(
      Source source, Limits limits, Supplier<MacroHost> host, Macros macros) {
    if (!mentionsMacro(source, limits)) {
      return Parser.parse(source, limits);
    }
    SkeletonReader reader = new SkeletonReader(source, limits);
    Expander expander = new Expander(host.get(), macros);
    Scope top = new Scope(null);
    List<Skeleton.Item> lines = new ArrayList<>();
    expander.realm.run(
        () -> {
          for (Skeleton.Item item = reader.next(); item != null; item = reader.next()) {
            try {
              expander.line(item, top, lines);
            } catch (StackOverflowError e) {
              throw new MagritteException(
                  MagritteException.Kind.LIMIT,
                  "macros nest too deeply for this thread's stack",
                  item.at());
            }
          }
        });
    List<Line> parsed = Parser.parse(lines, limits);
    macros.define(top.macros);
    return parsed;
  }

  private static boolean mentionsMacro(Source source, Limits limits) {
    if (source.text().length() > limits.sourceLength()) {
      return false;
    }
    Lexer lexer = new Lexer(source);
    TokenType type;
    do {
      type = lexer.next().type();
    } while (type != TokenType.END && type != TokenType.MACRO);
    return type == TokenType.MACRO;
  }

  private void line(Skeleton.Item item, Scope scope, List<Skeleton.Item> out) {
    List<Skeleton> nodes = item.nodes();
    int start = firstUse(nodes);
    if (start == 0 && ((Token) nodes.get(0)).value().equals("macro")) {
      define(item, scope);
      return;
    }
    if (start == 0) {
      use(nodes, scope, out);
      return;
    }
    scope.open = null;
    List<Skeleton> words = words(nodes.subList(0, start), scope);
    if (start < nodes.size()) {
      List<Skeleton.Item> lines = new ArrayList<>();
      use(nodes.subList(start, nodes.size()), new Scope(scope), lines);
      // In parentheses, a program after '|' would not get its input.
      if (nodes.get(start - 1).type() == TokenType.PIPE && areStages(lines)) {
        words.addAll(lines.get(0).nodes());
      } else {
        words.add(
            new Skeleton.Nested(
                TokenType.OPEN_PAREN, List.copyOf(lines), Nodes.span(nodes, start, nodes.size())));
      }
    }
    out.add(new Skeleton.Item(words, item.at()));
  }

  /** Returns the index of the first macro that stands where a command could, or the size. */
  private static int firstUse(List<Skeleton> nodes) {
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).type() == TokenType.MACRO
          && (i == 0 || nodes.get(i - 1).type().precedesCommand())) {
        return i;
      }
    }
    return nodes.size();
  }

  private static boolean areStages(List<Skeleton.Item> lines) {
    return lines.size() == 1
        && lines.get(0).nodes().stream()
            .allMatch(node -> node.type() == TokenType.PIPE || !node.type().precedesCommand());
  }

  private List<Skeleton> words(List<Skeleton> nodes, Scope scope) {
    List<Skeleton> words = new ArrayList<>(nodes.size());
    for (Skeleton node : nodes) {
      words.add(node instanceof Skeleton.Nested nested ? brackets(nested, scope) : node);
    }
    return words;
  }

  private Skeleton brackets(Skeleton.Nested nested, Scope scope) {
    if (nested.type().freesNewlines()) {
      return new Skeleton.Nested(nested.type(), words(nested.nodes(), scope), nested.at());
    }
    Scope inner = new Scope(scope);
    List<Skeleton.Item> lines = new ArrayList<>();
    for (Skeleton item : nested.nodes()) {
      line((Skeleton.Item) item, inner, lines);
    }
    return new Skeleton.Nested(nested.type(), List.copyOf(lines), nested.at());
  }

  private void use(List<Skeleton> nodes, Scope scope, List<Skeleton.Item> out) {
    Token name = (Token) nodes.get(0);
    List<Skeleton> rest = nodes.subList(1, nodes.size());
    Location at = Nodes.span(nodes, 0, nodes.size());
    if (quote != null && name.value().equals("quote")) {
      out.add(new Skeleton.Item(quote.command(rest, at), at));
      return;
    }
    Program macro = find(name, scope);
    List<Skeleton.Item> lines;
    try {
      NodeValues values = new NodeValues(limits, growth, at);
      lines = values.lines(realm.call(name.value(), macro, values.values(rest), at).toArray());
    } catch (Crash crash) {
      MagritteException.Kind kind =
          crash instanceof OverLimit ? MagritteException.Kind.LIMIT : MagritteException.Kind.SYNTAX;
      throw new MagritteException(
          kind, "while expanding '@" + name.value() + "': " + crash.reason(), at);
    }
    growth.enter(at);
    for (Skeleton.Item line : lines) {
      line(line, scope, out);
    }
    growth.leave();
  }

  private Program find(Token name, Scope innermost) {
    Set<String> known = new HashSet<>();
    for (Scope scope = innermost; scope != null; scope = scope.outer) {
      Program macro = scope.macros.get(name.value());
      if (macro != null) {
        return macro;
      }
      known.addAll(scope.macros.keySet());
    }
    Program macro = earlier.get(name.value());
    if (macro != null) {
      return macro;
    }
    known.addAll(earlier.keySet());
    String hint = Spelling.suggestion(name.value(), known);
    throw Errors.syntax(
        switch (name.value()) {
          case "quote" -> "'@quote' belongs in the body of a macro";
          case "macro" -> "'@macro' goes first on its line";
          default ->
              "no macro named '@"
                  + name.value()
                  + "'"
                  + (hint.isEmpty() ? "; define it first, or quote it to use it as text" : hint);
        },
        name.at());
  }

  private void define(Skeleton.Item item, Scope scope) {
    List<Skeleton> nodes = item.nodes().subList(1, item.nodes().size());
    List<Skeleton.Item> expanded = new ArrayList<>();
    Quote outerQuote = quote;
    quote = new Quote(nodes);
    if (!nodes.isEmpty() && nodes.get(0).type() == TokenType.OPEN_PAREN) {
      line(new Skeleton.Item(nodes, item.at()), new Scope(scope), expanded);
    }
    quote = outerQuote;
    expanded.replaceAll(TokenNames::respell);
    List<Line> parsed = Parser.parse(expanded, limits);
    if (parsed.isEmpty()
        || !(parsed.get(0) instanceof Line.Definition definition)
        || !(definition.target() instanceof Expr.Text target)) {
      throw Errors.syntax("a macro is defined as in @macro (name ?node) = put $node", item.at());
    }
    String name = target.value();
    if (name.equals("macro") || name.equals("quote")) {
      throw Errors.syntax("'@" + name + "' cannot be redefined", target.at());
    }
    if (!name.equals(scope.open)) {
      scope.clauses.clear();
    }
    scope.open = name;
    scope.clauses.add(definition.clause());
    // Each clause compiles the earlier ones again.
    growth.add(scope.clauses.size() * nodes.size(), item.at());
    scope.macros.put(name, compile("@" + name, List.copyOf(scope.clauses), item.at()));
  }

  /** Returns a program that outputs the macro's function. */
  private Program compile(String name, List<Clause> clauses, Location at) {
    Line assignment =
        new Line.Assignment(
            List.of(new Expr.Text(name, false, at)), List.of(new Expr.Lambda(clauses, at)), at);
    return Compiler.compile(
        at.source(), List.of(assignment, new Line.Output(new Expr.Lexical(name, at), at)), library);
  }
}
