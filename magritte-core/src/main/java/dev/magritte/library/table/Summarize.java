package dev.magritte.library.table;

import dev.magritte.library.support.Rows;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.util.Arrays;
import java.util.List;

/** {@code summarize}: a column for each figure that the script names. */
final class Summarize extends Grouping<Tally[]> {
  private final List<String> names;
  private final Figure[] figures;

  Summarize(List<String> keys, Object wanted) {
    super(keys);
    if (!Environments.is(wanted)) {
      throw Values.expected("figures by name, such as { n = count; total = [sum qty] }", wanted);
    }
    Environment byName = Rows.copy(wanted);
    names = byName.keys();
    figures = new Figure[names.size()];
    for (int i = 0; i < figures.length; i++) {
      checkIsNoKey(names.get(i));
      figures[i] = new Figure(byName.ownContent(i));
    }
  }

  @Override
  Tally[] start() {
    Tally[] tallies = new Tally[figures.length];
    Arrays.setAll(tallies, i -> figures[i].start());
    return tallies;
  }

  @Override
  void include(Proc p, Tally[] tallies, Object row, long number) {
    Work.spendOnItems(figures.length);
    for (int i = 0; i < figures.length; i++) {
      figures[i].add(p, tallies[i], row, number);
    }
  }

  @Override
  List<String> finish() {
    for (Figure figure : figures) {
      figure.checkWasFound();
    }
    return names;
  }

  @Override
  Object cell(Proc p, Tally[] tallies, int index, String name) {
    return tallies[index].result(p);
  }
}
