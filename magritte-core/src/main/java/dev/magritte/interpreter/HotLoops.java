package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.runtime.stage.Counter;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.runtime.stage.StageLoop;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The compiled loops that end in one stage of a pipeline's text. Thread-safe. */
public final class HotLoops implements StageLoop.Cache, Unmeasured {
  private static final int MOST_SHAPES = 4;
  private static final int MOST_STAGES = 16;

  /** A loop is worth compiling sooner than a function, since its functions are hot already. */
  private static final int SOONER = 2;

  /** That of the function which the pipeline is in. */
  private final Profile owner;

  private volatile List<Shape> shapes = List.of();

  public HotLoops(Profile owner) {
    this.owner = owner;
  }

  @Override
  public @Nullable StageLoop find(Proc p, Stage[] stages, int from) {
    int after = p.realm().host().tuning().compileAfter();
    if (after == Integer.MAX_VALUE || stages.length - from > MOST_STAGES) {
      return null;
    }
    List<Shape> known = shapes;
    for (int i = 0; i < known.size(); i++) {
      Shape shape = known.get(i);
      if (shape.fits(stages, from)) {
        StageLoop loop = shape.current();
        return loop == null && shape.isDue(after / SOONER) ? compile(shape, p, stages, from) : loop;
      }
    }
    if (known.size() < MOST_SHAPES) {
      List<Shape> more = new ArrayList<>(known);
      more.add(new Shape(stages, from));
      shapes = more;
    }
    return null;
  }

  private @Nullable StageLoop compile(Shape shape, Proc p, Stage[] stages, int from) {
    owner.noteHotLoop();
    return shape.compile(guesses -> owner.tier().compile(p, stages, from, guesses));
  }

  /** A row of stages, by their classes, their places in the text and the kind of their source. */
  private static final class Shape extends Warmup<StageLoop> {
    private final Class<?>[] classes;
    private final @Nullable Object[] places;
    private final boolean counts;

    Shape(Stage[] stages, int from) {
      classes = new Class<?>[stages.length - from - 1];
      places = new Object[classes.length];
      counts = stages[from].backlog() instanceof Counter;
      for (int i = 0; i < classes.length; i++) {
        classes[i] = stages[from + 1 + i].getClass();
        places[i] = stages[from + 1 + i].loops();
      }
    }

    boolean fits(Stage[] stages, int from) {
      boolean same =
          classes.length == stages.length - from - 1
              && counts == stages[from].backlog() instanceof Counter;
      for (int i = 0; same && i < classes.length; i++) {
        Stage stage = stages[from + 1 + i];
        same = classes[i] == stage.getClass() && places[i] == stage.loops();
      }
      return same;
    }
  }
}
