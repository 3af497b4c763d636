package dev.magritte.system.program;

import com.google.common.base.CharMatcher;
import dev.magritte.common.Limits;
import dev.magritte.system.io.ByteSource;
import dev.magritte.system.io.Decoding;
import dev.magritte.value.OverLimit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.concurrent.Executor;

/** A program's standard error, read as lines. Bytes that are no text are replaced, not refused. */
record ErrorLines(ChildProcess child, String program) implements ByteSource {
  static Decoding decoding(Charset encoding, Limits limits) {
    return (in, name) -> {
      Reader text = new BufferedReader(new InputStreamReader(in, encoding));
      return into -> {
        StringBuilder line = new StringBuilder();
        int c = text.read();
        for (; c >= 0 && c != '\n'; c = text.read()) {
          OverLimit.checkLength(line.append((char) c).length(), limits);
        }
        if (c >= 0 || !line.isEmpty()) {
          into.add(CharMatcher.is('\r').trimTrailingFrom(line));
        }
        return c >= 0;
      };
    };
  }

  @Override
  public String name() {
    return "the standard error of " + program;
  }

  @Override
  public InputStream open() {
    try {
      return child.process().getErrorStream();
    } catch (IOException notStarted) {
      // The program's own frame reports that.
      return InputStream.nullInputStream();
    }
  }

  @Override
  public Executor threads() {
    return child.threads();
  }

  @Override
  public void close() {
    child.discardErrors();
  }
}
