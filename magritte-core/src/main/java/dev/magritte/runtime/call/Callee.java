package dev.magritte.runtime.call;

import dev.magritte.common.Location;
import dev.magritte.diagnostics.Advice;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.scope.Name;
import dev.magritte.value.Crash;
import dev.magritte.value.Many;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Anything callable, with any leading arguments. This is the one definition of what it means to
 * call a string, a vector, a boolean or a host's object. The first call works out which command it
 * stands for, and later calls use that.
 */
public final class Callee {
  public static final Object[] NO_ARGUMENTS = {};

  /** More vectors and names than this, each leading to the next, must be a cycle. */
  private static final int MOST_HOPS = 10_000;

  private final Object head;
  private Object[] leading;
  private @Nullable Command command;

  /** Calling a boolean gives its status, whatever the arguments. */
  private enum Truth implements Command {
    TRUE,
    FALSE;

    @Override
    public Usage usage() {
      return new Usage(Boolean.toString(this == TRUE), 0, ANY);
    }

    @Override
    public Object callAll(Proc p, long state, Object[] args) {
      return Status.of(this == TRUE);
    }
  }

  public Callee(Object head) {
    this.head = head;
    this.command = head instanceof Command direct ? direct : null;
    this.leading = NO_ARGUMENTS;
  }

  /** Takes the {@code CMD…} that starts at {@code args[from]}. */
  public Callee(Object[] args, int from) {
    this(args[from]);
    this.leading =
        from + 1 == args.length ? NO_ARGUMENTS : Arrays.copyOfRange(args, from + 1, args.length);
  }

  /** Tells whether calling {@code value} could be meant, without looking up any name. */
  public static boolean isCallable(Realm realm, Object value) {
    return value instanceof Command
        || value instanceof String
        || value instanceof Boolean
        || Vectors.is(value)
        || Provider.of(realm).javaObjects().asCommand(value) != null;
  }

