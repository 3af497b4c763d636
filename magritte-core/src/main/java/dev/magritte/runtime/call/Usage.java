package dev.magritte.runtime.call;

import dev.magritte.diagnostics.Advice;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.value.Crash;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a command without calling it.
 *
 * @param least the fewest arguments that it takes
 * @param most the most, or {@link Command#ANY}
 * @param calls which of its arguments it calls
 * @param options the keys that an environment as its first argument may have, if it takes options
 */
public record Usage(String name, int least, int most, Calls calls, List<String> options) {
  /**
   * Which arguments a command calls, counted from 0.
   *
   * @param functionsFrom the first of those that are each a function
   * @param functionsTo the one after the last of those
   * @param commandFrom the first of those that, to the end, are one command and its arguments
   * @param hasClauses whether each is a vector that ends in a command, as for {@code select}
   */
  public record Calls(int functionsFrom, int functionsTo, int commandFrom, boolean hasClauses) {
    public static final Calls NOTHING = functions(0, 0);
    public static final Calls CLAUSES = new Calls(0, 0, Command.ANY, true);

    /** For a usage line that ends in {@code CMD…}, after this many other arguments. */
    public static Calls commandAfter(int others) {
      return new Calls(0, 0, others, false);
    }

    public static Calls functions(int from, int to) {
      return new Calls(from, to, Command.ANY, false);
    }

    public Calls andThenCommand() {
      return new Calls(functionsFrom, functionsTo, functionsTo, false);
    }
  }

  public Usage(String name, int least, int most, Calls calls) {
    this(name, least, most, calls, List.of());
  }

  public Usage(String name, int least, int most) {
    this(name, least, most, Calls.NOTHING);
  }

  /** For a command whose usage line ends in {@code CMD…}, after this many other arguments. */
  public static Usage ofCaller(String name, int others) {
    return new Usage(name, others + 1, Command.ANY, Calls.commandAfter(others));
  }

  /** Adds options, whose names are set apart by spaces. */
  public Usage withOptions(String names) {
    return new Usage(name, least, most, calls, List.of(names.split(" ", -1)));
  }

  /** Returns the usage of a call that gives no options. */
  public Usage withoutOptions() {
    boolean isBounded = !options.isEmpty() && most != Command.ANY && most > least;
    return isBounded ? new Usage(name, least, most - 1, calls) : this;
  }

  /** Returns which arguments are called, where the first may be an environment of options. */
  public Calls calls(boolean startsWithEnvironment) {
    if (!startsWithEnvironment || options.isEmpty() || calls.commandFrom == Command.ANY) {
      return calls;
    }
    return new Calls(
        calls.functionsFrom + 1, calls.functionsTo + 1, calls.commandFrom + 1, calls.hasClauses);
  }

  /** Says what is wrong with an option's name, or returns null if the command has it. */
  public @Nullable String optionFault(String key) {
    if (options.contains(key)) {
      return null;
    }
    String hint = Spelling.suggestion(key, options);
    return "'%s' has no option '%s'%s"
        .formatted(name, key, hint.isEmpty() ? "; it has " + String.join(", ", options) : hint);
  }

  /** Crashes unless the command takes this many arguments. */
  public void check(int given) {
    if (given < least || given > most) {
      throw new Crash(complaint(given));
    }
  }

  /** Words the error for a number of arguments that the command does not take. */
  public String complaint(int given) {
    String range = most == Command.ANY ? "at least " + least : least + " to " + most;
    String wanted = least == most ? Integer.toString(least) : range;
    String noun = (most == Command.ANY ? least : most) == 1 ? " argument" : " arguments";
    return "'"
        + name
        + "' takes "
        + wanted
        + noun
        + ", but got "
        + given
        + Advice.onArguments(name);
  }
}
