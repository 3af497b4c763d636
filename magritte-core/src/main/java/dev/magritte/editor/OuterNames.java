package dev.magritte.editor;

import dev.magritte.analysis.check.Meanings;
import dev.magritte.analysis.type.Inference;
import dev.magritte.common.NameKind;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.library.Manual;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Provider;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.syntax.Expr;
import dev.magritte.value.Vector;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names that a text has without defining them: declared, the context's, host's or library's.
 */
final class OuterNames implements Inference.Outside {
  final ValueMeanings values;

  private final Surroundings surroundings;
  private final Meanings sure;
  private final Variables variables;
  private final Provider provider;
  private final Map<String, Optional<JavaType>> guessed = new HashMap<>();

  OuterNames(Surroundings surroundings, Meanings sure) {
    this.surroundings = surroundings;
    this.sure = sure;
    this.variables = surroundings.realm().variables();
    this.provider = Provider.of(surroundings.realm());
    this.values = new ValueMeanings(sure.members());
  }

  /** Unlike a check, an editor may take a variable to stay of the type that it has now. */
  @Override
  public @Nullable JavaType variable(String name) {
    JavaType declared = isDeclared(name) ? sure.variable(name) : null;
    return declared != null ? declared : guessed.computeIfAbsent(name, this::guess).orElse(null);
  }

  private Optional<JavaType> guess(String name) {
    Object value = variables.value(name);
    return Optional.ofNullable(value != null ? value : provider.registered(name))
        .map(values::typeOf);
  }

  @Override
  public @Nullable Usage libraryCommand(Expr word) {
    return sure.libraryCommand(word);
  }

  @Override
  public MemberTypes.@Nullable Member hostCommand(Expr word) {
    return sure.hostCommand(word);
  }

  Set<String> all() {
    Set<String> names = new LinkedHashSet<>(surroundings.declared().variables().keySet());
    names.addAll(variables.names());
    names.addAll(provider.names());
    surroundings.macros().names().forEach(name -> names.add("@" + name));
    return names;
  }

  /** At the head of a command, data does not hide a command of the host or the library. */
  Optional<Meaning> find(String name, boolean atHead) {
    if (name.startsWith("@")) {
      return surroundings.macros().names().contains(name.substring(1))
          ? Optional.of(Meaning.ofCommand(NameKind.MACRO, name, List.of(name), "A macro."))
          : Optional.empty();
    }
    Object own = variables.value(name);
    Object provided = provider.find(name);
    boolean givesWay =
        atHead && provided instanceof Command && !(own instanceof Command || own instanceof Vector);
    String description = surroundings.descriptions().getOrDefault(name, "");
    if (isDeclared(name) && !givesWay) {
      JavaType type = variable(name);
      return Optional.of(
          Meaning.ofValue(NameKind.VARIABLE, name, values.shown(type), description).withType(type));
    } else if (own != null && !givesWay) {
      return Optional.of(values.describe(NameKind.VARIABLE, name, own, ""));
    } else if (provided != null && provider.registered(name) != null) {
      return Optional.of(values.describe(NameKind.VARIABLE, name, provided, description));
    }
    return Optional.ofNullable(Manual.get().entry(name))
        .map(
            help ->
                Meaning.ofHelp(
                    help.startsWith("`$") ? NameKind.VARIABLE : NameKind.COMMAND, name, help));
  }

  private boolean isDeclared(String name) {
    return surroundings.declared().variables().containsKey(name);
  }
}
