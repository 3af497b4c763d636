package dev.magritte.editor;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.magritte.analysis.Definitions;
import dev.magritte.analysis.FreeNames;
import dev.magritte.analysis.check.Checker;
import dev.magritte.analysis.check.Meanings;
import dev.magritte.analysis.type.EnumUses;
import dev.magritte.analysis.type.Inference;
import dev.magritte.analysis.type.Types;
import dev.magritte.common.Location;
import dev.magritte.common.NameKind;
import dev.magritte.common.Source;
import dev.magritte.common.Symbol;
import dev.magritte.editor.Scopes.Binding;
import dev.magritte.editor.Scopes.Role;
import dev.magritte.editor.Scopes.Scope;
import dev.magritte.editor.Scopes.Word;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.library.Library;
import dev.magritte.library.Manual;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Token;
import dev.magritte.system.module.ModuleSearch;
import dev.magritte.value.Crash;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the words of one text mean. It is for one question, asked under the context's lock. */
public final class Reading {
  /** Keys are followed through this many definitions, so that the stack suffices. */
  private static final int MOST_FOLLOWED = 200;

  final List<Token> tokens;
  final Scopes scopes;

  private final Surroundings surroundings;
  private final List<Line> lines;
  private final MemberTypes members;
  private final OuterNames outer;
  private final Types types;
  private final IdentityHashMap<Expr, List<Meaning>> known = new IdentityHashMap<>();
  private int followed;

  public Reading(Source source, Surroundings surroundings) {
    this.surroundings = surroundings;
    Realm realm = surroundings.realm();
    boolean fits = source.text().length() <= realm.limits().sourceLength();
    tokens = fits ? ClosedTokens.of(source) : List.of();
    lines = TolerantParser.parse(tokens, realm.limits());
    Definitions definitions = new Definitions(lines);
    FreeNames free = new FreeNames(lines, Library::find);
    Meanings sure = new Meanings(realm, surroundings.declared(), definitions, free);
    members = sure.members();
    outer = new OuterNames(surroundings, sure);
    types = Inference.of(lines, definitions, outer, members);
    scopes = new Scopes(lines, outer::libraryCommand);
  }

  public Optional<String> helpAt(int index) {
    return wordAt(index).flatMap(this::meaningOf).map(Meaning::help);
  }

  public Optional<Location> definitionAt(int index) {
    Optional<Word> word = wordAt(index);
    return word.flatMap(this::meaningOf)
        .map(Meaning::definition)
        .or(
            () ->
                word.flatMap(path -> module(path.subject(), path.expr()))
                    .map(module -> new Location(module, 0, 0)));
  }

  public List<Symbol> symbols() {
    return Outline.of(scopes.top, scopes);
  }

  private Optional<Word> wordAt(int index) {
    return scopes.wordAt(index).or(() -> scopes.wordAt(index - 1));
  }

  private Optional<Meaning> meaningOf(Word word) {
    String name = word.name();
    return Meaning.named(name, candidates(word, name::equals));
  }

  /** Returns what could stand in a word's place. One that hides another comes before it. */
  List<Meaning> candidates(Word word, Predicate<String> wanted) {
    Expr subject = word.subject();
    List<Meaning> found =
        switch (word.role()) {
          case COMMAND, VARIABLE, BOUND -> names(word, wanted);
          case KEY -> keysOf(subject);
          case OPTION -> optionsOf(Objects.requireNonNull(subject));
          case ARGUMENT -> arguments(word.expr());
        };
    return found.stream().filter(meaning -> wanted.test(meaning.name())).toList();
  }

  /** Returns the commands and variables that a word can see. */
  List<Meaning> names(Word word, Predicate<String> wanted) {
    List<Meaning> found = new ArrayList<>();
    for (Binding binding : Scopes.visibleTo(word)) {
      if (wanted.test(binding.name())) {
        found.add(describe(binding));
      }
    }
    Set<String> outerNames = outer.all();
    outerNames.add(word.name());
    for (String name : outerNames) {
      if (wanted.test(name)) {
        outer.find(name, word.role() == Role.COMMAND).ifPresent(found::add);
      }
    }
    return found;
  }

  private List<Meaning> optionsOf(Expr command) {
    Usage usage = Objects.requireNonNull(outer.libraryCommand(command));
    String notes = "An option of `" + usage.name() + "`.\n\n" + Manual.get().entry(usage.name());
    return usage.options().stream()
        .map(option -> Meaning.ofValue(NameKind.KEY, option, "", notes))
        .toList();
  }

  /** An argument may be the key of {@code field}, or an enum's constant. */
  @SuppressWarnings("ReferenceEquality") // A node is its identity.
  private List<Meaning> arguments(Expr word) {
    Types.Lookup lookup = types.lookupOf(word);
    if (lookup != null) {
      return outer.values.keysOf(lookup.owner()).stream()
          .filter(key -> key.kind() != NameKind.METHOD)
          .toList();
    }
    return EnumUses.in(lines, types, outer, members).stream()
        .filter(use -> use.text() == word)
        .flatMap(use -> JavaMeanings.constantsOf(use.type()).stream())
        .toList();
  }

