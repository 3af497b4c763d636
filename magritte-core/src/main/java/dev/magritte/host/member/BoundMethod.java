package dev.magritte.host.member;

import dev.magritte.host.call.HostCall;
import dev.magritte.host.call.MethodCommand;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.Returns;
import dev.magritte.host.call.Signature;
import dev.magritte.runtime.Proc;
import dev.magritte.value.HoldsValues;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The methods of one name on one object. Their calls are held to the policy and the limits. */
final class BoundMethod extends MethodCommand implements HoldsValues {
  private final HostObjects objects;

  BoundMethod(HostCall call, Object receiver, Overloads overloads, HostObjects objects) {
    super(call, receiver, overloads);
    this.objects = objects;
  }

  /** Crashes if this method looks like a property, and so its result was surely meant. */
  void refuseAsData() {
    Signature bare = overloads.withoutParameters();
    if (bare != null && bare.returns != Returns.NOTHING) {
      throw HostObjects.notData(receiver, name());
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A copy of a collection is equal to it.
  public Object withValues(UnaryOperator<Object> replace) {
    Object other = replace.apply(receiver);
    return other != receiver && objects.find(other, name(), true) instanceof JavaMethod method
        ? new BoundMethod(call, other, method.overloads(), objects)
        : this;
  }

  @Override
  protected Overloads.Bound bind(Proc p, Object[] args) {
    objects.checkPassed(call.name(), args);
    Overloads.Bound bound =
        super.bind(p, ErasedKeys.withConstant(p, call.name(), receiver, overloads, args));
    ErasedKeys.adapt(receiver, bound);
    String method = bound.signature().method.getName();
    SlowMethods.prepare(receiver, method, bound.args(), p.limits());
    MemberLimits.before(receiver, method, bound.args());
    return bound;
  }

  @Override
  protected boolean blocks(Signature signature) {
    return SlowMethods.waits(receiver, signature.method);
  }

  @Override
  protected @Nullable Object resultWithoutCall(Proc p, Overloads.Bound bound) {
    String method = bound.signature().method.getName();
    return SlowMethods.replace(receiver, method, bound.args(), p.limits());
  }

  @Override
  protected void checkResult(Proc p, Signature signature, @Nullable Object result) {
    new ResultCheck(objects, call.name()).check(p, receiver, signature, result);
  }
}
