package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Realm;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A source of the lines of whichever reader the host names at the time of each read. */
public final class CurrentLines implements PerRealm<Channel> {
  private final String name;
  private final Supplier<@Nullable Reader> readers;

  public CurrentLines(String name, Supplier<@Nullable Reader> readers) {
    this.name = name;
    this.readers = readers;
  }

  @Override
  public Channel make(Realm realm) {
    return new WaitingEnd(realm, name, new Lines(realm), null);
  }

  private final class Lines implements Inlet {
    private final Realm realm;
    private @Nullable SharedLines awaited;

    Lines(Realm realm) {
      this.realm = realm;
    }

    @Override
    public @Nullable Object poll() throws IOException {
      Reader reader = readers.get();
      return reader == null ? Channel.END : SharedLines.of(reader).poll(reader, longest());
    }

    @Override
    public State peek() throws IOException {
      Reader reader = readers.get();
      return reader == null ? State.ENDED : SharedLines.of(reader).peek(reader, longest());
    }

    @Override
    public void alertReader(Runnable alert) {
      Reader reader = readers.get();
      if (reader == null) {
        alert.run();
      } else {
        awaited = SharedLines.of(reader);
        awaited.alert(reader, alert);
      }
    }

    /** The next read may be from another reader, so this one's thread is let go now. */
    @Override
    public void forgetReader(Runnable alert) {
      if (awaited != null) {
        awaited.forget(alert);
        awaited.release();
        awaited = null;
      }
    }

    @Override
    public boolean endsByItself() {
      return true;
    }

    private int longest() {
      return realm.limits().stringLength();
    }
  }
}
