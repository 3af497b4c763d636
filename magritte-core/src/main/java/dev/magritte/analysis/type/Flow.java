package dev.magritte.analysis.type;

import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How values pass through the library's commands. Of a command that is not here, nothing is known.
 */
final class Flow {
  private Flow() {}

  /** Returns the types of what a command adds to the {@code CMD…} that it calls, or null. */
  static @Nullable List<@Nullable JavaType> passes(String name, @Nullable JavaType input) {
    return switch (name) {
      case "each",
          "filter",
          "any",
          "all",
          "take-while",
          "take-until",
          "drop-while",
          "tap",
          "fan",
          "divert",
          "distinct-by",
          "sort-by",
          "top-by",
          "count-by",
          "group-by" ->
          Arrays.asList(new JavaType[] {input});
      case "reduce", "running" -> Arrays.asList(null, input);
      case "not", "bool", "exec", "times", "timeout", "zip-with" -> List.of();
      default -> null;
    };
  }

  /**
   * Returns the type of a command's output.
   *
   * @param given the type that all its arguments share, or that its {@code CMD…} outputs
   * @param subject the type of its last argument
   */
  static @Nullable JavaType output(
      String name,
      @Nullable JavaType input,
      @Nullable JavaType given,
      @Nullable JavaType subject,
      MemberTypes members) {
    return switch (name) {
      case "put", "each", "fan", "divert", "exec", "timeout" -> given;
      case "for", "nth" -> members.elementOf(subject);
      case "flatten" -> members.elementOf(input);
      case "filter",
          "take",
          "take-while",
          "take-until",
          "drop",
          "drop-while",
          "drain",
          "get",
          "last",
          "tap",
          "distinct",
          "distinct-by",
          "throttle",
          "debounce",
          "sort",
          "sort-by",
          "top-by",
          "reverse",
          "buffer" ->
          input;
      case "mean", "median", "percentile", "with-scale", "every", "elapsed" -> Types.NUMBER;
      case "collect", "chunk", "window" -> Types.vectorOf(input);
      case "add", "sub", "mul", "div", "mod", "round", "abs", "sum", "count", "size", "range" ->
          Types.NUMBER;
      default -> null;
    };
  }
}
