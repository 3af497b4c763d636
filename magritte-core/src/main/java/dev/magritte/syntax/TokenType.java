package dev.magritte.syntax;

/** The kinds of token, with the properties that decide where lines and words end. */
public enum TokenType {
  END("", 0),
  /** A line break or {@code ;}. */
  NEWLINE("", Flag.SKIP),
  COMMENT("", 0),
  /** Text that is no token; the value says why. */
  ERROR("", 0),
  /** A quote that runs to the end of the text. */
  UNCLOSED_STRING("", 0),

  OPEN_PAREN("(", Flag.OPENS | Flag.SKIP | Flag.STARTS_VALUE),
  CLOSE_PAREN(")", Flag.CLOSES | Flag.ENDS_VALUE),
  OPEN_BRACE("{", Flag.OPENS | Flag.SKIP | Flag.STARTS_VALUE),
  CLOSE_BRACE("}", Flag.CLOSES | Flag.ENDS_VALUE),
  OPEN_BRACKET("[", Flag.OPENS | Flag.FREE_NEWLINES | Flag.STARTS_VALUE),
  CLOSE_BRACKET("]", Flag.CLOSES | Flag.ENDS_VALUE),
  OPEN_INTERPOLATION("$\"", Flag.OPENS | Flag.FREE_NEWLINES | Flag.STARTS_VALUE),
  CLOSE_INTERPOLATION("\"", Flag.CLOSES | Flag.ENDS_VALUE),
  /** The brace that starts arguments within an interpolation. */
  OPEN_HOLE("{", Flag.OPENS | Flag.FREE_NEWLINES),
  CLOSE_HOLE("}", Flag.CLOSES),
  OPEN_EXPRESSION("$[", Flag.OPENS | Flag.FREE_NEWLINES | Flag.STARTS_VALUE),
  /** A parenthesis that groups within an expression. In a skeleton it is an expression itself. */
  OPEN_GROUP("(", Flag.OPENS | Flag.FREE_NEWLINES | Flag.STARTS_VALUE),
  /** An operator or a keyword within an expression; the value says which. */
  OPERATOR("", 0),

  ARROW("=>", Flag.INFIX),
  EQUALS("=", Flag.INFIX),
  COMPENSATE("%%", Flag.INFIX),
  COMPENSATE_ALWAYS("%%!", Flag.INFIX),
  AND("&&", Flag.INFIX),
  OR("||", Flag.INFIX),
  ELSE("!!", Flag.INFIX),
  PIPE("|", Flag.INFIX),
  READ_FROM("<", Flag.INFIX),
  WRITE_TO(">", Flag.INFIX),
  APPEND_TO(">>", Flag.INFIX),
  SPAWN("&", 0),
  ACCESS("!", 0),
  SPREAD("...", Flag.STARTS_VALUE),
  DELEGATE("+", 0),

  BARE("", Flag.VALUE),
  NUMBER("", Flag.VALUE),
  STRING("", Flag.VALUE),
  /** Literal text within an interpolation. */
  FRAGMENT("", 0),
  /** {@code $name}. */
  DYNAMIC("", Flag.VALUE),
  /** {@code %name}. */
  LEXICAL("", Flag.VALUE),
  /** {@code ?name}. */
  BINDER("", Flag.VALUE),
  /** {@code @name}. */
  MACRO("", Flag.VALUE);

  private static final class Flag {
    static final int SKIP = 1;
    static final int CONTINUE = 2;
    static final int FREE_NEWLINES = 4;
    static final int OPENS = 8;
    static final int CLOSES = 16;
    static final int STARTS_VALUE = 32;
    static final int ENDS_VALUE = 64;
    static final int INFIX = SKIP | CONTINUE;
    static final int VALUE = STARTS_VALUE | ENDS_VALUE;
  }

  private final String symbol;
  private final int flags;

  TokenType(String symbol, int flags) {
    this.symbol = symbol;
    this.flags = flags;
  }

  /** Returns how a bracket or an operator is spelled, and for other types the empty string. */
  public String symbol() {
    return symbol;
  }

  /** Tells whether this is an operator that joins its line to the one before and the one after. */
  public boolean isInfix() {
    return has(Flag.CONTINUE);
  }

  /** Tells whether this is an operator after which a command may stand. */
  public boolean precedesCommand() {
    return this == SPAWN || (isInfix() && !Nodes.isRedirect(this));
  }

  /** Tells whether this starts a nested node. */
  public boolean opens() {
    return has(Flag.OPENS);
  }

  /** Tells whether this ends a nested node. */
  public boolean closes() {
    return has(Flag.CLOSES);
  }

  /** Tells whether this opens a node that holds words, not lines. */
  public boolean freesNewlines() {
    return has(Flag.FREE_NEWLINES);
  }

  /** Returns the type that closes this opening one. */
  public TokenType closer() {
    return switch (this) {
      case OPEN_PAREN, OPEN_GROUP -> CLOSE_PAREN;
      case OPEN_BRACE -> CLOSE_BRACE;
      case OPEN_BRACKET, OPEN_EXPRESSION -> CLOSE_BRACKET;
      case OPEN_INTERPOLATION -> CLOSE_INTERPOLATION;
      case OPEN_HOLE -> CLOSE_HOLE;
      default -> throw new IllegalStateException(name() + " opens nothing");
    };
  }

  boolean skipsNewlines() {
    return has(Flag.SKIP);
  }

  public boolean startsValue() {
    return has(Flag.STARTS_VALUE);
  }

  public boolean endsValue() {
    return has(Flag.ENDS_VALUE);
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
