package dev.magritte.host.member;

import dev.magritte.host.call.DirectHostCall;
import dev.magritte.host.call.HostCall;
import dev.magritte.host.call.Returns;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.host.reflect.PlainReaders;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.value.Nil;
import dev.magritte.value.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A getter, a record's component or a field, of the objects of one class. */
final class JavaProperty implements JavaObjects.Member {
  private final HostObjects objects;
  private final HostCall call;
  private final ClassMembers.Named named;
  private final boolean isTest;

  /** {@code isTest} says that it is a boolean at the head of a command. */
  JavaProperty(HostObjects objects, String name, ClassMembers.Named named, boolean isTest) {
    this.objects = objects;
    this.call = new HostCall(name, false);
    this.named = named;
    this.isTest = isTest;
  }

  @Override
  public Object get(Proc p, Object object) {
    return call.call(
        p, () -> named.read(object), (reader, result) -> valueOf(reader, object, result));
  }

  @Override
  public @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    Class<?> type = arguments.get(0).type();
    DirectHostCall.Then then = this::valueOf;
    boolean onlyReads = PlainReaders.includes(type, named.reader());
    return new DirectHostCall(call, type == String.class ? then : new PlainResults(then), onlyReads)
        .of(
            DirectHostCall.handleOf(named.reader()),
            List.of(JavaType.of(type)),
            arguments,
            objects::isHidden);
  }

  private Object valueOf(Proc p, @Nullable Object object, @Nullable Object result) {
    if (object instanceof String && result instanceof byte[] bytes) {
      Work.keepCopy(bytes, bytes.length);
    }
    Object value = objects.valueOf(call.name(), result);
    if (isTest && value == Nil.NIL) {
      throw Returns.noTruth(call.name());
    }
    return value;
  }
}
