package dev.magritte.library.parallel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.channel.SharedChannel;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.value.WorkerMark;
import org.jspecify.annotations.Nullable;

/**
 * What a channel is outside its realm. A script's channel cannot be used there. Of a host's channel
 * and of {@code $null}, each realm has an end of its own.
 */
final class ForeignChannel implements SharedChannel, Unmeasured {
  private final Channel original;
  private final String name;
  private final @Nullable PerRealm<?> maker;

  /** It must be made in the channel's realm. */
  ForeignChannel(Channel original) {
    this.original = original;
    this.name = original.name();
    this.maker = original.realm().makerOf(original);
  }

  Object asSeenIn(Realm realm) {
    return realm == original.realm() ? original : this;
  }

  @Override
  public Channel endIn(Realm realm) {
    if (maker == null) {
      throw WorkerMark.refusalToUse(name);
    }
    return (Channel) realm.part(maker);
  }

  @Override
  public String typeName() {
    return "channel";
  }

  @Override
  public String label() {
    return "<" + name + ">";
  }

  @Override
  public String toString() {
    return label();
  }
}
