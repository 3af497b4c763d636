package dev.magritte.library.table;

import dev.magritte.library.support.Rows;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.value.Nil;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Commands on a stream of rows, and the averages of a stream of numbers. */
public final class TableCommands {
  private TableCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "summarize" ->
          Primitive.unary(name, (p, figures) -> new Summarize(List.of(), figures))
              .withBinary((p, keys, figures) -> new Summarize(Rows.names(keys), figures));
      case "pivot" ->
          Primitive.variadic(
              name,
              3,
              3,
              (p, args) ->
                  new Pivot(Rows.names(args[0]), Members.nameOf(args[1]), new Figure(args[2])));
      case "join-rows" -> Primitive.of(JoinRows.USAGE, JoinRows::new);
      case "to-table" -> Primitive.of(TextTable.USAGE, TextTable::new);
      case "mean" -> Primitive.variadic(name, 0, 0, (p, args) -> new Fold(new Tally.Mean()));
      case "median" ->
          Primitive.variadic(name, 0, 0, (p, args) -> percentile(Tally.Percentile.MEDIAN));
      case "percentile" -> Primitive.unary(name, (p, percent) -> percentile(percent));
      default -> null;
    };
  }

  private static Stage percentile(Object percent) {
    return new Fold(new Tally.Percentile(Tally.Percentile.percent(percent)));
  }

  private static final class Fold extends Stage {
    private final Tally tally;

    Fold(Tally tally) {
      this.tally = tally;
    }

    @Override
    public Object accept(Proc p, Object value) {
      tally.add(p, value);
      return NOTHING;
    }

    @Override
    protected Object result(Proc p) {
      Object result = tally.result(p);
      return result == Nil.NIL ? Status.FAILED : result;
    }
  }
}
