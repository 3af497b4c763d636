package dev.magritte.host.member;

import dev.magritte.host.call.LambdaCommand;
import dev.magritte.host.call.RegisteredMethods;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.value.Values;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletionStage;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** What a declared type tells of its objects' members, under a policy. Null stands for unknown. */
public final class MemberTypes {
  /**
   * A member that scripts may use.
   *
   * @param type a property's type, or the type of what a method outputs
   * @param usage how many arguments it takes, if it is a method
   * @param parameters the types of a method's parameters, unless it has several forms
   */
  public record Member(@Nullable JavaType type, @Nullable Usage usage, List<JavaType> parameters) {
    Member(@Nullable JavaType type) {
      this(type, null, List.of());
    }
  }

  private static final Member UNKNOWN = new Member(null);

  private final HostObjects objects;
  private final Map<Class<?>, OfferedClass> offered = new HashMap<>();

  public MemberTypes(HostObjects objects) {
    this.objects = objects;
  }

  /** Returns the type of a host's object, or of a class that it offers, and otherwise null. */
  public @Nullable JavaType typeOf(Object value) {
    if (value instanceof OfferedClass offer) {
      offered.put(offer.type, offer);
      return new JavaType(OfferedClass.class, List.of(JavaType.of(offer.type)));
    }
    // A constant with a body has a class of its own.
    Class<?> type =
        value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
    return Values.isHostObject(value) ? JavaType.of(type) : null;
  }

  /** Returns what a host's command declares. A lambda's result is erased. */
  public static Member declarationOf(Command command) {
    if (command instanceof OfferedClass offer) {
      return new Member(JavaType.of(offer.type));
    } else if (command instanceof RegisteredMethods methods) {
      List<Executable> overloads = methods.signatures().stream().map(each -> each.method).toList();
      return method(command.name(), overloads, Map.of());
    }
    return command instanceof LambdaCommand lambda
        ? new Member(null, lambda.usage(), lambda.parameters())
        : UNKNOWN;
  }

  /** Names a type for a message. */
  public static String shown(JavaType type) {
    return type.raw() == OfferedClass.class ? "the class " + type.argument(0) : type.toString();
  }

  /** Returns what {@code owner!name} stands for, or null if the type has no such member. */
  public @Nullable Member find(JavaType owner, String name, boolean atHead) {
    Class<?> raw = owner.boxed();
    if (Map.class.isAssignableFrom(raw)) {
      return atHead ? UNKNOWN : new Member(argument(owner, Map.class, 1));
    } else if (raw != OfferedClass.class && !hasOnlyMembers(raw)) {
      return UNKNOWN;
    }
    ClassMembers.Named named = membersOf(owner).get(name);
    Map<Type, JavaType> variables = owner.variables();
    if (!named.methods.isEmpty() && (atHead || !named.isReadable())) {
      Member method = method(name, named.methods, variables);
      return atHead ? method : new Member(null, method.usage(), method.parameters());
    } else if (named.getter != null) {
      return property(JavaType.of(named.getter.getGenericReturnType(), variables));
    } else if (named.field != null) {
      return property(JavaType.of(named.field.getGenericType(), variables));
    }
    boolean exists =
        named.setters() != null
            || relatives(raw).stream().anyMatch(Map.class::isAssignableFrom)
            || names(owner).contains(name);
    return exists ? UNKNOWN : null;
  }

  /** Returns the names of the members that the policy allows. */
  public Set<String> names(JavaType owner) {
    Set<String> names = new TreeSet<>();
    possibleMembers(owner).forEach(members -> names.addAll(members.names()));
    return names;
  }

  /** Returns the members of each class that an object of this type may be of. */
  List<ClassMembers> possibleMembers(JavaType owner) {
    return owner.raw() == OfferedClass.class
        ? List.of(membersOf(owner))
        : relatives(owner.boxed()).stream()
            .filter(type -> !objects.hides(type))
            .map(type -> objects.access(type).members())
            .toList();
  }

  private ClassMembers membersOf(JavaType owner) {
    return owner.raw() == OfferedClass.class
        ? Objects.requireNonNull(offered.get(owner.argument(0).raw())).members()
        : objects.access(owner.boxed()).members();
  }

