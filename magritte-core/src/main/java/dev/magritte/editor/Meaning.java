package dev.magritte.editor;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.magritte.common.Location;
import dev.magritte.common.NameKind;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a name stands for.
 *
 * @param summary its arguments, or its type
 * @param help Markdown, which starts with the usage or the type
 * @param isPreferred whether completion offers it, even where a preferred name fits as well
 * @param type the type of its value
 * @param writtenKeys gives the keys that the text shows its value to have
 */
record Meaning(
    NameKind kind,
    String name,
    String summary,
    String help,
    @Nullable Location definition,
    boolean isPreferred,
    @Nullable JavaType type,
    Supplier<List<Meaning>> writtenKeys) {

  /** Describes a value by its type, which may be unknown and so empty. */
  static Meaning ofValue(NameKind kind, String name, String shownType, String notes) {
    String shown = kind == NameKind.VARIABLE ? "$" + name : name;
    String help =
        paragraphs(List.of(code(shownType.isEmpty() ? shown : shown + ": " + shownType), notes));
    return new Meaning(kind, name, shownType, help, null, true, null, List::of);
  }

  /** Describes a command by the ways to call it, each of which starts with its name. */
  static Meaning ofCommand(NameKind kind, String name, List<String> usages, String notes) {
    List<String> parts = new ArrayList<>(usages.stream().distinct().map(Meaning::code).toList());
    parts.add(notes);
    return ofHelp(kind, name, paragraphs(parts));
  }

  /** Describes a script's function by its patterns, and the comment above its definition. */
  static Meaning ofFunction(NameKind kind, String name, List<Clause> clauses, Location at) {
    List<String> usages = new ArrayList<>();
    for (Clause clause : clauses) {
      StringJoiner usage = new StringJoiner(" ").add(name);
      clause.parameters().elements().forEach(pattern -> usage.add(pattern.at().text()));
      Pattern.Binder rest = clause.parameters().rest();
      usages.add(usage + (rest == null ? "" : " ...?" + rest.name()));
    }
    String notes = TextLines.commentAbove(at);
    return ofCommand(kind, name, usages.isEmpty() ? List.of(name) : usages, notes);
  }

  /** Describes a name by help that starts with its usage in backticks. */
  static Meaning ofHelp(NameKind kind, String name, String help) {
    String line = help.lines().findFirst().orElse("");
    String usage = line.startsWith("``") ? "" : Iterables.get(Splitter.on('`').split(line), 1, "");
    int blank = usage.indexOf(' ');
    String summary = blank < 0 ? "" : usage.substring(blank + 1);
    return new Meaning(kind, name, summary, help, null, true, null, List::of);
  }

  Meaning definedAt(@Nullable Location place) {
    return new Meaning(kind, name, summary, help, place, isPreferred, type, writtenKeys);
  }

  Meaning preferredIf(boolean preferred) {
    return new Meaning(
        kind, name, summary, help, definition, isPreferred && preferred, type, writtenKeys);
  }

  Meaning withType(@Nullable JavaType newType) {
    return new Meaning(kind, name, summary, help, definition, isPreferred, newType, writtenKeys);
  }

  Meaning withWrittenKeys(Supplier<List<Meaning>> keys) {
    return new Meaning(kind, name, summary, help, definition, isPreferred, type, keys);
  }

  static Optional<Meaning> named(String name, List<Meaning> all) {
    return all.stream().filter(meaning -> meaning.name().equals(name)).findFirst();
  }

  /** A key may be any text, and must not be taken for Markdown. */
  private static String code(String text) {
    String line = CharMatcher.javaIsoControl().replaceFrom(text, ' ');
    String fence = "`";
    while (line.contains(fence)) {
      fence += "`";
    }
    return fence.length() == 1 ? fence + line + fence : fence + " " + line + " " + fence;
  }

  private static String paragraphs(List<String> parts) {
    return String.join("\n\n", parts).strip();
  }
}
