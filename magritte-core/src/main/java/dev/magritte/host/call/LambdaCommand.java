package dev.magritte.host.call;

import dev.magritte.host.convert.Conversions;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.AbstractCommand;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.call.Usage;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that calls a typed lambda, with no reflection. */
public final class LambdaCommand extends AbstractCommand {
  /** A typed lambda, behind an array of converted arguments. */
  public interface Body {
    @Nullable Object apply(@Nullable Object[] args) throws Exception;
  }

  private final HostCall call;
  private final JavaType[] parameters;
  private final String[] labels;
  private final Body body;
  private final HostCall.Then deliver;

  public LambdaCommand(HostCall call, List<Class<?>> types, Body body, Returns returns) {
    super(new Usage(call.name(), types.size(), types.size()));
    this.call = call;
    this.parameters = new JavaType[types.size()];
    this.labels = new String[types.size()];
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = JavaType.of(types.get(i));
      labels[i] = "parameter " + (i + 1);
    }
    this.body = body;
    this.deliver = (p, result) -> returns.deliver(call, result);
  }

  public List<JavaType> parameters() {
    return List.of(parameters);
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    usage().check(args.length);
    @Nullable Object[] converted = new Object[args.length];
    for (int i = 0; i < args.length; i++) {
      converted[i] = Conversions.labelled(p.realm(), args[i], parameters[i], name(), labels[i]);
    }
    return call.call(p, () -> body.apply(converted), deliver);
  }

  @Override
  public boolean isLasting() {
    return true;
  }

  @Override
  public @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    Class<?>[] types = Arrays.stream(parameters).map(JavaType::boxed).toArray(Class<?>[]::new);
    MethodHandle handle =
        DirectCall.handleOf(MethodHandles.lookup(), Body.class, "apply")
            .bindTo(body)
            .asCollector(Object[].class, types.length)
            .asType(MethodType.methodType(Object.class, types));
    HostCall.Then then = deliver;
    return new DirectHostCall(call, (p, first, result) -> then.accept(p, result))
        .of(handle, List.of(parameters), arguments, type -> false);
  }
}
