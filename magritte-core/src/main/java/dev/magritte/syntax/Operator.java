package dev.magritte.syntax;

import org.jspecify.annotations.Nullable;

/** The operators of {@code $[ … ]}, from the loosest to the tightest. */
public enum Operator {
  /** Its operands are the test and the two branches. */
  IF("if", 0),
  OR("or", 1),
  AND("and", 2),
  NOT("not", 3),
  EQUAL("==", 4),
  UNEQUAL("!=", 4),
  LESS("<", 4),
  AT_MOST("<=", 4),
  GREATER(">", 4),
  AT_LEAST(">=", 4),
  IN("in", 4),
  DEFAULT("??", 5),
  ADD("+", 6),
  SUBTRACT("-", 6),
  MULTIPLY("*", 7),
  DIVIDE("/", 7),
  MODULO("mod", 7),
  NEGATE("-", 8),
  /** {@code $[ … ]} itself, or parentheses that group. */
  GROUP("", 9);

  private static final Operator[] ALL = values();

  private final String symbol;
  private final int level;

  Operator(String symbol, int level) {
    this.symbol = symbol;
    this.level = level;
  }

  /** Returns the operator with this symbol that stands between two operands, or null. */
  static @Nullable Operator between(String symbol) {
    for (Operator operator : ALL) {
      if (operator.symbol.equals(symbol) && operator.isBinary()) {
        return operator;
      }
    }
    return null;
  }

  /** Tells whether a word is part of the notation, and so no name. */
  static boolean isKeyword(String word) {
    return switch (word) {
      case "if", "then", "else", "not" -> true;
      default -> between(word) != null;
    };
  }

  public String symbol() {
    return symbol;
  }

  /** Tells whether it is a comparison or {@code in}. */
  public boolean compares() {
    return level == EQUAL.level;
  }

  /** Tells whether it always gives a boolean. */
  public boolean isTest() {
    return level >= OR.level && level <= EQUAL.level;
  }

  public boolean isArithmetic() {
    return level >= ADD.level && level <= NEGATE.level;
  }

  /** A higher level binds more tightly. */
  int level() {
    return level;
  }

  boolean isBinary() {
    return this != IF && this != NOT && this != NEGATE && this != GROUP;
  }
}
