package dev.magritte.syntax;

import dev.magritte.common.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Syntax that tests a value and names its parts. */
public sealed interface Pattern {
  Location at();

  /** {@code ?name}. */
  record Binder(String name, Location at) implements Pattern {}

  /** {@code _}. */
  record Anything(Location at) implements Pattern {}

  /** Matches what equals a string, a number, {@code $x} or {@code %x}. */
  record Equal(Expr value, Location at) implements Pattern {}

  /** {@code [ elements (?rest) ]}, or a clause's parameters. */
  record Sequence(List<Pattern> elements, @Nullable Binder rest, Location at) implements Pattern {}

  /** <code>{ key = pattern; … }</code>, as two lists of one length. */
  record Fields(List<String> keys, List<Pattern> values, Location at) implements Pattern {}
}
