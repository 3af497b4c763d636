package dev.magritte.analysis.type;

import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Operator;
import java.util.ArrayList;
import java.util.Comparator;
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
  final IdentityHashMap<Expr, JavaType> matched = new IdentityHashMap<>();
  final List<Call> calls = new ArrayList<>();

  Types() {}

  /** Returns the type of each value that an expression of the script gives. */
  public @Nullable JavaType of(Expr expr) {
    return ofValues.get(expr);
  }

  /** Returns the type of the word that ends at an index of the text, as before a '!'. */
  public @Nullable JavaType endingAt(int index) {
    return ofValues.keySet().stream()
        .filter(expr -> expr.at().end() == index)
        .filter(Types::isWord)
        .min(Comparator.comparingInt(expr -> expr.at().start()))
        .map(ofValues::get)
        .orElse(null);
  }

  private static boolean isWord(Expr expr) {
    return expr instanceof Expr.Operation operation
        ? operation.operator() == Operator.GROUP
        : !(expr instanceof Expr.Spread);
  }

  public @Nullable Lookup lookupOf(Expr key) {
    return byKey.get(key);
  }

  public List<Lookup> lookups() {
    return List.copyOf(byKey.values());
  }

  /** Returns the literals of patterns, each with the type of the argument that it is to match. */
  public Map<Expr, JavaType> patterns() {
    return matched;
  }

  public List<Call> calls() {
    return calls;
  }

  /** Tells whether a word may give any number of arguments. */
  public static boolean mayBeMany(Expr word) {
    return word instanceof Expr.Spread
        || word instanceof Expr.Substitution
        || word instanceof Expr.Glob;
  }
}
