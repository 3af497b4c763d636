package dev.magritte.host.call;

import dev.magritte.host.reflect.Interfaces;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.host.reflect.PublicMethods;
import dev.magritte.interpreter.Closure;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Nil;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The methods of one name. The classes of the arguments rank them, and the first that takes the
 * values without loss is called. Thread-safe.
 */
public final class Overloads {
  private static final List<Class<?>> KINDS =
      List.of(
          String.class,
          Long.class,
          Boolean.class,
          BigDecimal.class,
          Double.class,
          BigInteger.class,
          Nil.class,
          Vector.class,
          Environment.class);
  private static final List<Class<?>> FOR_INTEGERS =
      List.of(
          Long.class,
          Integer.class,
          Short.class,
          Byte.class,
          BigInteger.class,
          BigDecimal.class,
          Double.class,
          Float.class);
  private static final List<Class<?>> FOR_FRACTIONS =
      List.of(Double.class, BigDecimal.class, Float.class, Long.class, Integer.class);

  private static final int SUPERTYPE = 10;
  private static final int CONVERTED = 100;
  private static final int RESPELLED = 1_000;
  private static final int SPREAD = 5;
  private static final int VECTOR_AS_VARARGS = 10_000;
  private static final int MOST_RANKINGS = 64;
  private static final int MOST_KEYED_ARGUMENTS = 14;

  /** A method with the arguments to call it with. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Bound(Signature signature, @Nullable Object[] args) {
    public @Nullable Object invoke(@Nullable Object receiver) throws ReflectiveOperationException {
      return signature.method instanceof Method method
          ? method.invoke(receiver, args)
          : ((Constructor<?>) signature.method).newInstance(args);
    }
  }

  private record Choice(Signature signature, boolean spread, long cost) {}

  private final List<Signature> signatures;
  private final Map<Long, List<Choice>> rankings = new ConcurrentHashMap<>();
  private final @Nullable Signature only;
  final int least;
  final int most;

  public Overloads(List<Signature> unordered) {
    // Among equals the most specific wins, and the order of reflection never decides.
    signatures = new ArrayList<>(unordered);
    signatures.sort(
        Comparator.comparingInt(Overloads::generality).thenComparing(s -> s.method.toString()));
    int fewest = Command.ANY;
    int greatest = 0;
    for (Signature signature : signatures) {
      boolean varargs = signature.isVarArgs;
      fewest = Math.min(fewest, signature.parameters.length - (varargs ? 1 : 0));
      greatest = Math.max(greatest, varargs ? Command.ANY : signature.parameters.length);
    }
    least = fewest;
    most = greatest;
    only = signatures.size() == 1 && least == most ? signatures.get(0) : null;
  }

  public List<Signature> signatures() {
    return List.copyOf(signatures);
  }

  /** Returns the overload that takes no arguments, or null. */
  public @Nullable Signature withoutParameters() {
    for (Signature signature : signatures) {
      if (signature.parameters.length == 0) {
        return signature;
      }
    }
    return null;
  }

  /** Tells whether the first parameter of some overload has this class. */
  public boolean takesFirst(Class<?> type) {
    return signatures.stream()
        .anyMatch(s -> s.parameters.length > 0 && s.parameters[0].raw() == type);
  }

  public Bound bind(Realm realm, String name, Object[] args) {
    if (only != null && args.length == least) {
      return new Bound(only, only.convert(realm, name, args, false));
    }
    List<Choice> choices = byArity(ranking(args), args);
    Crash nearest = null;
    for (Choice choice : choices) {
      try {
        return new Bound(
            choice.signature, choice.signature.convert(realm, name, args, choice.spread));
      } catch (OverLimit limit) {
        throw limit;
      } catch (Crash misfit) {
        nearest = nearest == null ? misfit : nearest;
      }
    }
    if (nearest != null && signatures.size() == 1) {
      throw nearest;
    }
    String problem =
        nearest != null
            ? nearest.reason()
            : "'" + name + "' cannot take " + Printer.brief(Vector.of(args));
    throw new Crash(
        problem + "; its overloads are " + signatures, nearest == null ? null : nearest.getCause());
  }

  /**
   * Returns the overload that {@link #bind} tries first for all such arguments. It returns null if
   * that takes varargs, or depends on more than is known of them.
   */
  public @Nullable Signature firstChoice(List<DirectCall.Argument> arguments) {
    Class<?>[] types = arguments.stream().map(DirectCall.Argument::type).toArray(Class<?>[]::new);
    List<Choice> choices = rank(types);
    boolean isOpen =
        List.of(types).contains(Object.class) || List.of(types).contains(Closure.class);
    if (choices.isEmpty() || (isOpen && choices.size() > 1) || choices.get(0).signature.isVarArgs) {
      return null;
    }
    return choices.get(0).signature;
  }

