package dev.magritte.system.file;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.ByteSource;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Marshalling;
import dev.magritte.system.io.Streams;
import dev.magritte.system.io.WaitList;
import dev.magritte.system.io.WriteBehind;
import dev.magritte.value.Crash;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The channel that writes values to a file, one a line, and a program's bytes as they are. */
public final class FileSink extends OpenFile {
  private final OutputFile file;
  private final Marshalling marshalling;
  private final WriteBehind buffer;
  private final WaitList waiters;

  /**
   * The process that opened it. It is nearly always the last to leave, so it waits for the sync.
   */
  private final Proc owner;

  /** For each writer that is about to leave, the mark in the buffer that it waits for. */
  private final Map<Proc, Long> marks = new HashMap<>(2);

  /** A writer was cut short, so what is here must not replace the old content. */
  private boolean incomplete;

  /** The latest writer to leave was not unwinding. */
  private boolean returned;

  /** A writer has left by {@code exit}, after which no crash can be raised. */
  private boolean exiting;

  private boolean begun;
  private boolean failureTold;
  private boolean finished;

  /** Writes lines that are not compressed. */
  public FileSink(Proc p, String path, WriteMode mode) {
    this(p, path, mode, false, Marshalling.LINES);
  }

  public FileSink(Proc p, String path, WriteMode mode, boolean gzip, Marshalling marshalling) {
    this(p, new OutputFile(Workspace.of(p).toWrite(path), path, mode, gzip), path, marshalling);
  }

  private FileSink(Proc p, OutputFile file, String path, Marshalling marshalling) {
    super(p.realm(), path);
    Realm realm = p.realm();
    this.owner = p;
    this.file = file;
    this.marshalling = marshalling;
    this.waiters = new WaitList(realm);
    this.buffer =
        new WriteBehind(
            file::open,
            realm.host().executor(),
            !file.isReplaced(),
            () -> realm.scheduler().post(this::serve));
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    checkFailure();
    if (value instanceof ByteSource bytes) {
      begun = true;
      buffer.copyFrom(bytes);
      return true;
    }
    byte[] line = encode(value);
    if (!begun) {
      startLine();
      begun = true;
    }
    if (hasWaitingWriter() || buffer.isFull()) {
      return false;
    }
    buffer.write(line, line.length);
    observeHandoff(writer, null, value);
    return true;
  }

  @Override
  public @Nullable Object poll(Proc reader) {
    throw new Crash("cannot read from " + name() + ": it is open for writing");
  }

  @Override
  public boolean hasValue(Proc reader) {
    return poll(reader) != null;
  }

  /** Returns a frame that waits for all to be written, and closes the file. */
  @Override
  public Frame closeFile() {
    return new Frame() {
      @Override
      protected void run(Proc p) {
        closeOrFail(
            p,
            () -> {
              if (finished || awaitWritten(p, true)) {
                finish();
                p.leave(Status.OK);
              }
            });
      }

      @Override
      protected void unwind(Proc p, Signal signal) {
        p.pop();
        giveUp();
      }
    };
  }

  @Override
  void closeForRealm() {
    boolean forgotten = file.isReplaced() && !incomplete && !finished && !closesWhenLeft();
    giveUp();
    if (forgotten) {
      throw new Crash("the script did not call 'close-file', so the file was not replaced");
    }
  }

  @Override
  protected boolean settle(Proc writer) {
    return finished
        || (file.isReplaced() && !closesWhenLeft())
        || awaitWritten(writer, writer == owner);
  }

  @Override
  protected boolean allowsEarlyRelease() {
    return false;
  }

  @Override
  protected void writerLeaves(Proc writer, @Nullable Signal why) {
    marks.remove(writer);
    returned = why == null;
    exiting |= why instanceof Signal.Stop && writer.evaluation().exitCode() != null;
    if (why == null || why instanceof Signal.Closed || hasExitedWell(writer, why)) {
      return;
    }
    // What was appended stays. A pipe or a device is given up only by a writer that must stop.
    incomplete |= file.isReplaced() || (!file.isRegular() && !(why instanceof Signal.Crashed));
  }

