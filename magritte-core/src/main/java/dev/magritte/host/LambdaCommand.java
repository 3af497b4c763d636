package dev.magritte.host;

import dev.magritte.runtime.Command;
import dev.magritte.runtime.Proc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that calls a typed lambda, with no reflection. */
final class LambdaCommand implements Command {
  private final HostCall call;
  private final Target[] parameters;
  private final String[] labels;
  private final Offers.Body body;
  private final HostCall.Then deliver;

  LambdaCommand(HostCall call, List<Class<?>> types, Offers.Body body, Returns returns) {
    this.call = call;
    this.parameters = new Target[types.size()];
    this.labels = new String[types.size()];
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = Target.of(types.get(i));
      labels[i] = "parameter " + (i + 1);
    }
    this.body = body;
    this.deliver = (p, result) -> returns.deliver(p, call, result);
  }

  @Override
  public String name() {
    return call.name();
  }

  @Override
  public void call(Proc p, Object[] args) {
    checkCount(args.length, parameters.length, parameters.length);
    @Nullable Object[] converted = new Object[args.length];
    for (int i = 0; i < args.length; i++) {
      converted[i] = Conversions.labelled(p.realm(), args[i], parameters[i], name(), labels[i]);
    }
    call.start(p, () -> body.apply(converted), deliver);
  }

  @Override
  public String toString() {
    return label();
  }
}
