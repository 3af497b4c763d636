package dev.magritte.syntax;

import dev.magritte.value.Quoting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a syntax tree as text that parses to the same tree, on one line. */
public final class Unparser {
  private final StringBuilder out = new StringBuilder();

  private Unparser() {}

  public static String lambda(List<Clause> clauses) {
    Unparser unparser = new Unparser();
    unparser.clauses(clauses);
    return unparser.out.toString();
  }

  public static String text(Expr expr) {
    Unparser unparser = new Unparser();
    unparser.expr(expr);
    return unparser.out.toString();
  }

  /** Appends a string so that it reads back as itself anywhere: as a value, a key or a pattern. */
  public static void string(String text, StringBuilder out, int maxLength) {
    if (Quoting.isBareKey(text) && !text.startsWith("+") && !text.equals("_")) {
      out.append(text);
    } else {
      Quoting.quote(text, out, maxLength);
    }
  }

  private void clauses(List<Clause> clauses) {
    out.append('(');
    for (int i = 0; i < clauses.size(); i++) {
      Clause clause = clauses.get(i);
      out.append(i == 0 ? "" : "; ");
      patterns(clause.parameters());
      out.append(isEmpty(clause.parameters()) ? "=> " : " => ");
      // A bare arrow would take the line before it for its patterns.
      boolean bareArrowFollows = i + 1 < clauses.size() && isEmpty(clauses.get(i + 1).parameters());
      boolean wrap = clause.body().isEmpty() || (bareArrowFollows && clause.body().size() > 1);
      lines(wrap ? "(" : "", clause.body(), wrap ? ")" : "");
    }
    out.append(')');
  }

  private static boolean isEmpty(Pattern.Sequence patterns) {
    return patterns.elements().isEmpty() && patterns.rest() == null;
  }

  private void lines(String open, List<Line> lines, String close) {
    out.append(open);
    for (int i = 0; i < lines.size(); i++) {
      line(i == 0 ? "" : "; ", lines.get(i));
    }
    out.append(close);
  }

  private void line(String before, @Nullable Line line) {
    if (line == null) {
      return;
    }
    out.append(before);
    if (line instanceof Line.Command command) {
      command(command.words());
    } else if (line instanceof Line.Block block) {
      lines("(", block.lines(), ")");
    } else if (line instanceof Line.Output output) {
      expr(output.value());
    } else if (line instanceof Line.Pipeline pipeline) {
      for (int i = 0; i < pipeline.stages().size(); i++) {
        line(i == 0 ? "" : " | ", pipeline.stages().get(i));
      }
    } else if (line instanceof Line.Redirected redirected) {
      line("", redirected.body());
      operand(" < ", redirected.input());
      operand(redirected.append() ? " >> " : " > ", redirected.output());
    } else if (line instanceof Line.Conditional conditional) {
      conditional(conditional);
    } else if (line instanceof Line.Assignment assignment) {
      exprs("", assignment.targets(), " = ");
      exprs("", assignment.values(), "");
    } else if (line instanceof Line.Definition definition) {
      operand("(", definition.target());
      out.append(isEmpty(definition.clause().parameters()) ? "" : " ");
      patterns(definition.clause().parameters());
      lines(") = (", definition.clause().body(), ")");
    } else if (line instanceof Line.Compensated compensated) {
      line("", compensated.body());
      line(compensated.always() ? " %%! " : " %% ", compensated.compensation());
    } else if (line instanceof Line.Spawn spawn) {
      line("& ", spawn.body());
    } else {
      operand("+", ((Line.Delegation) line).parent());
    }
  }

  private void command(List<Expr> words) {
    // A bareword and a string are looked up differently at the head of a command.
    if (words.get(0) instanceof Expr.Text head && head.bare()) {
      out.append(head.value());
    } else {
      expr(words.get(0));
    }
    for (Expr word : words.subList(1, words.size())) {
      operand(" ", word);
    }
  }

  /** A branch that would take the {@code !!} for its own goes last. */
  private void conditional(Line.Conditional conditional) {
    Line success = conditional.onSuccess();
    Line failure = conditional.onFailure();
    boolean successFirst = success != null && (failure == null || !wantsElse(success));
    line("", conditional.test());
    line(successFirst ? " && " : " || ", successFirst ? success : failure);
    line(" !! ", successFirst ? failure : success);
  }

  private static boolean wantsElse(Line line) {
    if (line instanceof Line.Conditional conditional) {
      Line success = conditional.onSuccess();
      Line failure = conditional.onFailure();
      return success == null || failure == null || wantsElse(success) || wantsElse(failure);
    }
    return line instanceof Line.Spawn spawn && wantsElse(spawn.body());
  }

  private void operand(String before, @Nullable Expr expr) {
    if (expr != null) {
      out.append(before);
      expr(expr);
    }
  }

  private void exprs(String open, List<Expr> exprs, String close) {
    out.append(open);
    for (int i = 0; i < exprs.size(); i++) {
      operand(i == 0 ? "" : " ", exprs.get(i));
    }
    out.append(close);
  }