  private Meaning describe(Binding binding) {
    List<Clause> clauses = binding.clauses();
    if (!clauses.isEmpty()) {
      return Meaning.ofFunction(
              binding.kind(), binding.name(), clauses, binding.lines().get(0).at())
          .definedAt(binding.at());
    }
    String notes =
        binding.lines().isEmpty()
            ? "A parameter."
            : TextLines.commentAbove(binding.lines().get(0).at());
    return Meaning.ofValue(binding.kind(), binding.name(), shownType(binding), notes)
        .definedAt(binding.at())
        .withWrittenKeys(() -> keysOf(binding.value()));
  }

  private String shownType(Binding binding) {
    if (binding.value() instanceof Expr.Environment) {
      return "environment";
    }
    JavaType type = types.ofVariableAt(binding.at());
    return Types.NUMBER.equals(type) ? "number" : outer.values.shown(type);
  }

  /** Returns what may follow a value's {@code !}: by the text if it tells, or else by the type. */
  private List<Meaning> keysOf(@Nullable Expr value) {
    // A definition that needs its own keys finds none.
    if (value != null
        && known.putIfAbsent(value, List.of()) == null
        && ++followed < MOST_FOLLOWED) {
      List<Meaning> keys = writtenKeysOf(value);
      known.put(value, keys.isEmpty() ? outer.values.keysOf(typeOf(value)) : keys);
    }
    return known.getOrDefault(value, List.of());
  }

  /** Goes on through the keys of rows and maps, where inference stops. */
  private @Nullable JavaType typeOf(Expr value) {
    JavaType inferred = types.of(value);
    if (inferred != null || !(value instanceof Expr.Access access)) {
      return inferred;
    }
    return access.key() instanceof Expr.Text key
        ? Meaning.named(key.value(), keysOf(access.source())).map(Meaning::type).orElse(null)
        : members.elementOf(typeOf(access.source()));
  }

  private List<Meaning> writtenKeysOf(Expr value) {
    if (value instanceof Expr.Environment braces) {
      return keysOf(scopes.of(braces.lines()));
    } else if (value instanceof Expr.Substitution call && call.lines().size() == 1) {
      return call.lines().get(0) instanceof Line.Command command
          ? keysOfOutput(command.words())
          : List.of();
    }
    Word word = scopes.wordOf(value instanceof Expr.Access access ? access.key() : value);
    if (word != null && word.role() == Role.VARIABLE && word.name().equals("self")) {
      for (Scope around = word.scope(); around != null; around = around.outer) {
        if (around.isBraces) {
          return keysOf(around);
        }
      }
    }
    boolean isNamed =
        word != null && word.role() == (value instanceof Expr.Access ? Role.KEY : Role.VARIABLE);
    return word != null && isNamed
        ? meaningOf(word).map(meaning -> meaning.writtenKeys().get()).orElse(List.of())
        : List.of();
  }

  private List<Meaning> keysOf(Scope scope) {
    List<Meaning> keys = new ArrayList<>();
    Lists.reverse(scope.bindings).forEach(key -> keys.add(describe(key)));
    scope.parents.forEach(parent -> keys.addAll(keysOf(parent)));
    return keys;
  }

  /** Follows {@code import}, and a function of the text that ends in braces. */
  private List<Meaning> keysOfOutput(List<Expr> call) {
    Expr head = call.get(0);
    Source imported = call.size() == 2 ? module(head, call.get(1)).orElse(null) : null;
    if (imported != null) {
      Reading module = new Reading(imported, surroundings);
      // Modules may import each other.
      module.followed = followed + MOST_FOLLOWED / 10;
      return module.keysOf(module.scopes.top).stream()
          .filter(key -> !key.name().startsWith("_") && key.kind() != NameKind.MACRO)
          .toList();
    }
    Word word = scopes.wordOf(head);
    Binding function = word == null ? null : Scopes.bindingOf(word);
    List<Meaning> keys = new ArrayList<>();
    for (Clause clause : function == null ? List.<Clause>of() : function.clauses()) {
      if (!clause.body().isEmpty()
          && Iterables.getLast(clause.body()) instanceof Line.Output output) {
        keys.addAll(keysOf(output.value()));
      }
    }
    return keys;
  }

  /** Reads the module that a call of {@code import} names, as far as the grants allow. */
  private Optional<Source> module(@Nullable Expr command, Expr path) {
    Usage usage = command == null ? null : outer.libraryCommand(command);
    if (usage == null || !usage.name().equals("import") || !(path instanceof Expr.Text text)) {
      return Optional.empty();
    }
    try {
      Proc prober = Checker.prober(surroundings.realm(), surroundings.unheard());
      ModuleSearch search = new ModuleSearch(prober, text.value(), text.at().source(), null);
      return Optional.of(search.find().source());
    } catch (Crash | InvalidPathException unreadable) {
      return Optional.empty();
    }
  }
}
