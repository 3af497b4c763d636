package dev.magritte.analysis.check;

import dev.magritte.analysis.Definitions;
import dev.magritte.analysis.FreeNames;
import dev.magritte.analysis.type.Inference;
import dev.magritte.common.ScriptTypes;
import dev.magritte.host.member.HostObjects;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.library.Library;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Provider;
import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the names of a script surely mean, in the context that it is checked in. */
public final class Meanings implements Inference.Outside {
  private final Realm realm;
  private final Provider provider;
  private final ScriptTypes declared;
  private final Definitions definitions;
  private final FreeNames names;
  private final MemberTypes members;

  public Meanings(Realm realm, ScriptTypes declared, Definitions definitions, FreeNames names) {
    this.members = new MemberTypes(HostObjects.of(realm));
    this.realm = realm;
    this.provider = Provider.of(realm);
    this.declared = declared;
    this.definitions = definitions;
    this.names = names;
  }

  /** The context's variables may change, so only the engine's values tell their types. */
  @Override
  public @Nullable JavaType variable(String name) {
    Type type = declared.variables().get(name);
    if (type != null) {
      return type == Object.class ? null : JavaType.of(type, Map.of());
    }
    Object value = realm.variables().value(name) == null ? provider.registered(name) : null;
    return value == null ? null : members.typeOf(value);
  }

  @Override
  public MemberTypes.@Nullable Member hostCommand(Expr word) {
    Command command = provided(word);
    return command == null ? null : MemberTypes.declarationOf(command);
  }

  /** Returns what is known of members, with those of the classes that {@link #variable} gave. */
  public MemberTypes members() {
    return members;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A command is its identity.
  public @Nullable Usage libraryCommand(Expr word) {
    Command command = provided(word);
    return command != null && command == Library.find(((Expr.Text) word).value())
        ? command.usage()
        : null;
  }

  boolean defines(String name) {
    return definitions.binds(name);
  }

  /** Returns the host's or the library's command that a word means, or null. */
  @Nullable Command provided(Expr word) {
    return ownName(word) instanceof Expr.Text name
            && !definitions.binds(name.value())
            && provider.find(name.value()) instanceof Command command
        ? command
        : null;
  }

  /** Returns the clauses that a call of a word may choose from, or none if that is not known. */
  List<Clause> clauses(Expr word) {
    if (word instanceof Expr.Lambda lambda) {
      return lambda.clauses();
    }
    return ownName(word) instanceof Expr.Text name
            && (provider.find(name.value()) == null || !names.isFreeCommand(name.at()))
        ? definitions.clauses(name.value())
        : List.of();
  }

  /** Returns a bareword that neither the context nor a parent object can give a meaning. */
  private @Nullable Expr ownName(Expr word) {
    return word instanceof Expr.Text name
            && name.bare()
            && !names.mayBeInherited(name.at())
            && realm.variables().value(name.value()) == null
        ? name
        : null;
  }
}
