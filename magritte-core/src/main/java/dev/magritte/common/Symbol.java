package dev.magritte.common;

import java.util.List;

/**
 * A name that a script defines, for an outline. Immutable and thread-safe.
 *
 * @param kind what it stands for
 * @param name the name, without quotes
 * @param location where the name is written
 * @param definition the whole definition, with all its clauses
 * @param children the keys of an environment, or what a function's body defines
 */
public record Symbol(
    NameKind kind, String name, Location location, Location definition, List<Symbol> children) {
  /** Makes a symbol, with a copy of the list. */
  public Symbol {
    children = List.copyOf(children);
  }
}
