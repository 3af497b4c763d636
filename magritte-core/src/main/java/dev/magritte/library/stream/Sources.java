package dev.magritte.library.stream;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Generator;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stages that make streams from nothing. */
final class Sources {
  private Sources() {}

  static Generator repeat(long count, Object value) {
    return new Generator() {
      private long left = count;

      @Override
      public @Nullable Object next(Proc p) {
        return left-- > 0 ? value : null;
      }
    };
  }

  /** A collection is read as it is now. Any other iterable may be endless, so it is read lazily. */
  static Generator elementsOf(Object sequence) {
    Iterable<?> elements = Sequences.elementsOf(sequence);
    if (elements == null || elements instanceof Vector) {
      return Generator.ofElements(Sequences.toVector(elements == null ? sequence : elements));
    } else if (elements instanceof List<?> list) {
      // The JVM is quick to test a class for the interface that it last tested it for.
      return javaValues(list.toArray());
    } else if (elements instanceof Collection<?> all) {
      return javaValues(all.toArray());
    }
    Iterator<?> rest = elements.iterator();
    return new Generator() {
      @Override
      public @Nullable Object next(Proc p) {
        return rest.hasNext() ? Values.fromJava(rest.next()) : null;
      }
    };
  }

  private static Generator javaValues(@Nullable Object[] snapshot) {
    Work.allocate(4L * snapshot.length);
    return new Generator() {
      private int index;

      @Override
      public @Nullable Object next(Proc p) {
        return index < snapshot.length ? Values.fromJava(snapshot[index++]) : null;
      }
    };
  }
}