  @Override
  protected void readersLeft(Proc last) {}

  @Override
  protected void writersLeft(Proc last) {
    if (!closesWhenLeft()) {
      return;
    }
    if (returned && !incomplete && file.isReplaced() && last.status().mustBeTested()) {
      // A program has failed. Only what comes next shows whether that is an answer or a crash.
      close();
      last.setStatus(last.status().whenDecided(this::finishIfTested));
    } else if (incomplete || file.isRegular() || buffer.hasWritten(buffer.flush())) {
      closeOrFail(last, this::finish);
    } else {
      // The writer is unwinding and cannot wait for a pipe, so a process of its own does.
      Channel nothing = NullChannel.of(realm());
      last.spawn(closeFile(), nothing, nothing, null);
      close();
    }
  }

  /** Another writer of the same file may be in the middle of a line, and will end it itself. */
  private void startLine() {
    for (OpenFile open : openFiles) {
      if (open instanceof FileSink other && other.begun && other.file.isSameAs(file)) {
        return;
      }
    }
    try {
      file.startLine();
    } catch (IOException e) {
      throw FileErrors.cannot("append to", path, e);
    }
  }

  private static boolean hasExitedWell(Proc writer, Signal why) {
    Integer code = writer.evaluation().exitCode();
    return why == Signal.Stop.CANCEL
        && code != null
        && code == 0
        && writer == writer.evaluation().main();
  }

  /** A file that fails as a script exits makes the whole evaluation fail. */
  private void closeOrFail(Proc p, Runnable closing) {
    try {
      closing.run();
    } catch (Crash crash) {
      if (!exiting || !closesWhenLeft()) {
        throw crash;
      }
      p.evaluation().failWhileStopping(p, crash);
      p.raise(Signal.Stop.CANCEL);
    }
  }

  private boolean awaitWritten(Proc p, boolean syncs) {
    long mark =
        marks.computeIfAbsent(p, unused -> syncs ? buffer.flushThen(file::sync) : buffer.flush());
    if (!buffer.hasWritten(mark)) {
      waiters.await(p, "to write to " + name());
      return false;
    }
    marks.remove(p);
    checkFailure();
    return true;
  }

  /** Closes the file without waiting. Only what was to be appended to a plain file is kept. */
  private void giveUp() {
    incomplete |= file.isReplaced() || !file.isRegular();
    finish();
  }

  private void finishIfTested(boolean tested) {
    incomplete |= !tested;
    finish();
  }

  private void finish() {
    if (finished) {
      return;
    }
    finished = true;
    markClosed();
    try {
      if (!incomplete) {
        buffer.closeNow();
      }
      if (!incomplete && buffer.failure() == null) {
        file.commit();
      }
    } catch (IOException | RuntimeException e) {
      buffer.fail(e);
    }
    release();
    if (!failureTold && !incomplete) {
      checkFailure();
    }
  }

  private void release() {
    Streams.discard(buffer.abandon());
    try {
      file.release();
    } catch (IOException e) {
      throw FileErrors.cannot("remove the draft of", path, e);
    }
  }

  private void checkFailure() {
    Throwable failure = buffer.failure();
    if (failure != null) {
      failureTold = true;
      throw FileErrors.cannot("write", path, failure);
    }
  }

  private byte[] encode(Object value) {
    return marshalling.encode(value, realm().limits());
  }

  private void serve() {
    while (!buffer.isFull()) {
      Object value = takeFromWriter(null);
      if (value == null) {
        break;
      }
      try {
        byte[] line = encode(value);
        buffer.write(line, line.length);
      } catch (RuntimeException e) {
        buffer.fail(e);
      }
    }
    waitersChanged();
    waiters.wakeAll();
  }
}
