package dev.magritte.runtime.call;

import dev.magritte.common.Location;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Variables;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Marks in a trail that a hook has taken over at a site, or has handed back. Trails outlast tail
 * calls and reach new processes, so the mark covers all that the hook starts.
 */
final class HookSite implements Site {
  private record Key(Site origin, Hook hook, boolean inHook) {}

  /** A trail stays short only if a mark is the same object each time. */
  private static final PerRealm<Map<Key, HookSite>> MADE = realm -> new HashMap<>();

  final Site origin;
  final Hook hook;
  final boolean inHook;

  private HookSite(Key key) {
    this.origin = key.origin();
    this.hook = key.hook();
    this.inHook = key.inHook();
  }

  static HookSite of(Realm realm, Site site, Hook hook, boolean inHook) {
    Map<Key, HookSite> made = realm.part(MADE);
    // A lasting context must not keep every script that it has run.
    if (made.size() > 4096) {
      made.clear();
    }
    Site origin = site instanceof HookSite mark ? mark.origin : site;
    return made.computeIfAbsent(new Key(origin, hook, inHook), HookSite::new);
  }

  /** Returns a frame that leaves this mark and gives way to {@code body}. */
  Frame frame(Object[] slots, Frame body) {
    return new Frame() {
      @Override
      protected void run(Proc p) {
        p.push(body);
      }

      @Override
      protected boolean isSpent() {
        return true;
      }

      @Override
      protected Site site() {
        return HookSite.this;
      }

      @Override
      protected Object[] slots() {
        return slots;
      }
    };
  }

  @Override
  public Location location() {
    return origin.location();
  }

  @Override
  public @Nullable String function() {
    return origin.function();
  }

  @Override
  public int slotOf(String name) {
    return origin.slotOf(name);
  }

  @Override
  public @Nullable Object find(String name, Object[] slots) {
    return origin.find(name, slots);
  }

  @Override
  public Variables file(Object[] slots) {
    return origin.file(slots);
  }

  @Override
  public void listNames(Collection<String> names) {
    origin.listNames(names);
  }

  @Override
  public boolean isFed() {
    return origin.isFed();
  }

  @Override
  public @Nullable String asTyped(Object number, Object[] slots) {
    return origin.asTyped(number, slots);
  }

  @Override
  public long nameBits() {
    return origin.nameBits();
  }

  @Override
  public boolean isIn(Object function) {
    return origin.isIn(function);
  }
}
