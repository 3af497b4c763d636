package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;

/** {@code $null}: it discards writes and has nothing to read. */
public class NullChannel extends LastingChannel {
  public static final PerRealm<Channel> NULL = new Maker("$null");

  /** It is not {@code $null}, or a redirect from that would not be the end of an unwinding. */
  public static final PerRealm<Channel> EMPTY_INPUT = new Maker("standard input");

  private record Maker(String name) implements PerRealm<Channel> {
    @Override
    public Channel make(Realm realm) {
      return new NullChannel(realm, name);
    }
  }

  /** Returns the realm's {@code $null}. */
  public static Channel of(Realm realm) {
    return realm.part(NULL);
  }

  protected NullChannel(Realm realm, String name) {
    super(realm, name);
  }

  @Override
  public final Object poll(Proc reader) {
    return END;
  }

  @Override
  public final boolean isDrained() {
    return true;
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    observeHandoff(writer, null, value);
    return true;
  }
}
