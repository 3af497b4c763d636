package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Realm;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One realm's reading of the lines of whichever reader the host names at each read. */
final class LineInlet implements Inlet {
  private final Realm realm;
  private final Supplier<@Nullable Reader> readers;

  /** Whether it is always the same reader, whose thread may then wait until the realm ends. */
  private final boolean fixed;

  private @Nullable SharedLines lines;

  LineInlet(Realm realm, Supplier<@Nullable Reader> readers, boolean fixed) {
    this.realm = realm;
    this.readers = readers;
    this.fixed = fixed;
  }

  @Override
  public @Nullable Object next(boolean take) throws IOException {
    Reader reader = readers.get();
    int longest = realm.limits().stringLength();
    return reader == null ? Channel.END : linesOf(reader).next(reader, longest, take);
  }

  @Override
  public void alertReader(WaitingEnd end) {
    Reader reader = readers.get();
    if (reader == null) {
      end.alert();
    } else {
      lines = linesOf(reader);
      lines.alert(reader, end);
    }
  }

  @Override
  public void forgetReader(WaitingEnd end) {
    if (lines != null) {
      lines.forget(end);
      if (!fixed) {
        lines.release();
        lines = null;
      }
    }
  }

  @Override
  public boolean isReadAwaited() {
    return true;
  }

  private SharedLines linesOf(Reader reader) {
    if (lines == null && fixed) {
      lines = SharedLines.of(reader);
      realm.own(lines::release);
    }
    return lines != null && fixed ? lines : SharedLines.of(reader);
  }
}
