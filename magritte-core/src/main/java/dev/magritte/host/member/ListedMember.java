package dev.magritte.host.member;

import dev.magritte.host.reflect.JavaNames;
import dev.magritte.host.reflect.JavaType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A member that the policy allows, as an editor lists it.
 *
 * @param methods its overloads, or none if it is a property
 * @param isConstant whether it is a static field
 * @param isPreferred false for a second spelling, a property's getter and what every object has
 */
public record ListedMember(
    String name, List<Executable> methods, boolean isConstant, boolean isPreferred) {
  /** Lists the members of a type by reflection alone. */
  public static List<ListedMember> of(JavaType owner, MemberTypes types) {
    if (!types.hasKnownMembers(owner)) {
      return List.of();
    }
    Map<String, ListedMember> listed = new LinkedHashMap<>();
    for (ClassMembers members : types.possibleMembers(owner)) {
      members.names().forEach(name -> listed.putIfAbsent(name, of(name, members.get(name))));
    }
    return List.copyOf(listed.values());
  }

  private static ListedMember of(String name, ClassMembers.Named named) {
    // No name of Java's has a hyphen.
    boolean isJavas = !name.contains("-");
    if (named.isReadable() || named.methods.isEmpty()) {
      Field field = named.field;
      boolean isConstant = field != null && Modifier.isStatic(field.getModifiers());
      boolean preferred = field == null ? isJavas : field.getName().equals(name);
      return new ListedMember(name, List.of(), isConstant, preferred && named.isReadable());
    }
    boolean preferred =
        isJavas
            && !Set.of("equals", "hashCode", "toString").contains(name)
            && !named.methods.stream().allMatch(ListedMember::isGetter);
    return new ListedMember(name, List.copyOf(named.methods), false, preferred);
  }

  private static boolean isGetter(Executable executable) {
    return executable instanceof Method method && JavaNames.readBy(method) != null;
  }
}