  private void expr(Expr expr) {
    if (expr instanceof Expr.Text text) {
      if (text.bare()) {
        string(text.value(), out, Integer.MAX_VALUE);
      } else {
        Quoting.quote(text.value(), out, Integer.MAX_VALUE);
      }
    } else if (expr instanceof Expr.Numeral numeral) {
      out.append(numeral.text());
    } else if (expr instanceof Expr.Glob glob) {
      out.append(glob.pattern());
    } else if (expr instanceof Expr.Dynamic variable) {
      out.append('$').append(variable.name());
    } else if (expr instanceof Expr.Lexical variable) {
      out.append('%').append(variable.name());
    } else if (expr instanceof Expr.Interpolation interpolation) {
      interpolation(interpolation);
    } else if (expr instanceof Expr.Vector vector) {
      exprs("[", vector.elements(), "]");
    } else if (expr instanceof Expr.Spread spread) {
      operand("...", spread.vector());
    } else if (expr instanceof Expr.Access access) {
      expr(access.source());
      operand("!", access.key());
    } else if (expr instanceof Expr.Operation group) {
      out.append("$[");
      inExpression(group.operands().get(0));
      out.append(']');
    } else if (expr instanceof Expr.Lambda lambda) {
      clauses(lambda.clauses());
    } else if (expr instanceof Expr.Substitution substitution) {
      lines("(", substitution.lines(), ")");
    } else {
      lines("{ ", ((Expr.Environment) expr).lines(), " }");
    }
  }

  /** The tree keeps the groups of its text, so no others are needed. */
  private void inExpression(Expr expr) {
    int start = out.length();
    if (expr instanceof Expr.Operation operation) {
      operation(operation);
    } else if (expr instanceof Expr.Access access) {
      inExpression(access.source());
      out.append('!');
      if (access.key() instanceof Expr.Text key
          && key.bare()
          && ExpressionScanner.isPlainKey(key.value())) {
        out.append(key.value());
      } else {
        inExpression(access.key());
      }
    } else if (expr instanceof Expr.Text text) {
      Quoting.quote(text.value(), out, Integer.MAX_VALUE);
    } else {
      expr(expr);
      // A macro can put lines here that would be read as a group.
      if (out.charAt(start) == '(' && ExpressionScanner.groups(out.substring(start), 0)) {
        out.insert(start + 1, ';');
      }
    }
  }

  private void operation(Expr.Operation operation) {
    List<Expr> operands = operation.operands();
    Operator operator = operation.operator();
    int start = out.length();
    out.append(
        switch (operator) {
          case IF, NOT -> operator.symbol() + " ";
          case NEGATE -> "-";
          case GROUP -> "(";
          default -> "";
        });
    for (int i = 0; i < operands.size(); i++) {
      if (i > 0) {
        String word = operator != Operator.IF ? operator.symbol() : i == 1 ? "then" : "else";
        out.append(' ').append(word).append(' ');
      }
      inExpression(operands.get(i));
    }
    if (operator == Operator.GROUP
        && !ExpressionScanner.groups(out.append(')').substring(start), 0)) {
      out.replace(out.length() - 1, out.length(), "]").replace(start, start + 1, "$[");
    }
  }

  private void interpolation(Expr.Interpolation interpolation) {
    out.append("$\"");
    for (List<Expr> part : interpolation.parts()) {
      if (part.size() == 1 && part.get(0) instanceof Expr.Text text) {
        StringBuilder quoted = new StringBuilder();
        Quoting.quote(text.value(), quoted, Integer.MAX_VALUE);
        out.append(quoted.substring(1, quoted.length() - 1).replace("{", "\\{"));
      } else {
        exprs("{", part, "}");
      }
    }
    out.append('"');
  }

  private void patterns(Pattern.Sequence sequence) {
    String gap = "";
    for (Pattern element : sequence.elements()) {
      out.append(gap);
      pattern(element);
      gap = " ";
    }
    Pattern.Binder rest = sequence.rest();
    if (rest != null) {
      out.append(gap).append("...?").append(rest.name());
    }
  }

  private void pattern(Pattern pattern) {
    if (pattern instanceof Pattern.Binder binder) {
      out.append('?').append(binder.name());
    } else if (pattern instanceof Pattern.Equal equal) {
      expr(equal.value());
    } else if (pattern instanceof Pattern.Sequence sequence) {
      out.append('[');
      patterns(sequence);
      out.append(']');
    } else if (pattern instanceof Pattern.Fields fields) {
      out.append("{ ");
      for (int i = 0; i < fields.keys().size(); i++) {
        string(fields.keys().get(i), out.append(i == 0 ? "" : "; "), Integer.MAX_VALUE);
        out.append(" = ");
        pattern(fields.values().get(i));
      }
      out.append(" }");
    } else {
      out.append('_');
    }
  }
}
