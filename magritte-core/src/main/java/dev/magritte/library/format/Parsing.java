package dev.magritte.library.format;

import dev.magritte.format.Origin;
import dev.magritte.format.ValueParser;
import dev.magritte.format.ValueReader;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Blocking;
import dev.magritte.runtime.channel.OutputWatch;
import dev.magritte.system.io.ByteSource;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.TakesBytes;
import dev.magritte.text.TextInput;
import dev.magritte.value.Crash;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * {@code from-json} and {@code from-csv}. Strings from the input are parsed on the spot; the bytes
 * of a file or a program are parsed on the executor, a batch at a time.
 */
final class Parsing extends Frame implements TakesBytes {
  private static final int BATCH = 2048;

  private final Function<Origin, ValueParser> parsers;
  private final @Nullable Charset encoding;
  private final boolean readsInput;
  private final ArrayDeque<Object> ready = new ArrayDeque<>();
  private @Nullable ValueParser parser;
  private @Nullable Bytes bytes;
  private @Nullable ByteSource file;
  private @Nullable Crash failure;
  private @Nullable OutputWatch watch;
  private boolean ended;

  /** Reads {@code file}, or the input if that is null. */
  Parsing(
      Function<Origin, ValueParser> parsers,
      @Nullable Charset encoding,
      @Nullable ByteSource file) {
    this.parsers = parsers;
    this.encoding = encoding;
    this.readsInput = file == null;
    this.file = file;
  }

  @Override
  protected void run(Proc p) {
    do {
      Object value = ready.poll();
      if (value != null) {
        p.write(value);
      } else if (failure != null) {
        throw failure;
      } else if (file != null) {
        begin(p, file);
        file = null;
      } else if (bytes != null) {
        if (p.checkOutput() && (!readsInput || p.in().mayRead(p))) {
          new Fetch(p, bytes).begin();
        }
      } else {
        parseInput(p);
      }
    } while (p.isAt(this) && p.step());
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    release(p);
    if (file != null) {
      file.close();
    }
    if (p.takeWakeValue() instanceof ByteSource unread) {
      unread.close();
    }
    p.pop();
  }

  private void parseInput(Proc p) {
    Object value = parser == null ? null : parser.next();
    if (value != null) {
      p.write(value);
    } else if (ended) {
      p.leave(Status.OK);
    } else if (p.hasWakeValue() || p.checkOutput()) {
      Object input = p.read();
      if (input instanceof ByteSource source) {
        begin(p, source);
      } else if (input == Channel.END) {
        ended = true;
        parser(p, "<input>").end();
      } else if (input != null) {
        String text = Texts.of(input, p.limits());
        text = parser == null && text.startsWith("\uFEFF") ? text.substring(1) : text;
        parser(p, "<input>").feed(text.endsWith("\n") ? text : text + "\n");
      }
    }
  }

  private ValueParser parser(Proc p, String name) {
    if (parser == null) {
      parser = parsers.apply(new Origin(name, p.limits()));
    }
    return parser;
  }

  private void begin(Proc p, ByteSource source) {
    bytes = new Bytes(source, parser(p, source.name()));
    p.realm().own(source);
  }

  private void endWatch() {
    if (watch != null) {
      watch.end();
      watch = null;
    }
  }

  private void release(Proc p) {
    endWatch();
    if (bytes != null) {
      p.realm().disown(bytes.source);
      bytes.source.close();
      bytes = null;
    }
  }

  /** Values, and the failure that came after them, if one did. */
  private record Batch(List<Object> values, @Nullable Throwable failure) {}

  /** A source that is being read. Only the executor calls it. */
  private final class Bytes {
    final ByteSource source;
    private final ValueParser fed;
    private @Nullable ValueReader reader;

    Bytes(ByteSource source, ValueParser fed) {
      this.source = source;
      this.fed = fed;
    }

    /** Waits for the first value only. An empty batch is the end. */
    Batch read() {
      List<Object> values = new ArrayList<>();
      try {
        if (reader == null) {
          TextInput text = TextInput.of(source.open(), source.name(), encoding);
          reader = new ValueReader(text, fed, !readsInput);
        }
        for (Object value = reader.next(); value != null; value = reader.nextReady()) {
          values.add(value);
          if (values.size() == BATCH) {
            break;
          }
        }
        return new Batch(values, null);
      } catch (IOException | Crash failure) {
        return new Batch(values, failure);
      }
    }
  }

  private final class Fetch extends Blocking<Batch> {
    private final Proc proc;
    private final Bytes from;

    Fetch(Proc p, Bytes from) {
      super("to read " + from.source.name());
      this.proc = p;
      this.from = from;
    }

    /** Parks in the step that checked the output, or the reader could leave unnoticed between. */
    void begin() {
      proc.push(this);
      run(proc);
      watch = OutputWatch.untilClosed(proc, this::giveUp);
    }

    /** A pipe may stay silent for ever, and the reader has left. */
    private void giveUp() {
      if (!isSpent()) {
        proc.wake();
        cancel();
      }
    }

    @Override
    protected Batch work() {
      return from.read();
    }

    @Override
    protected void then(Proc p, Batch batch) {
      endWatch();
      ready.addAll(batch.values());
      if (batch.failure() != null) {
        failure = explain(batch.failure());
      }
      if (batch.failure() != null || batch.values().isEmpty()) {
        release(p);
        ended = !readsInput;
      }
    }

    @Override
    protected Crash explain(Throwable thrown) {
      return FileErrors.reading(from.source.name(), thrown, proc.limits());
    }

    /** This counts as waiting on the input, so a stage whose reader has left is stopped. */
    @Override
    public List<Channel> channels() {
      return readsInput ? List.of(proc.in()) : List.of();
    }
  }
}
