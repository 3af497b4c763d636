package dev.magritte.library.format;

import dev.magritte.format.Origin;
import dev.magritte.format.ValueParser;
import dev.magritte.library.support.Options;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.stage.InHand;
import dev.magritte.system.file.InputFile;
import dev.magritte.system.io.ByteSource;
import dev.magritte.system.io.Decoding;
import dev.magritte.system.io.TakesBytes;
import dev.magritte.system.io.ValueOutput;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A command that parses a file or its input. Strings from the input are parsed on the spot; the
 * bytes of a file or a program are parsed on another thread, ahead of their reader.
 */
final class Parsing extends Frame implements TakesBytes {
  private static final String INPUT = "<input>";

  private final Function<Origin, ValueParser> parsers;
  private final @Nullable Charset encoding;
  private @Nullable ValueParser parser;
  private @Nullable ByteSource file;
  private @Nullable ByteSource begun;
  private @Nullable InHand inHand;
  private boolean hasParsed;
  private boolean ended;

  private Parsing(
      Function<Origin, ValueParser> parsers,
      @Nullable Charset encoding,
      @Nullable ByteSource file) {
    this.parsers = parsers;
    this.encoding = encoding;
    this.file = file;
  }

  /** Reads the path that follows the options, or the input if there is none. */
  static void start(Proc p, Options options, Function<Origin, ValueParser> parsers) {
    List<Object> path = options.rest(0, 1, "[PATH]");
    Charset encoding = options.encoding();
    ByteSource file = path.isEmpty() ? null : InputFile.of(p, pathName(p, path.get(0)));
    p.push(new Parsing(parsers, encoding, file));
  }

  private static String pathName(Proc p, Object path) {
    String typed = p.trail().asTyped(path);
    return typed != null
        ? typed
        : path instanceof Path ? path.toString() : Texts.of(path, p.limits());
  }

  @Override
  protected void run(Proc p) {
    release(p);
    if (file != null) {
      ByteSource whole = file;
      file = null;
      ended = true;
      output(p, whole);
      return;
    }
    do {
      parseInput(p);
    } while (p.isAt(this) && p.step());
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    release(p);
    if (inHand != null) {
      inHand.abandon(p);
    }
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
    inHand = inHand != null ? inHand : InHand.of(p);
    if (inHand != null && value == null) {
      // The lines of a value that is not complete are still in hand.
      inHand.settle(p, hasParsed ? 0 : InHand.ALL);
    }
    hasParsed = value != null;
    if (value != null) {
      p.write(value);
    } else if (ended) {
      p.leave(Status.OK);
    } else if (p.hasWakeValue() || p.checkOutput()) {
      Object input = inHand == null ? p.read() : inHand.read(p);
      if (input instanceof ByteSource source) {
        if (inHand != null) {
          inHand.settle(p, 0);
        }
        output(p, source);
      } else if (input == Channel.END) {
        ended = true;
        if (parser(p, INPUT).endsSlowly()) {
          output(p, new NoBytes());
        } else {
          parser(p, INPUT).end();
        }
      } else if (input != null) {
        String text = Texts.of(input, p.limits());
        text = parser == null && text.startsWith("\uFEFF") ? text.substring(1) : text;
        parser(p, INPUT).feed(text.endsWith("\n") ? text : text + "\n");
      }
    }
  }

  private ValueParser parser(Proc p, String name) {
    if (parser == null) {
      parser = parsers.apply(new Origin(name, p.limits()));
    }
    return parser;
  }

  /** Has a frame above this one output the values that the bytes complete. */
  private void output(Proc p, ByteSource source) {
    begun = source;
    p.realm().own(source);
    Decoding decoding = Decoding.parsed(parser(p, source.name()), encoding, ended);
    ValueOutput values = new ValueOutput(p, source, decoding, "to read " + source.name(), true);
    p.push(ended ? values : values.fromInput());
  }

  private void release(Proc p) {
    if (begun != null) {
      p.realm().disown(begun);
      begun.close();
      begun = null;
    }
  }

  /** The end of the input, for a parser that must meet it on another thread. */
  private static final class NoBytes implements ByteSource {
    @Override
    public String name() {
      return INPUT;
    }

    @Override
    public InputStream open() {
      return InputStream.nullInputStream();
    }

    @Override
    public void close() {}
  }
}
