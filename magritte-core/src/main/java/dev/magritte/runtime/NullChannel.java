package dev.magritte.runtime;

/** {@code $null}: it discards writes and has nothing to read. */
class NullChannel extends LastingChannel {
  NullChannel(Realm realm, String name) {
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
