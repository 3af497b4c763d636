package dev.magritte.system.io;

import dev.magritte.common.Limits;
import dev.magritte.format.ValueParser;
import dev.magritte.format.ValueReader;
import dev.magritte.text.TextInput;
import dev.magritte.value.OverLimit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to make values of bytes. */
public interface Decoding {
  int BATCH_LINES = 2048;
  int BATCH_CHARACTERS = 1 << 16;

  /** Reads values, on a thread that may block. */
  interface Batches {
    /** Waits for a value, and adds it and any that are ready after it; false means the end. */
    boolean read(List<Object> into) throws IOException;

    /**
     * Returns about how many characters the last batch holds. Of lines, only the first can be
     * longer than the reader's buffer.
     */
    default long size(List<Object> batch) {
      return batch.get(0) instanceof String text ? text.length() : 0;
    }
  }

  Batches start(InputStream in, String name) throws IOException;

  static Batches lines(TextInput text, int mostLength) {
    return into -> text.readLines(into, BATCH_LINES, mostLength);
  }

  /** Gives a parser's values. See {@link ValueReader} for {@code isAllInput}. */
  static Decoding parsed(ValueParser parser, @Nullable Charset encoding, boolean isAllInput) {
    return (in, name) ->
        parsed(new ValueReader(parser.decode(in, name, encoding), parser, isAllInput));
  }

  static Batches parsed(ValueReader reader) {
    return new Batches() {
      private long before;

      @Override
      public boolean read(List<Object> into) throws IOException {
        before = reader.size();
        for (Object value = reader.next(); value != null; value = reader.nextReady()) {
          into.add(value);
          if (into.size() == BATCH_LINES || size(into) > BATCH_CHARACTERS) {
            break;
          }
        }
        return !into.isEmpty();
      }

      @Override
      public long size(List<Object> batch) {
        return reader.size() - before;
      }
    };
  }

  /** Gives all the text as one value, even if it is empty. */
  static Batches whole(TextInput text, int mostLength, boolean keepsLineEnds) {
    return into -> {
      String all = text.readAll(mostLength);
      into.add(keepsLineEnds ? all : withLineFeeds(all));
      return false;
    };
  }

  /** Gives all the bytes as one array. Gathering them takes twice their size. */
  static Decoding bytes(Limits limits) {
    int most = (int) Math.min(limits.memory() / 2, Integer.MAX_VALUE - 8);
    return (in, name) ->
        into -> {
          byte[] all = in.readNBytes(most);
          if (in.read() >= 0) {
            throw OverLimit.ofMemory(limits.memory());
          }
          into.add(all);
          return false;
        };
  }

  static String withLineFeeds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }
}
