package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;

/** A channel between a stage and a process of its own. What passes stays within the stage. */
public abstract class InnerChannel extends Channel {

  protected InnerChannel(Realm realm, String name) {
    super(realm, name);
  }

  /** Is called when a process has come to wait here, has given up, or was the last to leave. */
  protected abstract void changed();

  @Override
  protected final void waitersChanged() {
    super.waitersChanged();
    changed();
  }

  @Override
  protected final void readersLeft(Proc last) {
    close();
    changed();
  }

  @Override
  protected final void writersLeft(Proc last) {
    close();
    changed();
  }
}
