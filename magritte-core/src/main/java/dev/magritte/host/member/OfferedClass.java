package dev.magritte.host.member;

import dev.magritte.common.MemberPolicy;
import dev.magritte.host.call.HostCall;
import dev.magritte.host.call.Overloads;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Usage;
import dev.magritte.value.Crash;
import org.jspecify.annotations.Nullable;

/** A class that the host offers. It has the static members, and calling it makes an object. */
public final class OfferedClass extends JavaObjects.WithOwnMembers implements Command {
  final Class<?> type;
  private final MemberPolicy policy;
  private volatile @Nullable ClassMembers members;

  public OfferedClass(Class<?> type, MemberPolicy policy) {
    this.type = type;
    this.policy = policy;
  }

  ClassMembers members() {
    ClassMembers known = members;
    if (known == null) {
      known = ClassMembers.ofOffered(type, policy);
      members = known;
    }
    return known;
  }

  @Override
  public Usage usage() {
    return new Usage(type.getSimpleName(), 0, ANY);
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    Overloads constructors = members().get(ClassMembers.CONSTRUCTOR).methods();
    if (constructors == null) {
      throw new Crash("the class " + type.getName() + " has no public constructor");
    }
    HostCall call = new HostCall(name(), false);
    return new BoundMethod(call, this, constructors, HostObjects.of(p.realm()))
        .callAll(p, state, args);
  }

  @Override
  public String label() {
    return "<class:" + name() + ">";
  }

  @Override
  public String toString() {
    return label();
  }
}
