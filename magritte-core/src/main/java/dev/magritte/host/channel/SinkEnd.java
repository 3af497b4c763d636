package dev.magritte.host.channel;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.channel.LastingChannel;
import dev.magritte.value.Crash;

/** A channel that can only be written to. */
abstract class SinkEnd extends LastingChannel {
  SinkEnd(Realm realm, String name) {
    super(realm, name);
  }

  @Override
  public final Object poll(Proc reader) {
    throw notReadable();
  }

  @Override
  public final boolean hasValue(Proc reader) {
    throw notReadable();
  }

  private Crash notReadable() {
    return new Crash("cannot read from " + name() + ": it is a sink");
  }
}
