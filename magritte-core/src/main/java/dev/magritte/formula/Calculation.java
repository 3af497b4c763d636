package dev.magritte.formula;

import dev.magritte.interpreter.Arguments;
import dev.magritte.interpreter.Members;
import dev.magritte.interpreter.Operands;
import dev.magritte.library.Library;
import dev.magritte.runtime.Capture;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Host;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Readings;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Variables;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One try at a {@link Formula}. A line's output, and an expression's value, is one value or a
 * {@link Many}.
 */
public final class Calculation {
  private final Host host;
  private final Variables variables;
  private final Allowance allowance;
  private Object output = Many.NONE;
  private Status status = Status.OK;
  private @Nullable Assigned assigned;

  Calculation(Host host, Variables variables, @Nullable Gate gate) {
    this.host = host;
    this.variables = variables;
    this.allowance = new Allowance(host, gate);
  }

  public List<Object> values() {
    return output instanceof Many ? Arrays.asList(Many.all(output)) : List.of(output);
  }

  public Status status() {
    return status;
  }

  /** Returns the script's last assignment, which has yet to be made. */
  public @Nullable Assigned assigned() {
    return assigned;
  }

  /** Returns the work that was done, in the units of {@link Work}. */
  public long work() {
    return allowance.unitsUsed();
  }

  /** Returns the number of getters that have run. */
  public int getters() {
    return allowance.getters();
  }

  /** Tells whether the script must run in a process after all. */
  public boolean isDropped() {
    return allowance.isDropped();
  }

  /** Returns what that process must be given, if any getter has run. */
  public @Nullable Readings readings() {
    return allowance.readings();
  }

  void run(List<Line> script) {
    Work.Meter outer = Work.measureWith(allowance);
    try {
      output = lines(script);
    } catch (Throwable metAgainByTheProcess) {
      output = allowance.drop();
    } finally {
      Work.measureWith(outer);
    }
  }

  private Object lines(List<Line> lines) {
    Object all = Many.NONE;
    status = Status.OK;
    for (int i = 0; i < lines.size() && !isDropped(); i++) {
      all = both(all, line(lines.get(i)));
    }
    return all instanceof Many many && many.size() > host.limits().collectionSize()
        ? allowance.drop()
        : all;
  }

  private Object line(Line line) {
    if (line instanceof Line.Command command) {
      return command(command.words());
    } else if (line instanceof Line.Conditional conditional) {
      Object first = line(conditional.test());
      Line branch = status.isSuccess() ? conditional.onSuccess() : conditional.onFailure();
      return branch == null || isDropped() ? first : both(first, line(branch));
    } else if (line instanceof Line.Assignment assignment) {
      return assign(assignment);
    }
    return lines(((Line.Block) line).lines());
  }

  private Object both(Object first, Object second) {
    if (first == Many.NONE || second == Many.NONE) {
      return first == Many.NONE ? second : first;
    }
    return Many.of(Arguments.flatten(allowance, first, second));
  }

  private Object assign(Line.Assignment assignment) {
    Object[] values = values(assignment.values(), 0);
    if (values.length != 1) {
      return allowance.drop();
    }
    String name = ((Expr.Text) assignment.targets().get(0)).value();
    assigned = new Assigned(name, values[0], assignment.at(), assigned);
    status = Status.OK;
    return Many.NONE;
  }

  private Object command(List<Expr> words) {
    Expr first = words.get(0);
    Object head;
    if (first instanceof Expr.Text word && word.bare()) {
      head = command(word.value());
    } else {
      head = first instanceof Expr.Access access ? member(access, true) : unopened(first);
    }
    return head != null && (head instanceof Primitive || head instanceof Boolean || takesTest(head))
        ? call(head, values(words, 1))
        : allowance.drop();
  }

  private @Nullable Object command(String name) {
    boolean hidden =
        Assigned.find(assigned, name) != null
            || Assigned.inOtherCase(assigned, name)
            || variables.mayHideCommand(name);
    return hidden ? null : host.find(name);
  }

  private Object call(Object head, Object[] args) {
    if (isDropped()) {
      return Many.NONE;
    } else if (head instanceof Primitive primitive) {
      Object result = primitive.applyAll(allowance, args);
      status = result instanceof Status ending ? ending : Status.OK;
      return Capture.of(result);
    } else if (head instanceof Boolean truth) {
      status = Status.of(truth);
      return Many.NONE;
    }
    return takesTest(head) && args.length > 0 ? callOnTest((Command) head, args) : allowance.drop();
  }

