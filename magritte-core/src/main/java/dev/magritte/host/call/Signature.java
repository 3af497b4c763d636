package dev.magritte.host.call;

import dev.magritte.host.convert.Conversions;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.host.reflect.PublicMethods;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.DirectCall;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A Java method or constructor that is ready to be called by scripts. */
public final class Signature {
  private static final int MOST_TAKEN = 8;

  public final Executable method;

  final boolean isVarArgs;

  /** A lambda's erased ones are narrowed as they are found. A stale read costs a second try. */
  public final JavaType[] parameters;

  public final Returns returns;

  final boolean blocking;
  private final String[] labels;

  /** It has names, so as to keep no class loaded. The list is replaced, never changed. */
  private volatile List<String[]> taken = List.of();

  public Signature(Executable method, Map<Type, JavaType> variables, boolean blocking) {
    this(method, variables, blocking, null);
  }

  /** Takes what the result means, or null to go by its declared type. */
  public Signature(
      Executable method,
      Map<Type, JavaType> variables,
      boolean blocking,
      @Nullable Returns returns) {
    Executable declaration =
        method instanceof Method own ? PublicMethods.declarationOf(own) : method;
    Type result = declaration instanceof Method own ? own.getGenericReturnType() : Object.class;
    this.method = method;
    this.isVarArgs = declaration.isVarArgs();
    this.parameters = JavaType.all(declaration.getGenericParameterTypes(), variables);
    this.returns = returns != null ? returns : Returns.of(JavaType.of(result, variables));
    this.blocking = blocking;
    Parameter[] declared = declaration.getParameters();
    this.labels = new String[declared.length];
    for (int i = 0; i < labels.length; i++) {
      String name = declared[i].isNamePresent() ? " (" + declared[i].getName() + ")" : "";
      labels[i] = "parameter " + (i + 1) + name;
    }
  }

  /** Returns the type of an argument; if {@code spread}, the last ones make up the varargs. */
  JavaType typeAt(int index, boolean spread) {
    int last = parameters.length - 1;
    return spread && index >= last ? parameters[last].argument(0) : parameters[index];
  }

  @Nullable Object[] convert(Realm realm, String name, Object[] args, boolean spread) {
    @Nullable Object[] converted = new Object[parameters.length];
    int fixed = spread ? parameters.length - 1 : parameters.length;
    for (int i = 0; i < fixed; i++) {
      converted[i] = Conversions.labelled(realm, args[i], parameters[i], name, labels[i]);
    }
    if (spread) {
      JavaType element = typeAt(fixed, true);
      Object rest = Array.newInstance(element.raw(), args.length - fixed);
      for (int i = fixed; i < args.length; i++) {
        Array.set(
            rest, i - fixed, Conversions.labelled(realm, args[i], element, name, labels[fixed]));
      }
      converted[fixed] = rest;
    }
    return converted;
  }

  /** Notes that a lambda has taken a script's values of these classes. */
  void noteTaken(Object[] args) {
    List<String[]> known = taken;
    for (int row = 0; row < known.size(); row++) {
      int same = 0;
      while (same < args.length && args[same].getClass().getName().equals(known.get(row)[same])) {
        same++;
      }
      if (same == args.length) {
        return;
      }
    }
    if (known.size() < MOST_TAKEN) {
      List<String[]> more = new ArrayList<>(known);
      more.add(Arrays.stream(args).map(arg -> arg.getClass().getName()).toArray(String[]::new));
      taken = more;
    }
  }

  /** Tells whether a lambda has taken values of these classes, and so has no more to be learned. */
  public boolean hasTaken(List<DirectCall.Argument> arguments) {
    Object[] names = arguments.stream().map(argument -> argument.type().getName()).toArray();
    return taken.stream().anyMatch(row -> Arrays.equals(row, names));
  }

  /** Narrows erased parameters by arguments that a lambda refused. Tells whether any changed. */
  boolean learnFrom(Object lambda, @Nullable Object[] refused) {
    boolean learned = false;
    for (int i = 0; i < parameters.length; i++) {
      Class<?> wanted = LambdaCasts.wanted(lambda, (Method) method, refused, i);
      if (wanted != null) {
        // Another thread may have found it first, so it is the argument that shows progress.
        learned |= refused[i] != null && !wanted.isInstance(refused[i]);
        parameters[i] = JavaType.of(wanted);
      }
    }
    return learned;
  }

  @Override
  public String toString() {
    StringJoiner shown = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < parameters.length; i++) {
      boolean isRest = isVarArgs && i == parameters.length - 1;
      shown.add(typeAt(i, isRest) + (isRest ? "..." : ""));
    }
    return shown.toString();
  }
}
