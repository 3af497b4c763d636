package dev.magritte.shell.repl;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jline.reader.LineReader;
import org.jline.terminal.Attributes;
import org.jline.terminal.Attributes.ControlChar;
import org.jline.terminal.Attributes.LocalFlag;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/**
 * While a line runs, turns Ctrl-C into an interrupt of the shell's thread, unless a program has the
 * terminal. Thread-safe.
 */
final class CtrlC {
  private static final int KEY = 3;
  private static final long POLL_MILLIS = 20;

  private final Thread shell = Thread.currentThread();
  private final LineReader reader;
  private final Terminal terminal;
  private final StringBuilder typedAhead = new StringBuilder();
  private volatile @Nullable Keys keys;
  private @Nullable Set<ProcessHandle> beforeHandOver;
  private boolean armed;
  private boolean pressed;

  CtrlC(LineReader reader) {
    this.reader = reader;
    this.terminal = reader.getTerminal();
    terminal.handle(Terminal.Signal.INT, signal -> press());
    if (terminal instanceof DumbTerminal) {
      // JLine takes no signals for this kind, so Ctrl-C would end the JVM.
      Signals.register("INT", () -> terminal.raise(Terminal.Signal.INT));
    }
  }

  /** Is called on the shell's thread, before a line runs. */
  synchronized void arm(boolean isLoneProgram) {
    armed = true;
    pressed = false;
    beforeHandOver = null;
    if (!isLoneProgram && !programs().isEmpty()) {
      Keys watcher = new Keys();
      keys = watcher;
      watcher.start();
    }
  }

  /** Is called on the shell's thread, after a line has run. */
  void disarm() {
    synchronized (this) {
      armed = false;
      Thread.interrupted();
    }
    stopReadingKeys();
    reader.runMacro(typedAhead.toString());
    typedAhead.setLength(0);
  }

  /** Says that the next program to start gets the terminal, and Ctrl-C for as long as it lives. */
  void handOver() {
    stopReadingKeys();
    synchronized (this) {
      beforeHandOver = programs();
    }
  }

  synchronized boolean wasPressed() {
    return pressed;
  }

  private synchronized void press() {
    pressed = true;
    if (armed && (beforeHandOver == null || beforeHandOver.containsAll(programs()))) {
      shell.interrupt();
    }
  }

  private void stopReadingKeys() {
    Keys watcher = keys;
    if (watcher != null) {
      watcher.finish();
      keys = null;
    }
  }

  private static Set<ProcessHandle> programs() {
    return ProcessHandle.current().children().collect(toSet());
  }

  /**
   * The terminal's signal would kill background programs too, so beside them it is read as a key.
   */
  private final class Keys extends Thread {
    private final Attributes usual = terminal.getAttributes();
    private volatile boolean wanted = true;

    Keys() {
      super("mag-keys");
      setDaemon(true);
      Attributes quiet = new Attributes(usual);
      quiet.setLocalFlags(EnumSet.of(LocalFlag.ISIG, LocalFlag.ICANON, LocalFlag.ECHO), false);
      quiet.setControlChar(ControlChar.VMIN, 1);
      quiet.setControlChar(ControlChar.VTIME, 0);
      terminal.setAttributes(quiet);
    }

    @Override
    public void run() {
      try {
        // A read that timed out would stay pending in JLine, and take a key from the next program.
        while (wanted) {
          if (System.in.available() > 0) {
            take(terminal.reader().read(POLL_MILLIS));
          } else {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
          }
        }
      } catch (IOException ignored) {
        // The terminal has gone, which the next prompt finds too.
      }
    }

    private void take(int key) {
      if (key == KEY) {
        typedAhead.setLength(0);
        terminal.writer().append("^C").flush();
        press();
      } else if (key >= 0) {
        typedAhead.append((char) key);
      }
    }

    void finish() {
      wanted = false;
      LockSupport.unpark(this);
      try {
        join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      terminal.setAttributes(usual);
    }
  }
}
