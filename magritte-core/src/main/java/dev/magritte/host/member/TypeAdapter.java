package dev.magritte.host.member;

import dev.magritte.host.call.HostCall;
import dev.magritte.value.Values;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a host has taught about one of its types.
 *
 * @param read gives the data that an object counts as
 * @param make gives an object for a script's value, if scripts can make one
 */
public record TypeAdapter<T>(
    Class<T> type,
    Function<? super T, ? extends @Nullable Object> read,
    @Nullable Function<Object, ? extends T> make) {
  Object toScript(Object object) {
    return Values.fromJava(HostCall.inPlace(name(), () -> read.apply(type.cast(object))));
  }

  @Nullable Object fromScript(Object value) {
    Object given = Values.toJava(value);
    Function<Object, ? extends T> maker = make;
    return maker == null || given == null
        ? null
        : HostCall.inPlace(name(), () -> maker.apply(given));
  }

  private String name() {
    return type.getSimpleName() + " adapter";
  }
}
