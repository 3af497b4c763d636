package dev.magritte.library.table;

import dev.magritte.library.support.Rows;
import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Nil;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code pivot}: a column for each value that one column of the input has. */
final class Pivot extends Grouping<Map<String, Tally>> {
  private final Column heading;
  private final Figure figure;
  private final Set<String> names = new LinkedHashSet<>();

  Pivot(List<String> keys, String heading, Figure figure) {
    super(keys);
    this.heading = new Column(heading);
    this.figure = figure;
  }

  @Override
  Map<String, Tally> start() {
    return new HashMap<>();
  }

  @Override
  void include(Proc p, Map<String, Tally> tallies, Object row, long number) {
    String name = Rows.keyFor(heading.in(row));
    Tally tally = tallies.get(name);
    if (tally == null) {
      checkIsNoKey(name);
      names.add(name);
      Sizes.checkRoom(p, names.size() - 1);
      tally = figure.start();
      tallies.put(name, tally);
    }
    figure.add(p, tally, row, number);
  }

  @Override
  List<String> finish() {
    heading.checkWasFound();
    figure.checkWasFound();
    return List.copyOf(names);
  }

  @Override
  Object cell(Proc p, Map<String, Tally> tallies, int index, String name) {
    Tally tally = tallies.get(name);
    return tally == null ? Nil.NIL : tally.result(p);
  }
}
