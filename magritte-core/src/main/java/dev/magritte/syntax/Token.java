package dev.magritte.syntax;

import dev.magritte.common.Location;

/**
 * A word or a mark of punctuation, and a leaf of the skeleton tree.
 *
 * @param value a name without its sigil, a string without quotes and escapes, a bareword, number or
 *     symbol as it was typed, or an error's reason
 */
public record Token(TokenType type, String value, Location at) implements Skeleton {}
