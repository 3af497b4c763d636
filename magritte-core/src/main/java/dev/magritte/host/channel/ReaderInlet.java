package dev.magritte.host.channel;

import dev.magritte.runtime.Realm;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** One realm's reading of a reader's lines. */
final class ReaderInlet implements Inlet {
  private final Realm realm;
  private final Reader reader;
  private @Nullable SharedLines lines;

  ReaderInlet(Realm realm, Reader reader) {
    this.realm = realm;
    this.reader = reader;
  }

  @Override
  public @Nullable Object poll() throws IOException {
    return lines().poll(reader, realm.limits().stringLength());
  }

  @Override
  public State peek() throws IOException {
    return lines().peek(reader, realm.limits().stringLength());
  }

  @Override
  public void alertReader(Runnable alert) {
    lines().alert(reader, alert);
  }

  @Override
  public void forgetReader(Runnable alert) {
    lines().forget(alert);
  }

  @Override
  public boolean endsByItself() {
    return true;
  }

  private SharedLines lines() {
    if (lines == null) {
      lines = SharedLines.of(reader);
      realm.own(lines::release);
    }
    return lines;
  }
}
