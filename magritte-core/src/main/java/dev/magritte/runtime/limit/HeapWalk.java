package dev.magritte.runtime.limit;

import dev.magritte.runtime.limit.ObjectLayout.Link;
import dev.magritte.runtime.limit.ObjectLayout.Owner;
import dev.magritte.value.FixedPlaces;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One estimate of the bytes that a realm's processes, variables and results reach.
 *
 * <p>A set of all the objects seen would be too large, so only large objects are remembered. A
 * small one sets a bit that its identity hash picks, and is counted if that bit was clear. Two
 * objects may pick the same bit, so each count is scaled up by the share of bits that are set.
 *
 * <p>An object whose bit was set is followed all the same, since it may be new and hold a long
 * chain. One in every few such objects is remembered, which ends cycles and keeps the walk linear.
 */
final class HeapWalk {
  /** Objects of this size are few enough to be remembered exactly. */
  private static final int LARGE = 1024;

  private static final int REPEATS_PER_MEMO = 16;
  private static final int VISITS_PER_LOOK = 4096;
  private static final int ARRAY_HEADER = 16;
  private static final int BOX = 24;
  private static final int MAP_ENTRY = 48;

  /** The usual collector gives an array of half a region or more whole regions of its own. */
  private static final long REGION = 1 << 20;

  private record Cursor(Iterator<?> rest, Owner owner) {}

  private final MemoryOwner realm;
  private final JavaHoldings holdings;
  private final BooleanSupplier mustStop;
  private final IdentityHashMap<Class<?>, ObjectLayout> layouts = new IdentityHashMap<>();
  private final Set<Object> remembered = Collections.newSetFromMap(new IdentityHashMap<>());
  private final ArrayDeque<Object> open = new ArrayDeque<>();

  /** Most objects that are met again were met a moment ago, and this spots them cheaply. */
  private final @Nullable Object[] recent = new Object[1024];

  private final @Nullable Object[] batch = new Object[64];
  private final long[] marks;
  private final int places;
  private int marked;
  private int repeats;
  private double bytes;
  private long visits;
  private long nextLook = VISITS_PER_LOOK;

  HeapWalk(MemoryOwner realm, JavaHoldings holdings, BooleanSupplier mustStop, long limit) {
    this.holdings = holdings;
    this.realm = realm;
    this.mustStop = mustStop;
    long wanted = Math.max(1 << 16, Math.min(limit / 4, 1 << 28));
    this.places = Integer.highestOneBit((int) wanted);
    this.marks = new long[places / Long.SIZE];
  }

  long bytes() {
    return (long) bytes;
  }

  long visits() {
    return visits;
  }

  /** Counts all but what is borrowed, or returns false as soon as the evaluation has to stop. */
  boolean take(List<Object> borrowed) {
    open.push(new Cursor(borrowed.iterator(), Owner.ENGINE));
    if (!visitOpen()) {
      return false;
    }
    bytes = 0;
    open.push(new Cursor(realm.roots().iterator(), Owner.ENGINE));
    if (!visitOpen()) {
      return false;
    }
    for (JavaHoldings.Growth growth : holdings.growing()) {
      Object collection = growth.get();
      if (collection != null && !holdings.isCopy(collection)) {
        long before = bytes();
        visit(collection, Owner.SHARED);
        if (!visitOpen()) {
          return false;
        }
        bytes -= (double) growth.hostsShare(collection, bytes() - before);
      }
    }
    return true;
  }

  private boolean visitOpen() {
    while (!open.isEmpty()) {
      Object next = open.pop();
      if (next instanceof Cursor cursor) {
        advance(cursor);
      } else {
        for (Link link : layout(next).links) {
          visit(read(link.field(), next), link.owner());
        }
      }
      if (++visits >= nextLook) {
        nextLook = visits + VISITS_PER_LOOK;
        if (mustStop.getAsBoolean()) {
          return false;
        }
      }
    }
    return true;
  }

  private void advance(Cursor cursor) {
    Iterator<?> rest = cursor.rest();
    int size = 0;
    try {
      while (size < batch.length && rest.hasNext()) {
        Object element = rest.next();
        batch[size++] = element;
      }
      // A spent cursor must go now, or a long chain would leave one behind for each link.
      if (rest.hasNext()) {
        open.push(cursor);
      }
    } catch (RuntimeException changedByAnotherThread) {
      // The rest goes uncounted this time.
    }
    for (int i = 0; i < size; i++) {
      visit(batch[i], cursor.owner());
    }
  }

