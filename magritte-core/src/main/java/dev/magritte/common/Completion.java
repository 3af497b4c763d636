package dev.magritte.common;

/**
 * One thing that a half-typed word could become. Immutable and thread-safe.
 *
 * @param kind what it stands for
 * @param name the name to list, with its {@code $}, {@code %} or {@code @} and without quotes
 * @param replacement the text to put in, quoted if it has to be
 * @param replaced the stretch that the replacement takes the place of, which may be empty
 * @param summary a few words to show beside the name: its arguments or its type. It may be empty.
 * @param help the whole help, in Markdown
 */
public record Completion(
    NameKind kind,
    String name,
    String replacement,
    Location replaced,
    String summary,
    String help) {}
