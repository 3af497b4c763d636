package dev.magritte.runtime;

import dev.magritte.common.Location;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Anything callable, with any leading arguments. Its first call works out which command it stands
 * for, and later calls use that.
 */
public final class Callee {
  public static final Object[] NO_ARGUMENTS = {};

  /** More vectors and names than this, each leading to the next, must be a cycle. */
  private static final int MOST_HOPS = 10_000;

  private final Object head;
  private Object[] leading;
  private @Nullable Command command;

  public Callee(Object head) {
    this.head = head;
    this.leading = NO_ARGUMENTS;
  }

  /** Takes the {@code CMD…} that starts at {@code args[from]}. */
  public Callee(Object[] args, int from) {
    this.head = args[from];
    this.leading = Arrays.copyOfRange(args, from + 1, args.length);
  }

  /** Tells whether calling {@code value} could be meant, without looking up any name. */
  public static boolean isCallable(Realm realm, Object value) {
    return value instanceof Command
        || value instanceof String
        || value instanceof Boolean
        || Vectors.is(value)
        || realm.host().javaObjects().asCommand(value) != null;
  }

  /** Starts the command, as {@link Command#call} does. */
  public void call(Proc p, Object... args) {
    command(p).call(p, join(leading, args));
  }

  /** As {@link Command#callWith}, for the one value that a stage passes. */
  public @Nullable Object callWith(Proc p, Object value) {
    Command target = command(p);
    if (leading.length == 0) {
      return target.callWith(p, value);
    } else if (leading.length == 1 && target instanceof Primitive primitive) {
      return primitive.apply(p, leading[0], value);
    }
    call(p, value);
    return null;
  }

  /** Starts the command, whose output will be in {@code results[index]} once it has ended. */
  public void capture(Proc p, Object[] results, int index, Object... args) {
    command(p).capture(p, join(leading, args), results, index);
  }

  /** As {@link #capture} into {@code result[0]}, for the two arguments that a fold passes. */
  public void captureWith(Proc p, Object first, Object second, Object[] result) {
    Command target = command(p);
    if (leading.length == 0) {
      target.captureWith(p, first, second, result);
    } else {
      capture(p, result, 0, first, second);
    }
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
          call(p, args);
        }
      }

      @Override
      protected boolean isSpent() {
        return called;
      }
    };
  }

  private Command command(Proc p) {
    if (command == null) {
      command = head instanceof Command direct ? direct : resolve(p);
    }
    return command;
  }

  private Command resolve(Proc p) {
    Object target = head;
    List<String> followed = new ArrayList<>();
    for (int hops = 0; hops < MOST_HOPS; hops++) {
      if (target instanceof Command found) {
        return found;
      } else if (target instanceof String name) {
        // In `ls = [ls -l]` the inner name means the program.
        Object value = followed.contains(name) ? null : Names.dynamic(p, name);
        followed.add(name);
        target = value != null ? value : MissingCommand.resolve(p, name, null);
      } else if (target instanceof Boolean truth) {
        return Primitive.variadic(
            truth.toString(), 0, Command.ANY, (unused, args) -> Status.of(truth));
      } else if (Vectors.is(target) && Vectors.size(target) > 0) {
        Object[] words = Vectors.of(target).values();
        if (words.length + leading.length > p.limits().collectionSize()) {
          throw new OverLimit("collection size", p.limits().collectionSize());
        }
        leading = join(Arrays.copyOfRange(words, 1, words.length), leading);
        target = words[0];
      } else {
        Command functional = p.realm().host().javaObjects().asCommand(target);
        if (functional != null) {
          return functional;
        }
        throw notCallable(p, target, followed);
      }
    }
    throw new Crash("cannot call " + Printer.brief(head) + ": it never leads to a command");
  }

  private static Crash notCallable(Proc p, Object value, List<String> followed) {
    Location at = p.location();
    String[] words = (at == null ? "" : at.text()).split(" ", 3);
    String name = followed.isEmpty() ? words[0] : followed.get(followed.size() - 1);
    String shown = "cannot call " + Printer.brief(value);
    if (p.realm().host().find(name) instanceof Command && value.equals(Names.dynamic(p, name))) {
      return new Crash(shown + ": the variable '" + name + "' hides the command; rename it");
    }
    String named = followed.isEmpty() ? "" : " ($" + name + ")";
    String advice = Advice.onInfix(words);
    return new Crash(
        shown + named + (advice.isEmpty() ? "; to output a value, use 'put'" : advice));
  }

  private static Object[] join(Object[] first, Object[] second) {
    if (first.length == 0 || second.length == 0) {
      return first.length == 0 ? second : first;
    }
    Work.allocate(4L * (first.length + second.length));
    Object[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
