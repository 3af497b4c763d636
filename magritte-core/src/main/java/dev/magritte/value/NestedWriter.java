package dev.magritte.value;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the brackets, keys and separators of nested vectors and environments, and leaves the rest
 * to a subclass. It walks on the heap, so no value is too deep. An instance writes one value.
 */
public abstract class NestedWriter {
  private record Level(Object container, boolean isVector, Iterator<?> rest) {}

  private final ArrayDeque<Level> levels = new ArrayDeque<>(4);

  /** The open containers that can change. Every cycle passes through one. */
  private @Nullable Set<Object> open;

  protected abstract void punctuate(String marks);

  protected abstract void writeKey(String key);

  /** Writes a value that is neither a vector nor an environment. */
  protected abstract void writeLeaf(Object value);

  /** Writes what stands for a container inside itself. */
  protected abstract void writeCycle(Object container);

  /** Tells whether the rest of the value is no longer wanted. */
  protected abstract boolean isFinished();

  /** Returns the value to write in the place of one. */
  protected Object read(Object value) {
    return Values.read(value);
  }

  protected Map<?, ?> fieldsOf(Object environment) {
    return Environments.view(environment);
  }

  protected String elementSeparator() {
    return " ";
  }

  protected final void write(Object root) {
    boolean isFirst = begin(root);
    for (long round = 0; !levels.isEmpty() && !isFinished(); round++) {
      Work.round(round);
      isFirst = advance(levels.element(), isFirst);
    }
  }

  /** Writes a container's next element, or its end. Tells whether that opened a container. */
  private boolean advance(Level level, boolean isFirst) {
    if (!level.rest.hasNext()) {
      punctuate(level.isVector ? "]" : isFirst ? "}" : " }");
      levels.pop();
      if (open != null && !(level.container instanceof Vector)) {
        open.remove(level.container);
      }
      return false;
    } else if (level.isVector) {
      punctuate(isFirst ? "" : elementSeparator());
      return begin(Values.fromJava(level.rest.next()));
    }
    Map.Entry<?, ?> entry = (Map.Entry<?, ?>) level.rest.next();
    punctuate(isFirst ? " " : "; ");
    writeKey(KeyTexts.of(entry.getKey()));
    punctuate(" = ");
    return begin(Values.fromJava(entry.getValue()));
  }

  private boolean begin(Object given) {
    Object value = read(given);
    boolean isVector = Vectors.is(value);
    if (!isVector && !Environments.is(value)) {
      writeLeaf(value);
      return false;
    } else if (!(value instanceof Vector)) {
      open = open != null ? open : Collections.newSetFromMap(new IdentityHashMap<>(4));
      if (!open.add(value)) {
        writeCycle(value);
        return false;
      }
    }
    punctuate(isVector ? "[" : "{");
    Iterable<?> content = isVector ? Vectors.view(value) : fieldsOf(value).entrySet();
    levels.push(new Level(value, isVector, content.iterator()));
    return true;
  }
}
