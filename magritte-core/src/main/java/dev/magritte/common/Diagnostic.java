package dev.magritte.common;

/**
 * A fault that an editor marks. Immutable and thread-safe.
 *
 * @param isError whether it is an error, and not a warning
 * @param reason what is wrong and what to write instead, without the place
 * @param location the stretch to mark, which may be empty
 */
public record Diagnostic(boolean isError, String reason, Location location) {}
