package dev.magritte.runtime.scope;

import dev.magritte.runtime.thread.OutOfLine;
import dev.magritte.value.Cell;
import dev.magritte.value.Nil;
import dev.magritte.value.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The top-level variables of a context or a module.
 *
 * <p>They may live in a map of the host's. That map is only asked for single keys, and is read
 * again whenever the host may have changed it. If it refuses a write, the variable is kept here
 * instead.
 *
 * <p>The own map is synchronized because a function can be handed to another context, and then
 * still looks here.
 */
public final class Variables {
  private final @Nullable Map<String, ? extends @Nullable Object> hosts;

  /** The same map, unless it is only to be read. */
  private final @Nullable Map<String, @Nullable Object> writable;

  private final @Nullable Variables outer;

  /** Null until the first variable, so that a script which defines none takes no lock. */
  private volatile @Nullable Map<String, Cell> cells;

  private @Nullable HostReads reads;

  public Variables(@Nullable Map<String, @Nullable Object> hosts) {
    this(hosts, hosts, null);
  }

  private Variables(
      @Nullable Map<String, ? extends @Nullable Object> hosts,
      @Nullable Map<String, @Nullable Object> writable,
      @Nullable Variables outer) {
    this.hosts = hosts;
    this.writable = writable;
    this.outer = outer;
  }

  /** Returns a top level that reads the host's map, and keeps what scripts set to itself. */
  public static Variables reading(Map<String, ? extends @Nullable Object> hosts) {
    return new Variables(hosts, null, null);
  }

  /** Returns a top level that sees {@code outer} and defines nothing in it. */
  public static Variables inside(Variables outer) {
    return new Variables(null, null, outer);
  }

  /** Tells whether this top level is {@link #inside} another. */
  public boolean isInner() {
    return outer != null;
  }

  public @Nullable Variables outer() {
    return outer;
  }

  public boolean areInHostsMap() {
    return hosts != null;
  }

  /** Lets the variables keep what they read from the host's map, until told to forget it. */
  public void keepReadsIn(HostReads kept) {
    reads = kept;
  }

  /** Returns what a host's variable holds, if a thread inside the realm can tell without asking. */
  public static @Nullable Object kept(Cell cell, HostReads realm) {
    return cell.link() instanceof HostLink link
            && link.keptIn == realm.epochInside()
            && link.keptFor == realm
        ? link.kept
        : null;
  }

  /**
   * As {@link Cell#get}, for a thread that is inside the realm.
   *
   * @param isOften whether asking the host's map is worth inlining in the caller
   */
  public static Object readAnew(Cell cell, HostReads realm, boolean isOften) {
    return isOften && cell.link() instanceof HostLink link && link.keptFor == realm
        ? link.readIn(realm.epochInside())
        : OutOfLine.apply(Cell::get, cell);
  }

  /**
   * Has a host's variable kept for code that may read it, or may not. So it must have no effect.
   */
  public static void readAhead(Cell cell) {
    try {
      if (cell.link() instanceof HostLink link) {
        Object unused = link.read(cell.held());
      }
    } catch (RuntimeException ignored) {
      // Nothing is kept, so code that does read the variable meets the failure at its own place.
    }
  }

  public @Nullable Object value(String name) {
    Cell cell = own(name);
    if (cell == null && outer != null) {
      return outer.value(name);
    }
    return cell == null || isHosts(cell) ? fromHost(name) : cell.get();
  }

  public @Nullable Cell cell(String name) {
    return cell(name, true);
  }

  /** As {@link #cell}, but passes over a host's null, which saves asking whether it has the key. */
  public @Nullable Cell commandCell(String name) {
    return cell(name, false);
  }

  private @Nullable Cell cell(String name, boolean nullCounts) {
    Cell cell = own(name);
    if (cell == null && outer != null) {
      return outer.cell(name, nullCounts);
    }
    if (cell != null && !isHosts(cell)) {
      return cell;
    }
    Object value = fromHost(name, nullCounts);
    if (value == null) {
      return null;
    }
    return cell != null ? cell : keep(name, new Cell(value), true);
  }

  /** Makes {@code name} stand for a new variable. Closures that captured the old one keep it. */
  public void define(String name, Cell cell) {
    Cell old = own(name);
    if (old != null && isHosts(old)) {
      old.link(null);
    }
    keep(name, cell, toHost(name, cell.get()));
  }

  /** Returns the names that scripts have used or defined, in order of first use. */
  public synchronized List<String> names() {
    Map<String, Cell> all = cells;
    return all == null ? List.of() : List.copyOf(all.keySet());
  }

  private @Nullable Cell own(String name) {
    Map<String, Cell> all = cells;
    if (all == null) {
      return null;
    }
    synchronized (this) {
      return all.get(name);
    }
  }

  private Cell keep(String name, Cell cell, boolean linked) {
    if (linked) {
      cell.link(new HostLink(name, cell));
    }
    synchronized (this) {
      Map<String, Cell> all = cells;
      if (all == null) {
        all = new LinkedHashMap<>();
        cells = all;
      }
      all.put(name, cell);
    }
    return cell;
  }

  private static boolean isHosts(Cell cell) {
    return cell.link() instanceof HostLink;
  }

  private @Nullable Object fromHost(String name) {
    return fromHost(name, true);
  }

  private @Nullable Object fromHost(String name, boolean nullCounts) {
    if (hosts == null) {
      return null;
    }
    return asValue(name, hosts.get(name), nullCounts);
  }

  private @Nullable Object asValue(String name, @Nullable Object found, boolean nullCounts) {
    if (found == null) {
      return nullCounts && hosts != null && hosts.containsKey(name) ? Nil.NIL : null;
    }
    return Values.fromJava(found);
  }

  /** Returns true if the host's map now holds the value. */
  private boolean toHost(String name, Object value) {
    if (writable == null) {
      return false;
    }
    Object exported = Values.toJava(value);
    try {
      writable.put(name, exported);
    } catch (UnsupportedOperationException | IllegalArgumentException | NullPointerException no) {
      return false;
    }
    // Some hosts drop a write without a word.
    Object stored = fromHost(name);
    return stored == value || (stored != null && stored.equals(value));
  }

  private final class HostLink implements Cell.Link {
    private final String name;
    private final Cell cell;
    private final @Nullable HostReads keptFor = reads;

    /** What was last read or written. */
    private Object kept;

    private long keptIn = HostReads.NEVER;

    HostLink(String name, Cell cell) {
      this.name = name;
      this.cell = cell;
      this.kept = cell.get();
    }

    @Override
    public Object read(Object held) {
      long epoch = keptFor == null ? HostReads.NEVER : keptFor.epoch();
      return epoch != HostReads.NEVER && epoch == keptIn ? kept : readIn(epoch);
    }

    private Object readIn(long epoch) {
      Object found = Objects.requireNonNull(hosts).get(name);
      Object value =
          found == kept ? kept : Objects.requireNonNullElse(asValue(name, found, true), kept);
      if (epoch != HostReads.NEVER) {
        keptIn = epoch;
        if (kept != value) {
          kept = value;
        }
      }
      return value;
    }

    @Override
    public void write(Object value) {
      boolean stored = toHost(name, value);
      kept = value;
      keptIn = keptFor == null ? HostReads.NEVER : keptFor.epoch();
      if (!stored) {
        cell.link(null);
      }
    }
  }
}
