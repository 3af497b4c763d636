package dev.magritte.common;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Says which public instance members of the host's objects a script may use with {@code !}.
 * Immutable and thread-safe. Where rules disagree, the later one wins.
 *
 * <pre>{@code
 * MemberPolicy.defaults().deny(Account.class, "setBalance");
 * MemberPolicy.none().allow(Order.class).allow(List.class, "size");
 * }</pre>
 */
public final class MemberPolicy {
  private static final MemberPolicy DEFAULTS = new MemberPolicy(true, List.of());
  private static final MemberPolicy NONE = new MemberPolicy(false, List.of());

  /** A rule that denies and has no names covers the whole type. */
  private record Rule(boolean allows, Class<?> type, Set<String> names) {}

  private final boolean open;
  private final List<Rule> latestFirst;

  private MemberPolicy(boolean open, List<Rule> latestFirst) {
    this.open = open;
    this.latestFirst = latestFirst;
  }

  /**
   * Returns the policy that allows public members, except the JDK's ways to classes, reflection,
   * threads, processes, files and script engines, and its ways around the size limits.
   */
  public static MemberPolicy defaults() {
    return DEFAULTS;
  }

  /** Returns the policy that allows no member. Functional objects can still be called. */
  public static MemberPolicy none() {
    return NONE;
  }

  /**
   * Returns a policy that also allows these methods and fields on instances of {@code type}. With
   * no names it allows all that {@code type} has, except {@code getClass}, {@code wait} and {@code
   * notify}. A property goes by the Java name of its getter or setter.
   *
   * @throws IllegalArgumentException if {@code type} has no public member of such a name
   */
  public MemberPolicy allow(Class<?> type, String... members) {
    if (members.length > 0) {
      return with(new Rule(true, type, checked(type, members)));
    }
    Set<String> all = namesOf(type);
    all.removeAll(DefaultAccess.OBJECT_INTERNALS);
    return with(new Rule(true, type, all));
  }

  /**
   * Returns a policy that denies these methods and fields on instances of {@code type}. With no
   * names it {@linkplain #hides hides} the type.
   *
   * @throws IllegalArgumentException if {@code type} has no public member of such a name
   */
  public MemberPolicy deny(Class<?> type, String... members) {
    return with(new Rule(false, type, checked(type, members)));
  }

  /** Tells whether a script may use {@code member} on an object whose class is {@code type}. */
  public boolean allows(Class<?> type, Member member) {
    if (hides(type)) {
      return false;
    }
    for (Rule rule : latestFirst) {
      boolean covers = rule.names.contains(member.getName()) || isWholeDenial(rule);
      if (covers && rule.type.isAssignableFrom(type)) {
        return rule.allows;
      }
    }
    return open && DefaultAccess.allows(type, member);
  }

  /**
   * Tells whether a script may use a constructor or a static member of a class that the host
   * offers. It may, unless the class is hidden or a {@link #deny} rule names the member.
   */
  public boolean allowsOffered(Class<?> type, Member member) {
    if (hides(type)) {
      return false;
    }
    for (Rule rule : latestFirst) {
      if (rule.names.contains(member.getName()) && rule.type.isAssignableFrom(type)) {
        return rule.allows;
      }
    }
    return true;
  }

  /**
   * Tells whether a type is out of a script's reach. Its objects have no members and cannot be
   * called, no member takes or returns them, and a script cannot implement it.
   */
  public boolean hides(Class<?> type) {
    if (type.isArray()) {
      return hides(type.getComponentType());
    }
    boolean byDefault = DefaultAccess.hides(type);
    for (Rule rule : latestFirst) {
      if (rule.type.isAssignableFrom(type)) {
        if (isWholeDenial(rule)) {
          return true;
        }
        // To allow Runnable is not to allow Thread.
        if (rule.allows && (!byDefault || DefaultAccess.hides(rule.type))) {
          return false;
        }
      }
    }
    return byDefault;
  }

  private static boolean isWholeDenial(Rule rule) {
    return !rule.allows && rule.names.isEmpty();
  }

  private MemberPolicy with(Rule rule) {
    List<Rule> rules = new ArrayList<>(latestFirst);
    rules.add(0, rule);
    return new MemberPolicy(open, rules);
  }

  private static Set<String> checked(Class<?> type, String[] members) {
    Set<String> known = namesOf(type);
    for (String name : members) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            type.getName() + " has no public method or field named '" + name + "'");
      }
    }
    return new HashSet<>(List.of(members));
  }

  private static Set<String> namesOf(Class<?> type) {
    Set<String> names = new HashSet<>();
    for (Member method : type.getMethods()) {
      names.add(method.getName());
    }
    for (Member field : type.getFields()) {
      names.add(field.getName());
    }
    return names;
  }
}
