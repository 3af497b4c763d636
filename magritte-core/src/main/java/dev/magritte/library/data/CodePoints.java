package dev.magritte.library.data;

import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Work;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts and finds the code points of a string. Java scans the whole of a string that is not
 * Latin-1 for that, so a context remembers what it found in the last few long ones.
 */
final class CodePoints {
  private static final int SHORT = 256;
  private static final int STRIDE = 64;
  private static final int REMEMBERED = 8;

  private static final PerRealm<CodePoints> OF_REALM = realm -> new CodePoints();

  private static final class Index {
    final WeakReference<String> text;
    final int count;

    /** Where every {@link #STRIDE}th code point starts. It is made for the first slice. */
    int @Nullable [] offsets;

    Index(String text) {
      this.text = new WeakReference<>(text);
      this.count = scan(text);
    }
  }

  private final List<Index> latestFirst = new ArrayList<>();

  private CodePoints() {}

  static int count(Proc p, String text) {
    return text.length() <= SHORT ? scan(text) : p.realm().part(OF_REALM).indexOf(text).count;
  }

  /** Takes the string's {@link #count}, and the positions of two code points. */
  static String slice(Proc p, String text, int count, int from, int to) {
    Work.allocate(2L * (to - from));
    return count == text.length()
        ? text.substring(from, to)
        : text.substring(offset(p, text, from), offset(p, text, to));
  }

  private static int offset(Proc p, String text, int position) {
    if (text.length() <= SHORT) {
      return text.offsetByCodePoints(0, position);
    }
    Index index = p.realm().part(OF_REALM).indexOf(text);
    int[] offsets = index.offsets;
    if (offsets == null) {
      Work.spend(text.length());
      offsets = new int[index.count / STRIDE + 1];
      for (int i = 1; i < offsets.length; i++) {
        offsets[i] = text.offsetByCodePoints(offsets[i - 1], STRIDE);
      }
      index.offsets = offsets;
    }
    return text.offsetByCodePoints(offsets[position / STRIDE], position % STRIDE);
  }

  private static int scan(String text) {
    Work.spend(text.length() / 2);
    return text.codePointCount(0, text.length());
  }

  private Index indexOf(String text) {
    for (int i = 0; i < latestFirst.size(); i++) {
      if (latestFirst.get(i).text.refersTo(text)) {
        latestFirst.add(0, latestFirst.remove(i));
        return latestFirst.get(0);
      }
    }
    if (latestFirst.size() == REMEMBERED) {
      latestFirst.remove(REMEMBERED - 1);
    }
    latestFirst.add(0, new Index(text));
    return latestFirst.get(0);
  }
}
