package dev.magritte.system.io;

import dev.magritte.common.Limits;
import dev.magritte.text.TextInput;
import dev.magritte.value.OverLimit;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A way to make values of bytes. */
public interface Decoding {
  int BATCH_LINES = 2048;

  /** Reads values, on a thread that may block. */
  interface Batches {
    /** Waits for a value, and adds it and any that are ready after it; false means the end. */
    boolean read(List<Object> into) throws IOException;
  }

  Batches start(InputStream in, String name) throws IOException;

  static Batches lines(TextInput text, int mostLength) {
    return into -> text.readLines(into, BATCH_LINES, mostLength);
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
