package dev.magritte;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Console;
import dev.magritte.runtime.Observer;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.value.Crash;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A context's streams, error handler and listeners, with defaults for those that the host left out.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record ContextConsole(
    PerRealm<Channel> input,
    @Nullable PerRealm<Channel> output,
    @Nullable Writer printed,
    @Nullable Writer errors,
    @Nullable Consumer<MagritteException> onError,
    Observer[] observers)
    implements Console {
  /** It has no input and no listeners. */
  static final Console DEFAULT =
      new ContextConsole(NullChannel.EMPTY_INPUT, null, null, null, null, Observer.NONE);

  @Override
  public void print(String text) {
    try {
      send(text, printed, System.out);
    } catch (IOException e) {
      throw new Crash("cannot print: " + e.getMessage(), e);
    }
  }

  @Override
  public void printError(String text) {
    try {
      send(text, errors, System.err);
    } catch (IOException | RuntimeException ignored) {
      // The error writer itself has failed, so there is nowhere to report it.
    }
  }

  private static void send(String text, @Nullable Writer chosen, OutputStream usual)
      throws IOException {
    Writer writer =
        chosen != null ? chosen : new OutputStreamWriter(usual, Charset.defaultCharset());
    if (!text.isEmpty()) {
      // One write, so that lines from different threads do not mix.
      writer.write(text);
    }
    writer.flush();
  }

  @Override
  public void report(MagritteException error) {
    if (onError != null) {
      onError.accept(error);
    } else {
      log(error);
    }
  }

  static void log(MagritteException error) {
    LoggerFactory.getLogger(Engine.class).error("{}", error.getMessage(), error.getCause());
  }
}