  /** Tells whether the type has a member that the policy denies. */
  public boolean denies(JavaType owner, String name) {
    return membersOf(owner).get(name).isDenied;
  }

  /** Tells whether the host has taught the engine to read some objects of this type as data. */
  public boolean isAdapted(Class<?> type) {
    return objects.adapters.stream()
        .anyMatch(
            adapter ->
                adapter.type().isAssignableFrom(type) || type.isAssignableFrom(adapter.type()));
  }

  /** Returns the type of a sequence's elements. */
  public @Nullable JavaType elementOf(@Nullable JavaType sequence) {
    if (sequence == null || sequence.raw() == Path.class || isAdapted(sequence.raw())) {
      return null;
    }
    return sequence.raw().isArray()
        ? known(sequence.argument(0))
        : argument(sequence, Iterable.class, 0);
  }

  /** Tells whether no class that is unknown here can extend this one. */
  public static boolean isClosed(Class<?> type) {
    return type.isEnum()
        || Modifier.isFinal(type.getModifiers())
        || (type.isSealed()
            && Arrays.stream(type.getPermittedSubclasses()).allMatch(MemberTypes::isClosed));
  }

  /** A number may reach a script as another class, and data has keys besides its members. */
  private boolean hasOnlyMembers(Class<?> type) {
    return !changesClass(type) && type != Object.class && !isAdapted(type) && !objects.hides(type);
  }

  boolean hasKnownMembers(JavaType owner) {
    Class<?> raw = owner.boxed();
    return raw == OfferedClass.class || !(changesClass(raw) || objects.hides(raw));
  }

  private static boolean changesClass(Class<?> type) {
    return type == Character.class
        || type.isArray()
        || (Number.class.isAssignableFrom(type) && type.getName().startsWith("java.lang."));
  }

  /** Returns the classes whose members an object of this type may have. */
  private static List<Class<?>> relatives(Class<?> type) {
    List<Class<?>> relatives = new ArrayList<>(List.of(type, Object.class));
    if (type.isSealed() && !type.isEnum()) {
      for (Class<?> permitted : type.getPermittedSubclasses()) {
        relatives.addAll(relatives(permitted));
      }
    }
    return relatives;
  }

  private static Member property(JavaType declared) {
    return new Member(
        declared.raw() == Optional.class ? known(declared.argument(0)) : known(declared));
  }

  private static Member method(
      String name, List<Executable> overloads, Map<Type, JavaType> variables) {
    int least = Command.ANY;
    int most = 0;
    Set<@Nullable JavaType> results = new HashSet<>();
    for (Executable overload : overloads) {
      int count = overload.getParameterCount();
      least = Math.min(least, overload.isVarArgs() ? count - 1 : count);
      most = Math.max(most, overload.isVarArgs() ? Command.ANY : count);
      results.add(
          overload instanceof Method method
              ? outputOf(JavaType.of(method.getGenericReturnType(), variables))
              : JavaType.of(overload.getDeclaringClass()));
    }
    JavaType output = results.size() == 1 ? results.iterator().next() : null;
    Type[] parameters =
        overloads.size() == 1 ? overloads.get(0).getGenericParameterTypes() : new Type[0];
    return new Member(
        output, new Usage(name, least, most), List.of(JavaType.all(parameters, variables)));
  }

  private static @Nullable JavaType outputOf(JavaType result) {
    for (Class<?> holder :
        List.of(Optional.class, CompletionStage.class, BaseStream.class, Iterator.class)) {
      if (holder.isAssignableFrom(result.raw())) {
        JavaType content = argument(result, holder, 0);
        return content == null || holder != CompletionStage.class ? content : outputOf(content);
      }
    }
    // A boolean may be the status, and so no output.
    return result.boxed() == Void.class || result.boxed() == Boolean.class ? null : known(result);
  }

  private static @Nullable JavaType argument(JavaType type, Class<?> generic, int index) {
    JavaType argument = type.variables().get(generic.getTypeParameters()[index]);
    return argument == null ? null : known(argument);
  }

  private static @Nullable JavaType known(JavaType type) {
    return type.raw() == Object.class ? null : type;
  }
}
