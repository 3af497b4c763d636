package dev.magritte.runtime;

import dev.magritte.value.Opaque;
import org.jspecify.annotations.Nullable;

/**
 * An unbuffered channel. It closes for good when its last registered reader, or its last registered
 * writer, leaves. It belongs to one realm, and is only touched under that realm's lock.
 *
 * <p>A subclass connects to something outside the script. It overrides {@link #poll} or {@link
 * #offer} for what it can do at once, and serves the processes that had to wait with {@link
 * #giveToReader} and {@link #takeFromWriter}.
 */
public class Channel implements Opaque {
  /** What a read gives when there will be no more values. */
  public static final Object END = new Object();

  private final Realm realm;
  private final @Nullable String name;
  private int id;
  private int readerCount;
  private int writerCount;
  private boolean closed;
  private @Nullable WaitQueue readers;
  private @Nullable WaitQueue writers;
  private @Nullable WaitQueue watchers;
  private Signal.@Nullable Crashed crash;
  private boolean crashReceived;

  private @Nullable Runnable onReader;

  public Channel(Realm realm) {
    this(realm, null);
  }

  /** Takes what errors call it, or null to go by its number. */
  public Channel(Realm realm, @Nullable String name) {
    this.realm = realm;
    this.name = name;
  }

  public final Realm realm() {
    return realm;
  }

  /**
   * Takes a value if one is ready. Returns null if none is yet, and {@link #END} if none will be.
   */
  public @Nullable Object poll(Proc reader) {
    Object value = takeFromWriter(reader);
    return value == null && closed ? END : value;
  }

  /** Tells whether {@link #poll} would give a value now, and takes none. */
  public boolean hasValue(Proc reader) {
    return hasWaitingWriter();
  }

  /** Tells whether the channel has nothing more to read, given that it has no value now. */
  public boolean isDrained() {
    return closed;
  }

  /** Hands over a value if that needs no waiting. The channel must be open. */
  public boolean offer(Proc writer, Object value) {
    return giveToReader(writer, value);
  }

  /** Tells whether a reader could ever get what is written here. */
  public boolean isReadable() {
    return true;
  }

  /** As {@link #poll}, but it parks the reader if no value is ready, and raises a crash. */
  final @Nullable Object read(Proc reader) {
    if (!mayRead(reader)) {
      return null;
    }
    Object value = poll(reader);
    if (value == null) {
      reader.channelWait().await(this, ChannelWait.Operation.READ, readers());
    }
    return value == END && !passEnd(reader) ? null : value;
  }

  /** Tells whether it is at its end, taking nothing; or returns null, and must be tried again. */
  public final @Nullable Status atEnd(Proc reader) {
    if (!mayRead(reader)) {
      return null;
    } else if (hasValue(reader)) {
      return Status.FAILED;
    } else if (isDrained()) {
      return passEnd(reader) ? Status.HELD : null;
    }
    reader.channelWait().await(this, ChannelWait.Operation.PEEK, readers());
    return null;
  }

  /** Returns true at a plain end, and raises the crash that stands in for any other. */
  public final boolean passEnd(Proc reader) {
    crashReceived = crash != null;
    if (crash != null) {
      reader.raise(crash);
    }
    return !crashReceived;
  }

  /** Tells whether a crash takes the place of the end. */
  public final boolean hasFailed() {
    return crash != null;
  }

  /** Returns the crash that takes the place of the end, if one does. */
  public final Signal.@Nullable Crashed failure() {
    return crash;
  }

  /** Returns false, and stops the process, if it is left over and about to read for no one. */
  public final boolean mayRead(Proc reader) {
    if (reader.channelWait().readsInVain(this)) {
      reader.raise(Signal.Stop.CANCEL);
      return false;
    }
    return true;
  }

  /** Returns true if it is closed, and otherwise parks the process until it is. */
  public final boolean awaitClose(Proc p) {
    if (!closed) {
      p.channelWait().await(this, ChannelWait.Operation.CLOSE, watchers());
    }
    return closed;
  }

  /** Has the first waiting reader try its read again, if it waits in a frame of this class. */
  public final void nudgeReader(Class<? extends Frame> type) {
    Waiter first = readers == null ? null : readers.first();
    if (first != null && type.isInstance(first.proc.top())) {
      first.proc.giveUpWait();
    }
  }

  /** Has {@code action} run once, when a reader next starts to wait here. */
  public final void whenReaderWaits(Runnable action) {
    onReader = action;
  }

  public final boolean isClosed() {
    return closed;
  }

  /** Closes the channel, and wakes all who wait on it. */
  public final void close() {
    if (closed) {
      return;
    }
    closed = true;
    for (Observer observer : isReadable() ? realm.observers() : Observer.NONE) {
      observer.closed(this);
    }
    tellClosed(readers);
    tellClosed(writers);
    tellClosed(watchers);
  }

