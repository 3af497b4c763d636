package dev.magritte.host.member;

import dev.magritte.host.call.Returns;
import dev.magritte.host.call.Signature;
import dev.magritte.runtime.Proc;
import org.jspecify.annotations.Nullable;

/** Holds the results of the methods of one name to the member policy and the limits. */
final class ResultCheck {
  private final HostObjects objects;
  private final String name;

  /** A class that the policy is known to allow. Threads may race to set it, which is harmless. */
  private @Nullable Class<?> allowed;

  ResultCheck(HostObjects objects, String name) {
    this.objects = objects;
    this.name = name;
  }

  void check(Proc p, @Nullable Object receiver, Signature signature, @Nullable Object result) {
    Object content = Returns.unwrap(result);
    if (content != null && content.getClass() != allowed) {
      objects.checkReturned(name, content);
      allowed = allowed == null ? content.getClass() : allowed;
    }
    if (receiver != null) {
      MemberLimits.after(p.limits(), receiver, signature.method.getName(), result);
    }
  }
}
