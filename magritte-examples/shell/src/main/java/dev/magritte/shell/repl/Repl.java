package dev.magritte.shell.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.Engine;
import dev.magritte.common.Source;
import dev.magritte.shell.io.BatchedOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOError;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReader.Option;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;
import org.jline.utils.AttributedStyle;

/** Reads lines from the terminal and runs them. */
public final class Repl {
  private static final int HISTORY_LINES = 10_000;
  private static final int LONGEST_FOLDER = 32;

  private final LineReaderImpl reader;
  private final Palette palette;
  private final Session session;
  private final boolean sandboxed;

  private Repl(Terminal terminal, Engine.Builder engine, boolean sandboxed, BatchedOutput out) {
    this.reader = new LineReaderImpl(terminal, "mag", null);
    this.palette = Palette.of(terminal);
    this.sandboxed = sandboxed;
    BatchedOutput redirected = isTerminal(SystemStream.Output) ? null : out;
    this.session = new Session(engine, sandboxed, reader, palette, redirected);
  }

  public static boolean isInputTerminal() {
    return isTerminal(SystemStream.Input);
  }

  /** Runs until the user leaves, and returns the exit status. */
  public static int run(Engine.Builder engine, boolean sandboxed, BatchedOutput out)
      throws IOException {
    // Otherwise one Ctrl-C at the prompt arrives twice: as a key, and as a signal made from it.
    System.setProperty(TerminalBuilder.PROP_SOFTWARE_SIGNALS, "false");
    try (Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            // Newer JDKs give each stream the locale's encoding, which wins over the general one.
            .encoding(UTF_8)
            .stdinEncoding(UTF_8)
            .stdoutEncoding(UTF_8)
            .stderrEncoding(UTF_8)
            // Asking the terminal about graphemes would swallow what the user has typed ahead.
            .graphemeCluster(false)
            .build()) {
      return new Repl(terminal, engine, sandboxed, out).run();
    }
  }

  private int run() {
    PrintStream errors = System.err;
    System.setErr(new PrintStream(new Logged(), true, UTF_8));
    Runtime.getRuntime().addShutdownHook(new Thread(this::closeOnSignal, "mag-shutdown"));
    try (session) {
      setUpEditor();
      OptionalInt exit = sandboxed ? OptionalInt.empty() : runStartUpFile();
      while (exit.isEmpty()) {
        exit = runNextLine();
      }
      return exit.getAsInt();
    } finally {
      System.setErr(errors);
    }
  }

  private void closeOnSignal() {
    session.screen().hurry();
    session.close();
  }

  private void setUpEditor() {
    Candidates candidates = new Candidates(session.scope());
    reader.setParser(new LineParser());
    reader.setCompleter((unused, word, found) -> found.addAll(candidates.of((Word) word)));
    reader.setHighlighter(new Highlighting());
    reader
        .option(Option.DISABLE_HIGHLIGHTER, !palette.isOn())
        .option(Option.DISABLE_EVENT_EXPANSION, true)
        .option(Option.AUTO_FRESH_LINE, true)
        .option(Option.AUTO_REMOVE_SLASH, false)
        .option(Option.COMPLETE_MATCHER_TYPO, false)
        .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
        .variable(LineReader.HISTORY_SIZE, HISTORY_LINES);
    if (!palette.isOn()) {
      dropEditorsColors();
    }
    try {
      reader.variable(LineReader.HISTORY_FILE, UserFiles.history());
    } catch (IOException e) {
      session.screen().error("mag: the history will not be kept: cannot write " + e.getMessage());
    }
  }

  private void dropEditorsColors() {
    reader.variable(LineReader.COMPLETION_STYLE_STARTING, "bold");
    // A row of blanks wraps only if the last output left its line open. JLine's adds a grey mark.
    Widget freshLine =
        () -> {
          reader.getTerminal().writer().print(" ".repeat(session.screen().width()) + "\r");
          return true;
        };
    reader.getWidgets().put(LineReader.FRESH_LINE, freshLine);
  }

  private OptionalInt runStartUpFile() {
    Path file = UserFiles.startUp();
    try {
      session.scope().refresh();
      return Files.exists(file) ? session.run(Source.of(file)) : OptionalInt.empty();
    } catch (IOException e) {
      session.screen().error("mag: cannot read the start-up file " + file + ": " + e.getMessage());
      return OptionalInt.empty();
    }
  }

  private OptionalInt runNextLine() {
    session.scope().refresh();
    String line;
    try {
      line = session.whilePrompting(() -> reader.readLine(prompt()));
    } catch (UserInterruptException dropped) {
      return OptionalInt.empty();
    } catch (EndOfFileException | IOError end) {
      return OptionalInt.of(0);
    }
    return line.isBlank() ? OptionalInt.empty() : session.run(Source.of("<line>", line));
  }

  private String prompt() {
    String place = session.scope().folder().map(Repl::shorten).orElse("sandbox");
    String text = Word.oneLine(place).replace("%", "%%");
    return palette.paint(Palette.color(AttributedStyle.BLUE).bold(), text) + "> ";
  }

  private static String shorten(Path folder) {
    Path home = UserFiles.home();
    String whole =
        folder.startsWith(home) && home.getNameCount() > 0
            ? Path.of("~").resolve(home.relativize(folder)).toString()
            : folder.toString();
    return whole.length() <= LONGEST_FOLDER ? whole : "…/" + folder.getFileName();
  }

  private static boolean isTerminal(SystemStream stream) {
    for (String provider : List.of("jni", "exec")) {
      try {
        return TerminalProvider.load(provider).isSystemStream(stream);
      } catch (IOException | LinkageError ignored) {
        // There is no native library for this platform, so the next one is asked.
      }
    }
    return false;
  }

  /** Takes what {@code log} writes to {@code System.err} to the screen, a line at a time. */
  private final class Logged extends ByteArrayOutputStream {
    private final Thread shell = Thread.currentThread();

    @Override
    public synchronized void flush() {
      if (count == 0 || buf[count - 1] != '\n') {
        return;
      }
      String line = toString(UTF_8);
      reset();
      if (Thread.currentThread().equals(shell)) {
        // JLine warns from within the editor, which the screen would wait for.
        reader.printAbove(line);
      } else {
        session.screen().show(line);
      }
    }
  }
}
