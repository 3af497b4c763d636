package dev.magritte.syntax;

import dev.magritte.common.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Syntax that is run for its effects and leaves a status. */
public sealed interface Line {
  Location at();

  /** {@code head arg…}; never empty. */
  record Command(List<Expr> words, Location at) implements Line {}

  /** {@code ( lines )} where a command would stand. */
  record Block(List<Line> lines, Location at) implements Line {}

  /** A lambda, an environment or an expression that stands alone, and so gives its value. */
  record Output(Expr value, Location at) implements Line {}

  /** {@code a | b | c}; at least two stages. */
  record Pipeline(List<Line> stages, Location at) implements Line {}

  /** {@code body < input > output}; at least one of the two is present. */
  record Redirected(
      Line body, @Nullable Expr input, @Nullable Expr output, boolean append, Location at)
      implements Line {}

  /** {@code &&} or {@code ||}, with or without {@code !!}; at least one branch is present. */
  record Conditional(Line test, @Nullable Line onSuccess, @Nullable Line onFailure, Location at)
      implements Line {}

  /**
   * {@code targets = values}. An {@link Expr.Text} target makes a new variable; an {@link
   * Expr.Dynamic}, {@link Expr.Lexical} or {@link Expr.Access} target changes one.
   */
  record Assignment(List<Expr> targets, List<Expr> values, Location at) implements Line {}

  /** {@code (target patterns) = body}, with the same kinds of target as an assignment. */
  record Definition(Expr target, Clause clause, Location at) implements Line {}

  /** {@code body %% compensation}, or with {@code %%!} when {@code always}. */
  record Compensated(Line body, Line compensation, boolean always, Location at) implements Line {}

  /** {@code & body}. */
  record Spawn(Line body, Location at) implements Line {}

  /** {@code +parent}, directly inside braces. */
  record Delegation(Expr parent, Location at) implements Line {}
}
