package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Realm;
import java.io.Reader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A source of the lines of whichever reader the host names at each read. It is apart from {@link
 * HostChannels}, since every script engine has one, and would load all the others with it.
 */
public record CurrentLines(String name, Supplier<@Nullable Reader> readers)
    implements PerRealm<Channel> {
  @Override
  public Channel make(Realm realm) {
    return new WaitingEnd(realm, name, new LineInlet(realm, readers, false), null);
  }
}