  /** Puts last the choices that would call a script's function with too many or too few values. */
  private static List<Choice> byArity(List<Choice> ranking, Object[] args) {
    for (Object arg : args) {
      if (arg instanceof Closure && ranking.size() > 1) {
        List<Choice> choices = new ArrayList<>(ranking);
        choices.sort(Comparator.comparing(choice -> miscallsFunction(choice, args)));
        return choices;
      }
    }
    return ranking;
  }

  private static boolean miscallsFunction(Choice choice, Object[] args) {
    for (int i = 0; i < args.length; i++) {
      Class<?> type = choice.signature.typeAt(i, choice.spread).raw();
      if (args[i] instanceof Closure function && Interfaces.isFunctional(type)) {
        int count = Interfaces.required(type).get(0).getParameterCount();
        if (function.code().clauses().stream().noneMatch(c -> c.parameters().fits(count))) {
          return true;
        }
      }
    }
    return false;
  }

  private List<Choice> ranking(Object[] args) {
    Long key = key(args);
    List<Choice> ranking = key == null ? null : rankings.get(key);
    if (ranking == null) {
      Class<?>[] types = new Class<?>[args.length];
      for (int i = 0; i < types.length; i++) {
        types[i] = args[i].getClass();
      }
      ranking = rank(types);
      if (key != null && rankings.size() < MOST_RANKINGS) {
        rankings.put(key, ranking);
      }
    }
    return ranking;
  }

  /** Returns null for a host's object, whose class a cache must not keep alive. */
  private static @Nullable Long key(Object[] args) {
    long key = 1;
    for (Object arg : args) {
      int kind = arg instanceof Command ? KINDS.size() : KINDS.indexOf(arg.getClass());
      if (kind < 0 || args.length > MOST_KEYED_ARGUMENTS) {
        return null;
      }
      key = key * 16 + kind;
    }
    return key;
  }

  private List<Choice> rank(Class<?>[] args) {
    List<Choice> choices = new ArrayList<>();
    for (Signature signature : signatures) {
      int count = signature.parameters.length;
      boolean varargs = signature.isVarArgs;
      if (varargs && args.length >= count - 1) {
        choices.add(new Choice(signature, true, SPREAD + cost(signature, args, true)));
      }
      if (args.length == count) {
        boolean asIs =
            !varargs || signature.parameters[count - 1].raw().isAssignableFrom(args[count - 1]);
        if (asIs || List.class.isAssignableFrom(args[count - 1])) {
          long cost = cost(signature, args, false) + (asIs ? 0 : VECTOR_AS_VARARGS);
          choices.add(new Choice(signature, false, cost));
        }
      }
    }
    choices.sort(Comparator.comparingLong(Choice::cost));
    return choices;
  }

  private static long cost(Signature signature, Class<?>[] args, boolean spread) {
    long cost = 0;
    for (int i = 0; i < args.length; i++) {
      cost += cost(args[i], signature.typeAt(i, spread));
    }
    return cost;
  }

  private static int cost(Class<?> given, JavaType target) {
    Class<?> type = target.boxed();
    if (given == Nil.class) {
      // Java's char[] and other arrays are rarely what a null is meant for.
      return type.isArray() ? CONVERTED : SUPERTYPE;
    } else if (type == given) {
      return 0;
    } else if (type.isAssignableFrom(given)
        || (given == Vector.class && type == Serializable.class)) {
      return SUPERTYPE;
    } else if (Number.class.isAssignableFrom(given)) {
      boolean isInteger = given == Long.class || given == BigInteger.class;
      int nearness = (isInteger ? FOR_INTEGERS : FOR_FRACTIONS).indexOf(type);
      return nearness >= 0 ? 1 + nearness : type == String.class ? RESPELLED : CONVERTED;
    }
    int nearness = FOR_INTEGERS.indexOf(type);
    return nearness >= 0 ? RESPELLED + nearness : CONVERTED;
  }

  private static int generality(Signature signature) {
    int generality = 0;
    for (JavaType parameter : signature.parameters) {
      // A subtype has more supertypes than any of those has.
      for (Class<?> type = parameter.boxed(); type != null; type = type.getComponentType()) {
        generality -= type == Object.class ? 0 : PublicMethods.supertypes(type).size();
      }
    }
    return generality;
  }
}
