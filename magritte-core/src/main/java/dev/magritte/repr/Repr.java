package dev.magritte.repr;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Command;
import dev.magritte.value.NestedWriter;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a value as text: data for {@link DataReader}, or source if it holds a function. */
public final class Repr extends NestedWriter {
  private final Text text;
  private boolean hasFunction;

  private Repr(Limits limits) {
    text = new Text(limits);
  }

  /** Takes the library, whose commands are written by name. */
  public static String of(Object value, Realm realm, Function<String, @Nullable Object> library) {
    Repr data = new Repr(realm.limits());
    data.write(value);
    return data.hasFunction
        ? SourceWriter.write(new Graph(value, realm, library), realm.limits())
        : data.text.toString();
  }

  @Override
  protected void punctuate(String marks) {
    text.add(marks);
  }

  @Override
  protected void writeKey(String key) {
    text.atom(key);
  }

  @Override
  protected void writeLeaf(Object value) {
    if (Text.isAtom(value)) {
      text.atom(value);
    } else if (value instanceof Command) {
      hasFunction = true;
    } else {
      throw Text.noTextForm(value, "");
    }
  }

  @Override
  protected void writeCycle(Object container) {
    throw Graph.cycle(container);
  }

  @Override
  protected boolean isFinished() {
    return hasFunction;
  }
}
