package dev.magritte.editor;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.magritte.common.NameKind;
import dev.magritte.host.call.LambdaCommand;
import dev.magritte.host.call.RegisteredMethods;
import dev.magritte.host.member.ListedMember;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.call.Command;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Describes Java's members and a host's functions, from their declarations. */
final class JavaMeanings {
  private JavaMeanings() {}

  static List<Meaning> membersOf(@Nullable JavaType owner, MemberTypes types) {
    return owner == null
        ? List.of()
        : ListedMember.of(owner, types).stream()
            .map(member -> describe(member, owner, types).preferredIf(member.isPreferred()))
            .toList();
  }

  static List<Meaning> constantsOf(JavaType type) {
    return Arrays.stream(type.raw().getEnumConstants())
        .map(constant -> ((Enum<?>) constant).name())
        .map(name -> Meaning.ofValue(NameKind.CONSTANT, name, type.toString(), ""))
        .toList();
  }

  /** Describes a host's command. {@code description} is the builder's, or empty. */
  static Meaning ofCommand(String name, Command command, String description) {
    List<String> usages = new ArrayList<>();
    if (command instanceof RegisteredMethods methods) {
      methods.signatures().forEach(each -> usages.add(usage(name, each.method, Map.of())));
    } else if (command instanceof LambdaCommand lambda) {
      usages.add(name + lambda.parameters().stream().map(type -> " " + type).collect(joining()));
    } else {
      usages.add(name + " ARGS…");
    }
    return startsWithUsage(description)
        ? Meaning.ofHelp(NameKind.COMMAND, name, description)
        : Meaning.ofCommand(NameKind.COMMAND, name, usages, description);
  }

  static boolean startsWithUsage(String description) {
    String line = description.lines().findFirst().orElse("").strip();
    return line.startsWith("`") && line.indexOf('`', 1) == line.length() - 1;
  }

  private static Meaning describe(ListedMember member, JavaType owner, MemberTypes types) {
    String name = member.name();
    String of = " of " + MemberTypes.shown(owner) + ".";
    if (!member.methods().isEmpty()) {
      Map<Type, JavaType> variables = owner.variables();
      List<String> usages =
          member.methods().stream()
              .sorted(comparingInt(Executable::getParameterCount).thenComparing(Object::toString))
              .map(method -> usage(name, method, variables))
              .toList();
      return Meaning.ofCommand(NameKind.METHOD, name, usages, "A method" + of);
    }
    MemberTypes.Member found = types.find(owner, name, false);
    JavaType type = found == null ? null : found.type();
    return Meaning.ofValue(
            member.isConstant() ? NameKind.CONSTANT : NameKind.KEY,
            name,
            Objects.toString(type, ""),
            (member.isConstant() ? "A constant" : "A property") + of)
        .withType(type);
  }

  private static String usage(String name, Executable method, Map<Type, JavaType> variables) {
    StringJoiner usage = new StringJoiner(" ").add(name);
    for (Parameter parameter : method.getParameters()) {
      JavaType type = JavaType.of(parameter.getParameterizedType(), variables);
      String label = parameter.isNamePresent() ? parameter.getName() + ":" : "";
      usage.add(label + (parameter.isVarArgs() ? type.argument(0) + "…" : type.toString()));
    }
    Type result =
        method instanceof Method own ? own.getGenericReturnType() : method.getDeclaringClass();
    return usage + (result == void.class ? "" : " → " + JavaType.of(result, variables));
  }
}
