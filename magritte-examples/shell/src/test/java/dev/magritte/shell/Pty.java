package dev.magritte.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.pty4j.PtyProcess;
import com.pty4j.PtyProcessBuilder;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The jar on a real pseudo-terminal, with a test at its keyboard. */
final class Pty implements AutoCloseable {
  static final String CTRL_C = "\003";
  static final String CTRL_D = "\004";
  static final String UP = "\033OA";

  /** The editor turns on bracketed paste once it has taken the terminal. */
  private static final String EDITOR_STARTS = "\033[?2004h";

  private static final String EDITOR_ENDS = "\033[?2004l";
  private static final Pattern CONTROLS = Pattern.compile("\033(\\[[0-9;?]*[A-Za-z]|[=>])|\r");
  private static final long PATIENCE_SECONDS = 30;

  private final PtyProcess process;
  private final StringBuilder received = new StringBuilder();
  private int seen;

  Pty(Path home, String... arguments) throws IOException {
    this(home, Map.of(), arguments);
  }

  Pty(Path home, Map<String, String> extra, String... arguments) throws IOException {
    Map<String, String> environment = Mag.environment(home.toRealPath());
    environment.put("TERM", "xterm");
    environment.putAll(extra);
    process =
        new PtyProcessBuilder(Mag.command(List.of(), arguments).toArray(String[]::new))
            .setEnvironment(environment)
            .setDirectory(home.toString())
            .setInitialColumns(200)
            .setInitialRows(50)
            .start();
    Thread listener = new Thread(this::listen);
    listener.setDaemon(true);
    listener.start();
  }

  void type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Waits for a text, and returns all that came since the last wait, with its escapes. */
  synchronized String expect(String text) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (received.indexOf(text, seen) < 0) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        throw new AssertionError("no '" + text + "' in:\n" + plain(received.substring(seen)));
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    int start = seen;
    seen = received.indexOf(text, seen) + text.length();
    return received.substring(start, seen);
  }

  /** Waits for the next prompt, and returns the whole lines that came before it. */
  String awaitPrompt() throws InterruptedException {
    String text = plain(expect(EDITOR_STARTS));
    return text.substring(0, text.lastIndexOf('\n') + 1);
  }

  /** Types at the prompt, presses Enter and waits for the editor to let go. */
  void submit(String keys) throws IOException, InterruptedException {
    type(keys + "\r");
    expect(EDITOR_ENDS);
  }

  /** Runs a line, and returns its output. */
  String run(String keys) throws IOException, InterruptedException {
    submit(keys);
    return awaitPrompt();
  }

  int awaitExit() throws InterruptedException {
    return process.waitFor();
  }

  synchronized String everything() {
    return received.toString();
  }

  @Override
  public void close() {
    ProcessHandle.of(process.pid())
        .ifPresent(shell -> shell.descendants().forEach(ProcessHandle::destroyForcibly));
    process.destroyForcibly();
  }

  static String plain(String text) {
    return CONTROLS.matcher(text).replaceAll("");
  }

  private void listen() {
    char[] chunk = new char[4096];
    try (Reader screen = new InputStreamReader(process.getInputStream(), UTF_8)) {
      for (int count = screen.read(chunk); count >= 0; count = screen.read(chunk)) {
        synchronized (this) {
          received.append(chunk, 0, count);
          notifyAll();
        }
      }
    } catch (IOException ignored) {
      // The terminal has closed.
    }
  }
}
