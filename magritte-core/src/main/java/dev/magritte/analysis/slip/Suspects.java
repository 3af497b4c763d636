package dev.magritte.analysis.slip;

import dev.magritte.analysis.Definitions;
import dev.magritte.analysis.FreeNames;
import dev.magritte.analysis.FreeNames.Form;
import dev.magritte.analysis.FreeNames.Use;
import dev.magritte.analysis.TreeWalk;
import dev.magritte.runtime.call.Catalog;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides, by what the whole script does with its names, whether a suspect shape is a slip. */
final class Suspects {
  /** A closer look takes time in proportion to the script, so a script gets only so many. */
  private static final int MOST_LOOKS = 200;

  private static final int MOST_CALLS_FOLLOWED = 4;

  private final List<Line> script;
  private final Catalog library;
  private @Nullable Definitions definitions;
  private @Nullable FreeNames names;
  private int looks;

  Suspects(List<Line> script, Catalog library) {
    this.script = script;
    this.library = library;
  }

  /** Tells whether a command always succeeds, and gives by its output what it has found. */
  static boolean outputsItsAnswer(String name) {
    return name.equals("put") || name.equals("bool") || name.equals("field");
  }

  /** Tells whether a line that always succeeds plainly outputs a boolean. */
  static boolean isAnswer(Line line) {
    if (!(line instanceof Line.Command command)) {
      return false;
    }
    Expr last = command.words().get(command.words().size() - 1);
    while (last instanceof Expr.Operation group && group.operator() == Operator.GROUP) {
      last = group.operands().get(0);
    }
    return !((Expr.Text) command.words().get(0)).value().equals("put")
        || (last instanceof Expr.Operation test && test.operator().isTest())
        || (last instanceof Expr.Dynamic constant
            && (constant.name().equals("true") || constant.name().equals("false")));
  }

  boolean isLibrarys(String name) {
    return !definitions().binds(name);
  }

  /** Returns the line that makes a function succeed whatever it is given, or null. */
  @Nullable Line alwaysSucceeding(Expr function) {
    return ofFunction(function, 0);
  }

  /** Returns the assignment or the output that a test always ends in, or null. */
  @Nullable Line alwaysSucceeding(Line test) {
    return ofLine(test, 0);
  }

  private @Nullable Line ofFunction(Expr function, int calls) {
    List<Clause> clauses =
        function instanceof Expr.Lambda lambda
            ? lambda.clauses()
            : function instanceof Expr.Text name ? definitions().clauses(name.value()) : List.of();
    Line last = null;
    for (Clause clause : clauses) {
      last = ofLines(clause.body(), calls);
      if (last == null) {
        return null;
      }
    }
    return last;
  }

  private @Nullable Line ofLines(List<Line> lines, int calls) {
    return lines.isEmpty() ? null : ofLine(lines.get(lines.size() - 1), calls);
  }

  private @Nullable Line ofLine(@Nullable Line line, int calls) {
    if (line instanceof Line.Command command && command.words().get(0) instanceof Expr.Text head) {
      if (outputsItsAnswer(head.value()) && isLibrarys(head.value())) {
        return command.words().size() > 1 ? line : null;
      }
      return calls < MOST_CALLS_FOLLOWED ? ofFunction(head, calls + 1) : null;
    } else if (line instanceof Line.Conditional conditional) {
      return ofLine(conditional.onSuccess(), calls) == null
          ? null
          : ofLine(conditional.onFailure(), calls);
    } else if (line instanceof Line.Block block) {
      return ofLines(block.lines(), calls);
    }
    return line instanceof Line.Assignment ? line : null;
  }

  /** Tells whether {@code $name = …} in braces has nothing to do with that variable's old value. */
  boolean isMeantAsKey(String name, Line.Assignment assignment, List<Line> before) {
    Line values = new Line.Command(assignment.values(), assignment.at());
    return ++looks <= MOST_LOOKS
        && !new FreeNames(before, library).isTopLevel(name)
        && new FreeNames(List.of(values), library)
            .uses().stream().noneMatch(use -> use.name().equals(name));
  }

  /** Tells whether nothing in the {@code rest} of its scope can read a new variable. */
  boolean isLost(String name, Line.Assignment assignment, List<Line> rest) {
    // The engine itself reads the hooks, and `_` is the custom for what is not wanted.
    if (++looks > MOST_LOOKS || name.startsWith("on-") || name.startsWith("_")) {
      return false;
    }
    if (new FreeNames(rest, library).uses().stream().anyMatch(use -> use.mentions(name))) {
      return false;
    }
    Calls after = new Calls(rest);
    if (after.mayReachFunctions && isReadByCallees(name)) {
      return false;
    }
    // Without a namesake it may only be there to drop a command's output, or be for the host.
    return names().isTopLevel(name)
        || names().shadows(assignment)
        || names().uses().stream()
            .anyMatch(use -> use.form() != Form.COMMAND && use.name().equals(name))
        || (!after.any && !new Calls(List.of(assignment)).any);
  }

  private boolean isReadByCallees(String name) {
    for (Use use : names().uses()) {
      if (use.mentions("import") || use.mentions("eval")) {
        return true;
      }
    }
    return names().isReadInFunctions(name);
  }

  /** What some lines may call. */
  private final class Calls extends TreeWalk {
    boolean any;
    boolean mayReachFunctions;

    Calls(List<Line> lines) {
      lines(lines);
    }

    @Override
    protected void line(Line line) {
      if (line instanceof Line.Command command) {
        String name = bareword(command.words().get(0));
        any = true;
        mayReachFunctions |=
            !(isLibrarys(name)
                && (name.equals("print")
                    || (library.apply(name) instanceof Primitive known
                        && known.usage().calls().equals(Usage.Calls.NOTHING))));
      }
      // Stages and redirects have hooks.
      mayReachFunctions |= line instanceof Line.Pipeline || line instanceof Line.Redirected;
      super.line(line);
    }

    /** A change has watchers. */
    @Override
    protected void target(Expr target) {
      mayReachFunctions |= !(target instanceof Expr.Text);
      super.target(target);
    }
  }

  private Definitions definitions() {
    if (definitions == null) {
      definitions = new Definitions(script);
    }
    return definitions;
  }

  private FreeNames names() {
    if (names == null) {
      names = new FreeNames(script, library);
    }
    return names;
  }
}