  /** Rules are written with these two functions of the prelude, which need no process either. */
  private static boolean takesTest(Object head) {
    return head instanceof Command function
        && (function.name().equals("not") || function.name().equals("bool"))
        && head == Library.find(function.name());
  }

  private Object callOnTest(Command function, Object[] args) {
    boolean negates = function.name().equals("not");
    Object test = args[0] instanceof String name ? variable(name) : args[0];
    Object first = call(test, Arrays.copyOfRange(args, 1, args.length));
    boolean held = status.isSuccess();
    status = negates ? Status.of(!held) : Status.OK;
    return negates ? first : both(first, held);
  }

  private Object[] values(List<Expr> exprs, int from) {
    Object[] results = new Object[exprs.size() - from];
    for (int i = 0; i < results.length; i++) {
      results[i] = value(exprs.get(from + i));
    }
    return Arguments.flatten(allowance, results);
  }

  /**
   * Works out a value that may be looked into. If a getter could change what that shows, a second
   * run would not repeat this one, so no getter may follow.
   */
  private Object value(Expr expr) {
    Object value = unopened(expr);
    if (allowance.allowsGetters() && isRead(expr) && !isSimple(value) && !(value instanceof Enum)) {
      allowance.refuseGetters();
    }
    return value;
  }

  private static boolean isRead(Expr expr) {
    return expr instanceof Expr.Dynamic
        || expr instanceof Expr.Lexical
        || expr instanceof Expr.Access;
  }

  private Object unopened(Expr expr) {
    if (expr instanceof Expr.Text text) {
      return text.value();
    } else if (expr instanceof Expr.Numeral numeral) {
      return numeral.constant();
    } else if (isDropped()) {
      return Many.NONE;
    } else if (expr instanceof Expr.Dynamic variable) {
      return variable(variable.name());
    } else if (expr instanceof Expr.Substitution substitution) {
      return lines(substitution.lines());
    }
    return composite(expr);
  }

  private Object composite(Expr expr) {
    if (expr instanceof Expr.Lexical variable) {
      return variable(variable.name());
    } else if (expr instanceof Expr.Access access) {
      return member(access, false);
    } else if (expr instanceof Expr.Vector vector) {
      return Vector.of(values(vector.elements(), 0));
    } else if (expr instanceof Expr.Spread spread) {
      Object vector = value(spread.vector());
      return isDropped() ? Many.NONE : Operands.Spread.spread(vector);
    }
    List<List<Expr>> parts = ((Expr.Interpolation) expr).parts();
    Object[] results = new Object[parts.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = Many.of(values(parts.get(i), 0));
    }
    return isDropped() ? Many.NONE : Operands.Interpolation.join(allowance, results);
  }

  /** At the head of a command, a member of the host's object may be a method. */
  private Object member(Expr.Access access, boolean isHead) {
    Object source = unopened(access.source());
    Object key = value(access.key());
    if (isDropped() || (isHead && !Environments.is(source))) {
      return allowance.drop();
    }
    int getters = allowance.getters();
    Object member = Members.read(allowance, source, key, access.at());
    if (allowance.getters() == getters) {
      // It came from a map or a list, which a getter could change.
      allowance.refuseGetters();
    }
    return member;
  }

  private Object variable(String name) {
    if (Assigned.inOtherCase(assigned, name)) {
      return allowance.drop();
    }
    Object value = Assigned.find(assigned, name);
    value = value != null ? value : stored(name);
    if (value == null) {
      value = host.find(name);
      if (value == null || value instanceof PerRealm) {
        return allowance.drop();
      }
    }
    // Any other value may lead to a view of the variables, which lack the assignments so far.
    return assigned == null || isSimple(value) ? value : allowance.drop();
  }

  private @Nullable Object stored(String name) {
    Object value = variables.value(name);
    if (value != null) {
      allowance.noteVariable(name, value);
    }
    return value;
  }

  static boolean isSimple(Object value) {
    return value instanceof String
        || Numbers.is(value)
        || value instanceof Boolean
        || value == Nil.NIL
        || value instanceof Primitive;
  }
}