  /** Leaves a crash for readers to get in place of the end. If none gets it, the host does. */
  public final void fail(Signal.Crashed failure) {
    if (crash != null || (closed && readerCount == 0)) {
      failure.report();
    } else {
      crash = failure;
    }
  }

  /** Returns what errors call this channel, such as "channel 2". */
  public String name() {
    return name != null ? name : "channel " + id();
  }

  /** Returns a number that no other channel of the realm has. */
  public final int id() {
    if (id == 0) {
      id = realm.nextChannelId();
    }
    return id;
  }

  @Override
  public final String typeName() {
    return "channel";
  }

  @Override
  public final String label() {
    return "<" + name() + ">";
  }

  @Override
  public final String toString() {
    return label();
  }

  /** Is called when the last registered reader has left. */
  protected void readersLeft(Proc last) {
    close();
  }

  /** Is called when the last registered writer has left. */
  protected void writersLeft(Proc last) {
    close();
  }

  /** Is called whenever a registered writer leaves, with its signal if it is unwinding. */
  protected void writerLeaves(Proc writer, @Nullable Signal why) {}

  /** Tells whether a redirect in tail position may replace this channel, or another with it. */
  protected boolean allowsEarlyRelease() {
    return true;
  }

  /** Is called after a process has started to wait here, or has given up waiting. */
  protected void waitersChanged() {
    Runnable action = onReader;
    if (action != null && hasWaitingReader()) {
      onReader = null;
      action.run();
    }
  }

  /** Is called before a registered writer returns; false means it is parked and will ask again. */
  protected boolean settle(Proc writer) {
    return true;
  }

  protected final boolean hasWatcher() {
    return watchers != null && watchers.first() != null;
  }

  protected final boolean hasWaitingReader() {
    return readers != null && readers.first() != null;
  }

  protected final boolean hasWaitingWriter() {
    return writers != null && writers.first() != null;
  }

  /** Returns the process that has waited longest to read or, failing that, to write. */
  protected final @Nullable Proc firstWaiting() {
    Waiter first = readers == null ? null : readers.first();
    first = first != null || writers == null ? first : writers.first();
    return first == null ? null : first.proc;
  }

  /** Returns what the first waiting writer offers, and leaves it waiting. */
  protected final @Nullable Object peekAtWriter() {
    Waiter first = writers == null ? null : writers.first();
    return first == null ? null : first.offered;
  }

  /** Hands a value to the reader that has waited longest; returns false if none took it. */
  protected final boolean giveToReader(@Nullable Proc writer, Object value) {
    if (readers == null) {
      return false;
    }
    for (Waiter reader = readers.poll(); reader != null; reader = readers.poll()) {
      if (reader.receive(value)) {
        observeHandoff(writer, reader.proc, value);
        return true;
      }
    }
    return false;
  }

  /** Takes the value of the writer that has waited longest, and lets that writer go on. */
  protected final @Nullable Object takeFromWriter(@Nullable Proc reader) {
    Waiter writer = writers == null ? null : writers.poll();
    if (writer == null) {
      return null;
    }
    Object value = writer.offered;
    observeHandoff(writer.proc, reader, value);
    writer.sent();
    return value;
  }

  /** Tells the realm's observers of a value that has passed; null stands for the host. */
  protected final void observeHandoff(@Nullable Proc writer, @Nullable Proc reader, Object value) {
    for (Observer observer : realm.observers()) {
      observer.handedOver(this, writer, reader, value);
    }
  }

  /** Tells whether exactly one reader and one writer are registered. */
  public final boolean hasOneAtEachEnd() {
    return readerCount == 1 && writerCount == 1;
  }

  public final WaitQueue readers() {
    if (readers == null) {
      readers = new WaitQueue(this);
    }
    return readers;
  }

  public final WaitQueue writers() {
    if (writers == null) {
      writers = new WaitQueue(this);
    }
    return writers;
  }

  public final WaitQueue watchers() {
    if (watchers == null) {
      watchers = new WaitQueue(this);
    }
    return watchers;
  }

  final void addReader() {
    readerCount++;
  }

  public final void addWriter() {
    writerCount++;
  }

  final void removeReader(Proc reader) {
    if (--readerCount == 0) {
      if (crash != null && !crashReceived) {
        crash.report();
      }
      readersLeft(reader);
    }
  }

  public final void removeWriter(Proc writer, @Nullable Signal why) {
    writerLeaves(writer, why);
    if (--writerCount == 0) {
      writersLeft(writer);
    }
  }

  private static void tellClosed(@Nullable WaitQueue queue) {
    if (queue != null) {
      for (Waiter waiter = queue.poll(); waiter != null; waiter = queue.poll()) {
        waiter.closed();
      }
    }
  }
}
