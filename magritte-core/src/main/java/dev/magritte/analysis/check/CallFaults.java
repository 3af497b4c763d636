package dev.magritte.analysis.check;

import dev.magritte.analysis.type.Types;
import dev.magritte.common.Location;
import dev.magritte.diagnostics.Advice;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the calls whose arguments or options their command would refuse. */
final class CallFaults {
  private final Meanings meanings;
  private final BiConsumer<String, Location> errors;

  CallFaults(Meanings meanings, BiConsumer<String, Location> errors) {
    this.meanings = meanings;
    this.errors = errors;
  }

  void check(Types.Call call) {
    Expr head = call.words().get(0);
    Command command = meanings.provided(head);
    List<Clause> clauses = meanings.clauses(head);
    if (command != null) {
      report(misfit(command.usage(), call), head);
      // An environment that the command needs as an argument is not its options.
      boolean mayHaveOptions =
          call.arguments().size() + call.passed().size() > command.usage().least();
      if (!call.arguments().isEmpty()
          && (mayHaveOptions || !(call.arguments().get(0) instanceof Expr.Environment))) {
        firstArgument(
            command.usage(), call.arguments().get(0), meanings.libraryCommand(head) != null);
      }
    } else if (!clauses.isEmpty()) {
      String name = head instanceof Expr.Text text ? text.value() : "lambda";
      List<Usage> usages = clauses.stream().map(clause -> usageOf(name, clause)).toList();
      if (usages.stream().allMatch(usage -> misfit(usage, call) != null)) {
        boolean alike = usages.stream().distinct().count() == 1;
        String none = "no clause of '" + name + "' takes that many arguments";
        report(alike ? misfit(usages.get(0), call) : none, head);
      }
    }
  }

  /** Says what is wrong with a call's number of arguments, or returns null if it may be right. */
  static @Nullable String misfit(Usage declared, Types.Call call) {
    Expr first = call.arguments().isEmpty() ? null : call.arguments().get(0);
    boolean lacksOptions = first instanceof Expr.Text || first instanceof Expr.Numeral;
    Usage usage = lacksOptions ? declared.withoutOptions() : declared;
    int least = least(call);
    boolean exact = call.arguments().stream().noneMatch(Expr::mayBeMany);
    return least > usage.most() || (exact && least < usage.least()) ? usage.complaint(least) : null;
  }

  private static int least(Types.Call call) {
    long single = call.arguments().stream().filter(word -> !word.mayBeMany()).count();
    return (int) single + call.passed().size();
  }

  private static Usage usageOf(String name, Clause clause) {
    int count = clause.parameters().elements().size();
    return new Usage(name, count, clause.parameters().rest() == null ? count : Command.ANY);
  }

  private void firstArgument(Usage usage, Expr first, boolean isLibrarys) {
    if (first instanceof Expr.Environment options && !usage.options().isEmpty()) {
      for (Line line : options.lines()) {
        if (line instanceof Line.Assignment assignment) {
          for (Expr target : assignment.targets()) {
            report(target instanceof Expr.Text key ? usage.optionFault(key.value()) : null, target);
          }
        }
      }
    } else if (first instanceof Expr.Text word && usage.calls().hasClauses()) {
      report(Advice.onClause(word.value(), word.value()), first);
    } else if (first instanceof Expr.Text path && isLibrarys && usage.name().equals("from-json")) {
      // Without a quote in it, the text might name a file.
      report(path.value().contains("\"") ? Advice.onJsonPath(path.value()) : null, first);
    }
  }

  private void report(@Nullable String reason, Expr place) {
    if (reason != null) {
      errors.accept(reason, place.at());
    }
  }
}
