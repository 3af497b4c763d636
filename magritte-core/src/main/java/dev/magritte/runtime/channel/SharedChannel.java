package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Realm;
import dev.magritte.value.Opaque;

/** A value that stands for a channel in any realm, because each realm has its own end of it. */
public interface SharedChannel extends Opaque {
  /** Returns the realm's end. The realm's lock must be held. */
  Channel endIn(Realm realm);
}
