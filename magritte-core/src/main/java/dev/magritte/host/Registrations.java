package dev.magritte.host;

import dev.magritte.common.HostStage;
import dev.magritte.common.MemberPolicy;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.host.call.HostCall;
import dev.magritte.host.call.LambdaCommand;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.RegisteredMethods;
import dev.magritte.host.call.Returns;
import dev.magritte.host.call.Signature;
import dev.magritte.host.call.StageCommand;
import dev.magritte.host.member.HostObjects;
import dev.magritte.host.member.OfferedClass;
import dev.magritte.host.member.TypeAdapter;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.call.Command;
import dev.magritte.value.Numerals;
import dev.magritte.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects what a host offers its scripts by name, and checks all of it at the end. */
public final class Registrations {

  /** As {@link LambdaCommand.Body}, with no result. */
  public interface Effect {
    void run(@Nullable Object[] args) throws Exception;
  }

  /** The values and commands by name, their help, and the way to the members of objects. */
  public record Built(
      Map<String, Object> provided, Map<String, String> descriptions, HostObjects javaObjects) {}

  /** Makes a command once it is known whether its name is marked as blocking. */
  private interface Maker {
    Command make(HostCall call);
  }

  /** Stands for an offered class until the policy is known. */
  private record ClassOffer(Class<?> type) {}

  private final Map<String, Object> offered = new HashMap<>();
  private final Map<String, String> descriptions = new HashMap<>();
  private final Set<String> blocking = new LinkedHashSet<>();
  private final List<TypeAdapter<?>> latestAdaptersFirst = new ArrayList<>();
  private final List<String> mistakes = new ArrayList<>();

  /** Offers a script's value, or a {@link PerRealm} that makes one. */
  public void value(String name, Object value) {
    if (!isName(Objects.requireNonNull(name))) {
      mistakes.add(
          "'"
              + name
              + "' is not a name: use letters, digits, '_' and '-', at most a '?' at the end, and no plain number");
    }
    if (offered.putIfAbsent(name, value) != null) {
      mistakes.add("'" + name + "' is registered twice");
    }
  }

  public void function(String name, List<Class<?>> types, LambdaCommand.Body body) {
    lambda(name, types, body, Returns.STATUS);
  }

  public void action(String name, List<Class<?>> types, Effect effect) {
    LambdaCommand.Body body =
        args -> {
          effect.run(args);
          return null;
        };
    lambda(name, types, body, Returns.NOTHING);
  }

  public <T> void stage(
      String name, Class<T> input, Function<List<@Nullable Object>, HostStage<T>> start) {
    checkTypes(name, List.of(input));
    command(name, call -> new StageCommand<>(call, input, start));
  }

  public void methods(Object object) {
    for (Map.Entry<String, List<Signature>> named :
        AnnotatedMethods.of(object, mistakes).entrySet()) {
      Overloads overloads = new Overloads(named.getValue());
      command(named.getKey(), call -> new RegisteredMethods(call, object, overloads));
    }
  }

  public void offerClass(Class<?> type) {
    if (type.isPrimitive() || type.isArray() || type.getSimpleName().isEmpty()) {
      mistakes.add(type.getTypeName() + " is not a class with a name, and cannot be offered");
    } else if (!new ClassOffer(type).equals(offered.get(type.getSimpleName()))) {
      value(type.getSimpleName(), new ClassOffer(type));
    }
  }

  public void adapter(TypeAdapter<?> adapter) {
    Class<?> type = adapter.type();
    boolean isData =
        type.isPrimitive()
            || type.isArray()
            || List.class.isAssignableFrom(type)
            || Map.class.isAssignableFrom(type)
            || List.of(String.class, Character.class, Boolean.class).contains(type)
            || (Number.class.isAssignableFrom(type)
                && type.getName().matches("java.(lang|math).*"));
    if (isData) {
      mistakes.add(type.getTypeName() + " is data to scripts already, and takes no adapter");
    }
    latestAdaptersFirst.add(0, adapter);
  }

  public void blocking(List<String> names) {
    blocking.addAll(names);
  }

  public void describe(String name, String markdown) {
    descriptions.put(name, markdown);
  }

  public Built build(MemberPolicy policy) {
    List<String> wrong = new ArrayList<>(mistakes);
    IdentityHashMap<Object, String> blockingObjects = new IdentityHashMap<>(blocking.size());
    for (String name : blocking) {
      Object offer = offered.get(name);
      if (offer == null) {
        wrong.add(
            "'"
                + name
                + "' is marked as blocking, but is not registered"
                + Spelling.suggestion(name, offered.keySet()));
      } else if (offer instanceof PerRealm
          || offer instanceof ClassOffer
          || !Values.isHostObject(offer)) {
        wrong.add("'" + name + "' is marked as blocking, but is neither a function nor an object");
      } else if (!(offer instanceof Maker)) {
        blockingObjects.put(offer, name);
      }
    }
    for (String name : descriptions.keySet()) {
      if (!offered.containsKey(name)) {
        String hint = Spelling.suggestion(name, offered.keySet());
        wrong.add("'" + name + "' is described, but is not registered" + hint);
      }
    }
    Map<String, Object> provided = new HashMap<>(offered);
    for (Map.Entry<String, Object> entry : provided.entrySet()) {
      if (entry.getValue() instanceof Maker maker) {
        entry.setValue(maker.make(new HostCall(entry.getKey(), blocking.contains(entry.getKey()))));
      } else if (entry.getValue() instanceof ClassOffer offer) {
        entry.setValue(new OfferedClass(offer.type, policy));
        if (policy.hides(offer.type)) {
          wrong.add(offer.type.getName() + " cannot be offered: the member policy hides it");
        }
      }
    }
    if (!wrong.isEmpty()) {
      throw new IllegalArgumentException(String.join("\n", wrong));
    }
    return new Built(
        provided,
        new HashMap<>(descriptions),
        new HostObjects(policy, blockingObjects, List.copyOf(latestAdaptersFirst)));
  }

  private void lambda(String name, List<Class<?>> types, LambdaCommand.Body body, Returns returns) {
    checkTypes(name, types);
    command(name, call -> new LambdaCommand(call, types, body, returns));
  }

  private void command(String name, Maker maker) {
    value(name, maker);
  }

  private void checkTypes(String name, List<Class<?>> types) {
    if (types.contains(void.class) || types.contains(Void.class)) {
      mistakes.add("'" + name + "' takes a void, which no value fits");
    }
  }

  private static boolean isName(String name) {
    int end = name.endsWith("?") ? name.length() - 1 : name.length();
    for (int i = 0; i < end; i = name.offsetByCodePoints(i, 1)) {
      if (!isNamePart(name.codePointAt(i))) {
        return false;
      }
    }
    return end > 0 && !Numerals.isLiteral(name);
  }

  private static boolean isNamePart(int codePoint) {
    int type = Character.getType(codePoint);
    return Character.isLetterOrDigit(codePoint)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || "_-\u200C\u200D".indexOf(codePoint) >= 0;
  }
}
