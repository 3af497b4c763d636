package dev.magritte.host.member;

import dev.magritte.host.call.DirectHostCall;
import dev.magritte.host.call.HostCall;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.Signature;
import dev.magritte.host.reflect.PlainReaders;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.call.JavaObjects;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of one name, of the objects of one class. */
record JavaMethod(HostObjects objects, String name, Overloads overloads)
    implements JavaObjects.Member {
  @Override
  public Object get(Proc p, Object object) {
    HostCall call = new HostCall(name, objects.blockingName(object) != null);
    return new BoundMethod(call, object, overloads, objects);
  }

  @Override
  public boolean isMethod() {
    return true;
  }

  /** Is the call that {@link BoundMethod} makes, for methods that need nothing done beforehand. */
  @Override
  public @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    Class<?> type = arguments.get(0).type();
    Signature signature = overloads.firstChoice(arguments.subList(1, arguments.size()));
    // A lambda's parameter types may have yet to be found.
    if (signature == null || type.isHidden() || objects.mayBlock(type)) {
      return null;
    }
    MethodHandle handle = DirectHostCall.handleOf(signature.method).asFixedArity();
    Class<?> first = arguments.size() > 1 ? arguments.get(1).type() : Object.class;
    if (ErasedKeys.actsOn(type, signature)) {
      handle = ErasedKeys.adapting(handle, signature, first);
    }
    // A string's methods are slow only on long text, which the call can decline.
    boolean isSlow = SlowMethods.actsOn(type, signature.method, first);
    if (handle == null
        || (isSlow && type != String.class)
        || MemberLimits.needsWatching(type, (Method) signature.method)) {
      return null;
    }
    HostCall call = new HostCall(name, false);
    boolean onlyReads = PlainReaders.includes(type, signature.method);

    DirectCall direct =
        new DirectHostCall(call, finishing(call, type, signature), onlyReads)
            .ofMethod(handle, signature, arguments, objects::isHidden);
    if (direct != null && MemberLimits.fillsCollection(type, signature.method.getName())) {
      return direct.checkedBy(MemberLimits.whileThereIsRoom(realm.limits(), arguments.size() - 1));
    }
    return direct != null && isSlow ? direct.checkedBy(SlowMethods.onlyShortText()) : direct;
  }

  private DirectHostCall.Then finishing(HostCall call, Class<?> type, Signature signature) {
    ResultCheck results = new ResultCheck(objects, name);
    DirectHostCall.Then deliver =
        new PlainResults((p, receiver, result) -> signature.returns.deliver(call, result));
    DirectHostCall.Then checked =
        (p, receiver, result) -> {
          results.check(p, receiver, signature, result);
          return deliver.accept(p, receiver, result);
        };
    return MemberLimits.measuresResultsOf(type) ? checked : new PlainResults(checked);
  }
}