  private void visit(@Nullable Object object, Owner owner) {
    if (object == null) {
      return;
    }
    visits++;
    if (object instanceof Long || object instanceof Double) {
      count(object, BOX);
    } else if (object instanceof String text) {
      if (count(text, BOX + array(text.length())) && isWide(text)) {
        bytes += array(2L * text.length()) - array(text.length());
      }
    } else if (object instanceof BigInteger integer) {
      count(integer, 40 + array(integer.bitLength() / 8));
    } else if (object instanceof BigDecimal decimal) {
      int bits = decimal.unscaledValue().bitLength();
      int extra = FixedPlaces.has(decimal) ? FixedPlaces.BYTES_EACH : 0;
      count(decimal, extra + (bits < Long.SIZE ? 40 : 80 + array(bits / 8)));
    } else if (!visitContainer(
        object, owner == Owner.HOST && holdings.isCopy(object) ? Owner.ENGINE : owner)) {
      ObjectLayout layout = layout(object);
      boolean foreign = layout.realm != null && read(layout.realm, object) != realm;
      if (layout.links.length == 0 || foreign) {
        count(object, layout.size);
      } else if (enter(object, layout.size)) {
        open.push(object);
      }
    }
  }

  private boolean visitContainer(Object object, Owner owner) {
    if (owner == Owner.HOST) {
      return false;
    }
    Owner key = owner == Owner.SHARED ? owner : Owner.HOST;
    Owner inner = owner == Owner.ENGINE_THROUGHOUT ? Owner.ENGINE : key;
    Class<?> type = object.getClass();
    if (object instanceof Object[] elements) {
      if (enter(elements, array(4L * elements.length))) {
        visitAll(elements, inner);
      }
    } else if (type.isArray()) {
      count(
          object,
          array((long) Array.getLength(object) * ObjectLayout.width(type.getComponentType())));
    } else if (object instanceof StringBuilder text) {
      count(text, BOX + array(2L * text.capacity()));
    } else if (type.getClassLoader() != null) {
      return false;
    } else if (object instanceof Map<?, ?> map) {
      if (enter(map, 64 + (long) MAP_ENTRY * map.size())) {
        open.push(new Cursor(map.keySet().iterator(), key));
        open.push(new Cursor(map.values().iterator(), inner));
      }
    } else if (object instanceof Collection<?> all) {
      long each = all instanceof List || all instanceof ArrayDeque ? 6 : MAP_ENTRY;
      if (enter(all, BOX + array(each * all.size()))) {
        open.push(new Cursor(all.iterator(), inner));
      }
    } else {
      return false;
    }
    return true;
  }

  private void visitAll(Object[] elements, Owner owner) {
    if (elements.length > batch.length) {
      open.push(new Cursor(Arrays.asList(elements).iterator(), owner));
      return;
    }
    for (Object element : elements) {
      visit(element, owner);
    }
  }

  /** Counts an object unless it seems to have been counted, and tells whether it did. */
  private boolean count(Object object, long size) {
    if (size >= LARGE) {
      boolean isNew = remembered.add(object);
      bytes += isNew ? size : 0;
      return isNew;
    }
    int place = System.identityHashCode(object) & (places - 1);
    long bit = 1L << place;
    if ((marks[place >> 6] & bit) != 0) {
      return false;
    }
    marks[place >> 6] |= bit;
    bytes += (double) size * places / (places - marked++);
    return true;
  }

  /** Counts an object, and tells whether what it holds has to be visited. */
  private boolean enter(Object object, long size) {
    int place = System.identityHashCode(object) & (recent.length - 1);
    if (recent[place] == object) {
      return false;
    }
    recent[place] = object;
    if (count(object, size)) {
      return true;
    } else if (size >= LARGE || remembered.contains(object)) {
      return false;
    }
    repeats += 1 + (int) (size / 64);
    if (repeats >= REPEATS_PER_MEMO) {
      repeats = 0;
      remembered.add(object);
    }
    return true;
  }

  /** Tells whether Java needs two bytes for each character of a string. */
  private boolean isWide(String text) {
    visits += text.length() / 64;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xff) {
        return true;
      }
    }
    return false;
  }

  private static long array(long contents) {
    long size = ARRAY_HEADER + contents;
    long unit = size < REGION / 2 ? 8 : REGION;
    return (size + unit - 1) & -unit;
  }

  private ObjectLayout layout(Object object) {
    return layouts.computeIfAbsent(object.getClass(), ObjectLayout::new);
  }

  private static @Nullable Object read(Field field, Object object) {
    try {
      return field.get(object);
    } catch (IllegalAccessException refused) {
      throw new LinkageError("a field that was made accessible is not", refused);
    }
  }
}
