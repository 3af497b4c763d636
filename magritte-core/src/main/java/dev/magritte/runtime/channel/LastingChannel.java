package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;

/** A channel that stays open when processes leave it: only its owner closes it. */
public abstract class LastingChannel extends Channel {

  protected LastingChannel(Realm realm, String name) {
    super(realm, name);
  }

  @Override
  protected final void readersLeft(Proc last) {}

  @Override
  protected final void writersLeft(Proc last) {}
}
