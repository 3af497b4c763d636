package dev.magritte.analysis.type;

import dev.magritte.common.Location;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.syntax.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@link Inference} has found in one script. A null type is one that is not known. */
public final class Types {
  /**
   * A key that is written out, on a value of a known type; {@code member} is null if it has none.
   */
  public record Lookup(Expr.Text key, JavaType owner, MemberTypes.@Nullable Member member) {}

  /**
   * A command, be it on a line or among the arguments of one that calls it.
   *
   * @param passed the types of the arguments that such callers add after its words
   */
  public record Call(List<Expr> words, List<@Nullable JavaType> passed) {
    public List<Expr> arguments() {
      return words.subList(1, words.size());
    }
  }

  /** The class of a number whose own class is not known. */
  public static final JavaType NUMBER = JavaType.of(Number.class);

  final IdentityHashMap<Expr, JavaType> ofValues = new IdentityHashMap<>();
  final IdentityHashMap<Expr, Lookup> byKey = new IdentityHashMap<>();

  /** The literals of patterns, each with the type of the argument that it is to match. */
  final IdentityHashMap<Expr, JavaType> matched = new IdentityHashMap<>();

  final Map<Location, JavaType> ofVariables = new HashMap<>();
  final List<Call> calls = new ArrayList<>();

  Types() {}

  /** Returns the type of a script's vector. */
  public static JavaType vectorOf(@Nullable JavaType element) {
    return new JavaType(Vector.class, element == null ? List.of() : List.of(element));
  }

  /** Returns the type of each value that an expression of the script gives. */
  public @Nullable JavaType of(Expr expr) {
    return ofValues.get(expr);
  }

  /** Returns the type of the variable whose name is bound at a place. */
  public @Nullable JavaType ofVariableAt(Location name) {
    return ofVariables.get(name);
  }

  public @Nullable Lookup lookupOf(Expr key) {
    return byKey.get(key);
  }

  public List<Lookup> lookups() {
    return List.copyOf(byKey.values());
  }

  public List<Call> calls() {
    return calls;
  }
}