  /** Returns the command that a value is without any lookup, or null. */
  public static @Nullable Command plainCommand(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? Truth.TRUE : Truth.FALSE;
    }
    return value instanceof Command command ? command : null;
  }

  /** Calls what the head of a command gave, which may be a {@link Many}. */
  public static Object invoke(Proc p, long state, Object head, Object[] args) {
    Command command = head instanceof String ? null : plainCommand(head);
    if (command != null) {
      return command.callAll(p, state, args);
    } else if (!(head instanceof Many)) {
      return new Callee(head).callAll(p, state, args);
    }
    Object[] words = join(p, Many.all(head), args);
    if (words.length == 0) {
      throw new Crash("this command is empty: its first word gave no value");
    }
    return new Callee(words, 0).callAll(p, state, NO_ARGUMENTS);
  }

  /** Returns a call that is made once the caller has its frames, and gets a frame itself. */
  public static Suspension later(Object head, Object[] args) {
    return new Suspension() {
      @Override
      public void resume(Proc p) {
        p.finish(invoke(p, CallState.NO_ROOM, head, args));
      }
    };
  }

  /** Calls the command, as {@link Command#callAll} does. */
  public Object callAll(Proc p, long state, Object[] args) {
    Command target = command(p, state, args.length == 0);
    Object[] all = join(p, leading, args);
    return target == null ? later(head, all) : target.callAll(p, state, all);
  }

  /** As {@link #callAll}, for the one value that a stage passes. */
  public Object call(Proc p, long state, Object a) {
    Command target = command(p, state, false);
    if (target == null || leading.length > 1) {
      return callAll(p, state, new Object[] {a});
    }
    return leading.length == 0 ? target.call(p, state, a) : target.call(p, state, leading[0], a);
  }

  /** As {@link #callAll}, for the two values that a fold passes. */
  public Object call(Proc p, long state, Object a, Object b) {
    Command target = command(p, state, false);
    return target == null || leading.length > 0
        ? callAll(p, state, new Object[] {a, b})
        : target.call(p, state, a, b);
  }

  /** Starts the command from the top frame: it leaves a status, or pushes a frame that will. */
  public void start(Proc p, Object... args) {
    p.finish(callAll(p, CallState.first(p), args));
  }

  /** As {@link #start}; its output will be in {@code results[index]} once it has ended. */
  public void capture(Proc p, Object[] results, int index, Object... args) {
    Capture.finish(p, callAll(p, CallState.first(p) | CallState.CAPTURED, args), results, index);
  }

  /** Returns a frame that does nothing but call the command. */
  public Frame asFrame(Object... args) {
    return new Frame() {
      private boolean called;

      @Override
      protected void run(Proc p) {
        if (called) {
          p.pop();
        } else {
          called = true;
          start(p, args);
        }
      }

      @Override
      protected boolean isSpent() {
        return called;
      }

      @Override
      protected boolean costsStep() {
        return false;
      }
    };
  }

  /** Returns the command, once a call has worked it out. */
  public @Nullable Command command() {
    return command;
  }

  /** Returns the arguments that go before those of a call. The array must not be changed. */
  public Object[] leading() {
    return leading;
  }

  /** Returns null if the command cannot be told until the callers have frames. */
  private @Nullable Command command(Proc p, long state, boolean hasNoArguments) {
    if (command == null) {
      command = resolve(p, state, hasNoArguments);
    }
    return command;
  }

  private @Nullable Command resolve(Proc p, long state, boolean hasNoArguments) {
    boolean hidden = CallState.hidesCallers(state);
    Object target = head;
    Object[] gathered = leading;
    List<String> followed = List.of();
    for (int hops = 0; hops < MOST_HOPS; hops++) {
      if (target instanceof String name) {
        // In `ls = [ls -l]` the inner name means the program.
        boolean isNew = !followed.contains(name);
        boolean alone = hasNoArguments && gathered.length == 0;
        Object value = isNew ? Names.called(p, state, Name.of(name), alone) : null;
        if (value == null && hidden) {
          return null;
        }
        target = value != null ? value : MissingCommand.resolve(p, name, isNew, null);
        if (target instanceof Command named) {
          leading = gathered;
          return named;
        } else {
          followed = followed.isEmpty() ? new ArrayList<>() : followed;
          followed.add(name);
        }
        continue;
      }
      Command found = plainCommand(target);
      if (found == null && Vectors.is(target) && Vectors.size(target) > 0) {
        Object[] words = Vectors.of(target).values();
        gathered = join(p, Arrays.copyOfRange(words, 1, words.length), gathered);
        target = words[0];
        continue;
      }
      found = found != null ? found : Provider.of(p.realm()).javaObjects().asCommand(target);
      if (found == null && !hidden) {
        throw notCallable(p, target, followed);
      }
      leading = found == null ? leading : gathered;
      return found;
    }
    throw new Crash("cannot call " + Printer.brief(head) + ": it never leads to a command");
  }

  private static Crash notCallable(Proc p, Object value, List<String> followed) {
    Location at = p.location();
    String[] words = (at == null ? "" : at.text()).split(" ", 3);
    String name = followed.isEmpty() ? words[0] : followed.get(followed.size() - 1);
    String shown = "cannot call " + Printer.brief(value);
    if (Provider.of(p.realm()).find(name) instanceof Command
        && value.equals(Names.dynamic(p, name))) {
      return new Crash(shown + ": the variable '" + name + "' hides the command; rename it");
    }
    String named = followed.isEmpty() ? "" : " ($" + name + ")";
    String advice = Advice.onInfix(words);
    return new Crash(
        shown + named + (advice.isEmpty() ? "; to output a value, use 'put'" : advice));
  }

  private static Object[] join(Proc p, Object[] first, Object[] second) {
    if (first.length == 0 || second.length == 0) {
      return first.length == 0 ? second : first;
    }
    OverLimit.checkSize((long) first.length + second.length, p.limits());
    Work.allocate(4L * (first.length + second.length));
    Object[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
