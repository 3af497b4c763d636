package dev.magritte.syntax;

import dev.magritte.common.Location;
import dev.magritte.value.Numerals;
import java.math.BigDecimal;
import java.util.List;

/** Syntax that stands for values. */
public sealed interface Expr {
  Location at();

  /** Tells whether it may give any number of values. */
  default boolean mayBeMany() {
    return this instanceof Spread || this instanceof Substitution || this instanceof Glob;
  }

  /** A bareword or a quoted string. */
  record Text(String value, boolean bare, Location at) implements Expr {}

  /** A {@code Long}, {@code BigInteger} or {@code BigDecimal}; {@code at} holds it as typed. */
  record Numeral(Number value, Location at) implements Expr {
    /** Returns the script's value. "-0" needs an object of its own, to keep its spelling. */
    public Number constant() {
      return value instanceof Long whole && whole == 0 && text().length() > 1
          ? new BigDecimal(text())
          : value;
    }

    /** Returns the number as it was typed, or plainly if a macro made it. */
    public String text() {
      String typed = at.text();
      if (Numerals.isLiteral(typed)) {
        return typed;
      }
      return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }
  }

  /** A bareword with {@code *}. */
  record Glob(String pattern, Location at) implements Expr {}

  /** {@code $name}. */
  record Dynamic(String name, Location at) implements Expr {}

  /** {@code %name}. */
  record Lexical(String name, Location at) implements Expr {}

  /** {@code $"…{…}…"}: each part is a list of arguments, and literal text is a part of its own. */
  record Interpolation(List<List<Expr>> parts, Location at) implements Expr {}

  /** {@code [ elements ]}. */
  record Vector(List<Expr> elements, Location at) implements Expr {}

  /** {@code ...vector}. */
  record Spread(Expr vector, Location at) implements Expr {}

  /** {@code source!key}. */
  record Access(Expr source, Expr key, Location at) implements Expr {}

  /** {@code $[ … ]}, which is a {@link Operator#GROUP}, or an operator within it. */
  record Operation(Operator operator, List<Expr> operands, Location at) implements Expr {}

  /** {@code ( patterns => lines … )}. */
  record Lambda(List<Clause> clauses, Location at) implements Expr {}

  /** {@code ( lines )} where an argument would stand. */
  record Substitution(List<Line> lines, Location at) implements Expr {}

  /** <code>{ lines }</code>. */
  record Environment(List<Line> lines, Location at) implements Expr {}
}
