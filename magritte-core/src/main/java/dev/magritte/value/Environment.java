package dev.magritte.value;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Variables under ordered keys, and Java's live, unmodifiable view of them. A key that it lacks is
 * looked for in its parents, depth first. Threads may share one only while none changes it.
 */
@SuppressWarnings("serial") // A map of the JDK's is written in its place.
public final class Environment extends AbstractMap<String, @Nullable Object>
    implements Serializable {
  private static final String[] NO_KEYS = {};
  private static final Object[] NOTHING = {};

  /** Up to this many keys, a scan is as fast as a hash table. */
  private static final int SMALL = 8;

  /** A wide row that is read only a few times is cheaper to scan than to index. */
  private static final int SCANS_BEFORE_INDEX = 8;

  private static final int BYTES_PER_POSITION = 56;

  /** An environment with fewer keys is cheaper to copy than to share. */
  private static final int LEAST_SHARED = 32;

  private String[] keys;
  private Object[] contents;
  private int ownSize;
  private Object[] parents = NOTHING;
  private boolean isParent;
  private boolean isParsed;
  private byte scans;
  private volatile @Nullable Map<String, Integer> positions;

  private @Nullable WorkerMark mark = WorkerMark.ofMaker();

  /**
   * Is set while the results of {@link #merge} share their arrays and their index, each seeing only
   * its own first keys. Any other change makes a private copy first.
   */
  private boolean isShared;

  public Environment() {
    this(NO_KEYS, NOTHING);
  }

  private Environment(String[] keys, Object[] contents) {
    this.keys = keys;
    this.contents = contents;
    this.ownSize = keys.length;
  }

  /**
   * Returns an environment of distinct keys, which many may share because the array is never
   * changed. It takes the contents, each a script value or a {@link Cell}.
   */
  public static Environment of(String[] keys, Object[] contents) {
    return new Environment(keys, contents);
  }

  /**
   * Returns a new environment with the values of two. Adding new keys to the last result takes time
   * in proportion to those keys only.
   */
  public static Environment merge(Object first, Object second) {
    Environment merged = new Environment();
    if (first instanceof Environment own && own.isShared && own.parents.length == 0) {
      merged.keys = own.keys;
      merged.contents = own.contents;
      merged.ownSize = own.ownSize;
      merged.positions = own.positions;
      merged.isShared = true;
    } else {
      merged.defineAll(first);
    }
    merged.defineAll(second);
    merged.isParsed = Values.isFromOutside(first) || Values.isFromOutside(second);
    if (!merged.isShared && merged.ownSize >= LEAST_SHARED) {
      merged.buildIndex(new ConcurrentHashMap<>());
      merged.isShared = true;
    }
    return merged;
  }

  /**
   * Returns a copy whose contents and parents are yet to be {@linkplain #replaceContents replaced}.
   */
  public Environment shallowCopy(@Nullable WorkerMark newMark) {
    String[] ownKeys = keys.length == ownSize ? keys : Arrays.copyOf(keys, ownSize);
    Environment copy = new Environment(ownKeys, Arrays.copyOf(contents, ownSize));
    copy.parents = parents.length == 0 ? parents : parents.clone();
    copy.isParent = isParent;
    copy.isParsed = isParsed;
    copy.mark = newMark;
    return copy;
  }

  /** Replaces each parent, and each script value or {@link Cell}, of a new shallow copy. */
  public void replaceContents(UnaryOperator<Object> replace) {
    Arrays.setAll(contents, i -> replace.apply(contents[i]));
    Arrays.setAll(parents, i -> replace.apply(parents[i]));
  }

  /** Notes that its values were read from text, and so are no script's commands. */
  public Environment markParsed() {
    isParsed = true;
    return this;
  }

  boolean isParsed() {
    for (int i = 0; i < parents.length && !isParsed; i++) {
      if (!(parents[i] instanceof Environment parent) || parent.isParsed) {
        return true;
      }
    }
    return isParsed;
  }

  private void defineAll(Object source) {
    long round = 0;
    for (Map.Entry<String, ?> entry : Environments.view(source).entrySet()) {
      Work.round(round++);
      Object value = Values.fromJava(entry.getValue());
      if (!isShared || !addToShared(entry.getKey(), value)) {
        define(entry.getKey(), value);
      }
    }
  }

  /**
   * Takes the next place of the shared arrays, if it is free. The index has each that is in use.
   */
  private boolean addToShared(String key, Object value) {
    Map<String, Integer> index = Objects.requireNonNull(positions);
    synchronized (index) {
      boolean isFree = index.size() == ownSize && ownSize < keys.length && positionOf(key) < 0;
      if (isFree) {
        add(key, value);
      }
      return isFree;
    }
  }

  private void beginChange() {
    if (!WorkerMark.mayChange(mark)) {
      throw WorkerMark.refusalToChange("this environment");
    }
    stopSharing();
  }

  private void stopSharing() {
    if (isShared) {
      Work.allocate(8L * ownSize);
      keys = Arrays.copyOf(keys, ownSize);
      contents = Arrays.copyOf(contents, ownSize);
      positions = null;
      scans = 0;
      isShared = false;
    }
  }

  /** Returns the script value of a key, or null if there is no such key. */
  public @Nullable Object find(String key) {
    int position = positionOf(key);
    if (position >= 0) {
      return Cell.valueOf(contents[position]);
    }
    Object owner = ancestorWith(key);
    return owner == null ? null : Environments.find(owner, key);
  }

  /** As {@link #find(String)}, and faster if the key is where {@link #positionOf} once found it. */
  public @Nullable Object find(String key, int likely) {
    return likely >= 0 && likely < ownSize && key.equals(keys[likely])
        ? Cell.valueOf(contents[likely])
        : find(key);
  }

  /** Returns the variable of a key, or null if there is no such key. */
  public @Nullable Cell cell(String key) {
    int position = positionOf(key);
    if (position >= 0 && contents[position] instanceof Cell variable) {
      return variable;
    } else if (position >= 0 && !WorkerMark.mayChange(mark)) {
      Cell variable = new Cell(contents[position]);
      variable.freeze();
      return variable;
    } else if (position >= 0) {
      stopSharing();
      return Cell.share(contents, position);
    }
    Object owner = ancestorWith(key);
    return owner == null ? null : Environments.cell(owner, key);
  }

  /** Changes the variable of a key, even an inherited one, or adds the key. */
  public void set(String key, Object value) {
    beginChange();
    int position = positionOf(key);
    if (position < 0) {
      Object owner = ancestorWith(key);
      if (owner == null) {
        add(key, value);
      } else {
        Environments.set(owner, key, value);
      }
    } else if (contents[position] instanceof Cell cell) {
      cell.set(value);
    } else {
      contents[position] = value;
    }
  }

  /** Gives an own key a new variable, a script value or a {@link Cell}, hiding an inherited one. */
  public void define(String key, Object content) {
    stopSharing();
    int position = positionOf(key);
    if (position < 0) {
      add(key, content);
    } else {
      contents[position] = content;
    }
  }

  /** Removes an own key, and tells whether there was one. */
  boolean removeOwn(String key) {
    beginChange();
    int position = positionOf(key);
    if (position < 0) {
      return false;
    }
    // Other environments and earlier lists of the keys may share that array.
    Work.allocate(8L * ownSize);
    keys = without(keys, position);
    contents = without(contents, position);
    ownSize--;
    positions = null;
    scans = 0;
    return true;
  }

  private <T> T[] without(T[] all, int position) {
    T[] rest = Arrays.copyOf(all, ownSize - 1);
    System.arraycopy(all, position + 1, rest, position, rest.length - position);
    return rest;
  }

  /** Delegates to an environment or a host's map, after the parents that it has already. */
  public void addParent(Object parent) {
    if (!Environments.is(parent)) {
      throw Values.expected("an environment to delegate to", parent);
    }
    if (parent instanceof Environment environment) {
      if (isAncestorOf(environment)) {
        throw new Crash("an environment cannot delegate to itself, directly or through a parent");
      }
      environment.isParent = true;
    }
    Work.spend(parents.length);
    parents = Arrays.copyOf(parents, parents.length + 1);
    parents[parents.length - 1] = parent;
  }

  /** Returns a snapshot of the keys: its own in order, then the inherited ones. */
  public List<String> keys() {
    if (parents.length == 0) {
      return ownKeys();
    }
    Set<String> all = new LinkedHashSet<>();
    long round = 0;
    for (Object member : lineage()) {
      for (String key :
          member instanceof Environment own ? own.ownKeys() : Environments.keys(member)) {
        Work.round(round++);
        all.add(key);
      }
    }
    return new ArrayList<>(all);
  }

  /** Returns the number of keys that are not inherited. */
  public int ownSize() {
    return ownSize;
  }

  /** Returns the script value or {@link Cell} under the own key at a position. */
  public Object ownContent(int position) {
    return contents[position];
  }

  /** Returns the keys that are not inherited. */
  public List<String> ownKeys() {
    // Keys are only ever added at the end, so this range never changes.
    return Collections.unmodifiableList(Arrays.asList(keys).subList(0, ownSize));
  }

  /** Returns the environments and maps that it delegates to directly. */
  public List<Object> parents() {
    return List.of(parents);
  }

  private void add(String key, Object content) {
    // A shared array of keys is full, so it is copied before the first write.
    if (ownSize == keys.length) {
      int capacity = ownSize + (ownSize >> 1) + 2;
      keys = Arrays.copyOf(keys, capacity);
      contents = Arrays.copyOf(contents, capacity);
    }
    keys[ownSize] = key;
    contents[ownSize] = content;
    Map<String, Integer> index = positions;
    if (index != null) {
      index.put(key, ownSize);
    }
    ownSize++;
  }

  /** Returns the position of an own key, or -1. */
  public int positionOf(String key) {
    if (ownSize > SMALL) {
      Map<String, Integer> index = positions;
      if (index == null && ++scans > SCANS_BEFORE_INDEX) {
        index = buildIndex(new HashMap<>(ownSize * 2));
      }
      if (index != null) {
        Integer position = index.get(key);
        return position == null || position >= ownSize ? -1 : position;
      }
      Work.spend(ownSize);
    }
    for (int i = 0; i < ownSize; i++) {
      if (key.equals(keys[i])) {
        return i;
      }
    }
    return -1;
  }

  private Map<String, Integer> buildIndex(Map<String, Integer> index) {
    for (int i = 0; i < ownSize; i++) {
      Work.round(i, BYTES_PER_POSITION);
      index.put(keys[i], i);
    }
    positions = index;
    return index;
  }

  /** Returns the first ancestor that holds a key itself, given that this one does not. */
  private @Nullable Object ancestorWith(String key) {
    Environment current = this;
    long round = 0;
    while (current.parents.length == 1 && current.parents[0] instanceof Environment parent) {
      Work.round(round++);
      if (parent.positionOf(key) >= 0) {
        return parent;
      }
      current = parent;
    }
    if (current.parents.length > 0) {
      for (Object member : current.lineage()) {
        if (member instanceof Environment own
            ? own.positionOf(key) >= 0
            : Environments.find(member, key) != null) {
          return member;
        }
      }
    }
    return null;
  }

  @SuppressWarnings("ReferenceEquality") // Delegation links identities, not contents.
  private boolean isAncestorOf(Environment other) {
    if (!isParent) {
      return other == this;
    }
    for (Object member : other.lineage()) {
      if (member == this) {
        return true;
      }
    }
    return false;
  }

  /** Returns this environment and its ancestors, each once, in the order of a search. */
  private List<Object> lineage() {
    List<Object> members = new ArrayList<>();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(8));
    ArrayDeque<Object> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Object member = pending.pop();
      if (seen.add(member)) {
        Work.round(members.size());
        members.add(member);
        if (member instanceof Environment own) {
          for (int i = own.parents.length - 1; i >= 0; i--) {
            pending.push(own.parents[i]);
          }
        }
      }
    }
    return members;
  }

  @Override
  public int size() {
    return parents.length == 0 ? ownSize : keys().size();
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return key instanceof String name && find(name) != null;
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    Object value = key instanceof String name ? find(name) : null;
    return value == null ? null : Values.toJava(value);
  }

  @Override
  public Set<Map.Entry<String, @Nullable Object>> entrySet() {
    return new Entries();
  }

  /** Follows the contract of {@link Map}; scripts compare with {@link Equality}. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Map && JavaContract.equal(this, other);
  }

  @Override
  public int hashCode() {
    return JavaContract.hash(this);
  }

  @Override
  public String toString() {
    return Printer.display(this);
  }

  private Object writeReplace() {
    return new LinkedHashMap<>(this);
  }

  private final class Entries extends AbstractSet<Map.Entry<String, @Nullable Object>> {
    @Override
    public int size() {
      return Environment.this.size();
    }

    @Override
    public Iterator<Map.Entry<String, @Nullable Object>> iterator() {
      return new EntryIterator();
    }
  }

  private final class EntryIterator implements Iterator<Map.Entry<String, @Nullable Object>> {
    private final Iterator<String> names = keys().iterator();

    @Override
    public boolean hasNext() {
      return names.hasNext();
    }

    @Override
    public Map.Entry<String, @Nullable Object> next() {
      String name = names.next();
      return new SimpleImmutableEntry<String, @Nullable Object>(name, get(name));
    }
  }
}
