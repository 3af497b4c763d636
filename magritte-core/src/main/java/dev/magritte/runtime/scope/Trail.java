package dev.magritte.runtime.scope;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The call sites that led to some code, innermost first, each with its variables. It answers {@code
 * $name} and gives stack traces.
 *
 * <p>A site appears once: a later visit to it hides every variable of the earlier one, which is
 * then dropped. So a trail is no longer than the program, however deep the recursion or long the
 * tail loop. Trails are immutable, because processes share them.
 */
public final class Trail {
  public static final Trail EMPTY = new Trail();

  private final Site site;
  private final Object[] slots;
  private final Trail rest;

  /** A filter of the names at all its sites. */
  private final long nameBits;

  @SuppressWarnings("NullAway") // The end marker's site, slots and rest are never read.
  private Trail() {
    this.site = null;
    this.slots = null;
    this.rest = null;
    this.nameBits = 0;
  }

  private Trail(Site site, Object[] slots, Trail rest) {
    this.site = site;
    this.slots = slots;
    this.rest = rest;
    this.nameBits = site.nameBits() | rest.nameBits;
  }

  /** Returns the innermost site, which {@link #EMPTY} does not have. */
  public Site site() {
    return site;
  }

  public Object[] slots() {
    return slots;
  }

  public Trail rest() {
    return rest;
  }

  /** Returns the content of the innermost variable of this name (a value or a cell), or null. */
  public @Nullable Object find(Name name) {
    for (Trail at = this; name.mayBeIn(at.nameBits); at = at.rest) {
      Object content = at.site.find(name.text(), at.slots);
      if (content != null) {
        return content;
      }
    }
    return null;
  }

  /** Returns this trail with a new innermost site. */
  public Trail visit(Site visited, Object[] itsSlots) {
    return new Trail(visited, itsSlots, without(visited));
  }

  /** Returns this trail's sites, followed by those of {@code outer}. */
  public Trail over(Trail outer) {
    if (this == EMPTY || outer == EMPTY) {
      return this == EMPTY ? outer : this;
    }
    List<Trail> entries = entries();
    Trail joined = outer;
    for (int i = entries.size() - 1; i >= 0; i--) {
      joined = joined.visit(entries.get(i).site, entries.get(i).slots);
    }
    return joined;
  }

  /** Returns the sites, innermost first, with one for each function call that is under way. */
  public List<Site> calls() {
    List<Site> calls = new ArrayList<>();
    Object[] previous = null;
    for (Trail entry : entries()) {
      // A function's blocks have frames of their own, but share its slots.
      if (entry.slots != previous) {
        calls.add(entry.site);
      }
      previous = entry.slots;
    }
    return calls;
  }

  /** Returns a number literal of the innermost code as it was typed, if it prints otherwise. */
  public @Nullable String asTyped(Object number) {
    return this == EMPTY ? null : site.asTyped(number, slots);
  }

  private List<Trail> entries() {
    List<Trail> entries = new ArrayList<>();
    for (Trail entry = this; entry != EMPTY; entry = entry.rest) {
      entries.add(entry);
    }
    return entries;
  }

  @SuppressWarnings("ReferenceEquality") // A site is its identity.
  private Trail without(Site dropped) {
    int before = 0;
    Trail found = this;
    for (; found != EMPTY && found.site != dropped; found = found.rest) {
      before++;
    }
    if (found == EMPTY || before == 0) {
      return found == EMPTY ? this : rest;
    }
    Trail[] kept = new Trail[before];
    Trail entry = this;
    for (int i = 0; i < before; i++, entry = entry.rest) {
      kept[i] = entry;
    }
    Trail copy = found.rest;
    for (int i = before - 1; i >= 0; i--) {
      copy = new Trail(kept[i].site, kept[i].slots, copy);
    }
    return copy;
  }
}
