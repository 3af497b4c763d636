package dev.magritte.library.support;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Usage;
import dev.magritte.text.TextInput;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Numbers;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A command's leading environment of options, and the arguments after it. An absent option is null.
 */
public final class Options {
  private final Limits limits;
  private final String command;
  private final Object given;
  private final List<Object> rest;

  public Options(Proc p, Usage usage, Object[] args) {
    boolean present = args.length > 0 && Environments.is(args[0]);
    this.limits = p.limits();
    this.command = usage.name();
    this.given = present ? args[0] : new Environment();
    this.rest = Arrays.asList(args).subList(present ? 1 : 0, args.length);
    for (String key : Environments.keys(given)) {
      String fault = usage.optionFault(key);
      if (fault != null) {
        throw new Crash(fault);
      }
    }
  }

  /** Returns the other arguments, if their number is right for {@code usage}. */
  public List<Object> rest(int least, int most, String usage) {
    if (rest.size() < least || rest.size() > most) {
      throw new Crash("wrong arguments; write " + (command + " [{ OPTIONS }] " + usage).strip());
    }
    return rest;
  }

  /** Returns the one other argument. */
  public Object only(String usage) {
    return rest(1, 1, usage).get(0);
  }

  public @Nullable Object value(String key) {
    return Environments.find(given, key);
  }

  public @Nullable String text(String key) {
    Object value = value(key);
    if (value == null || value instanceof String) {
      return (String) value;
    } else if (value instanceof CharSequence || value instanceof Enum<?>) {
      return Texts.of(value, limits);
    }
    throw wrong(key, "a string");
  }

  public @Nullable Boolean flag(String key) {
    Object value = value(key);
    if (value == null || value instanceof Boolean) {
      return (Boolean) value;
    } else if (value.equals("true") || value.equals("false")) {
      return value.equals("true");
    }
    throw wrong(key, "$true or $false");
  }

  public boolean flag(String key, boolean otherwise) {
    Boolean flag = flag(key);
    return flag == null ? otherwise : flag;
  }

  public @Nullable Long count(String key, long most) {
    String wanted = most == Long.MAX_VALUE ? "a count" : "a count up to " + most;
    Number number = number(key, wanted);
    if (number != null && (Numbers.compare(number, 0L) < 0 || Numbers.count(number) > most)) {
      throw wrong(key, wanted);
    }
    return number == null ? null : Numbers.count(number);
  }

  /** Returns a number within these bounds, which {@code wanted} puts into words. */
  public @Nullable Double amount(String key, double least, double most, String wanted) {
    Number number = number(key, wanted);
    if (number != null && !(number.doubleValue() >= least && number.doubleValue() <= most)) {
      throw wrong(key, wanted);
    }
    return number == null ? null : number.doubleValue();
  }

  /** Returns a time that is given in seconds. */
  public @Nullable Long nanos(String key) {
    return read(key, "a time in seconds, 0 or more", value -> Seconds.nanos(limits, value));
  }

  private @Nullable Number number(String key, String wanted) {
    return read(key, wanted, value -> Numbers.of(value, limits));
  }

  /** Reads an option by the rule for an argument, and names the option if that refuses it. */
  private <T> @Nullable T read(String key, String wanted, Function<Object, T> rule) {
    Object value = value(key);
    try {
      return value == null ? null : rule.apply(value);
    } catch (Crash refusal) {
      throw refusal instanceof OverLimit ? refusal : wrong(key, wanted);
    }
  }

  /** Returns one of {@code allowed}, or any character but a line end if that is empty. */
  public @Nullable Character character(String key, String allowed) {
    String text = text(key);
    if (text == null) {
      return null;
    }
    text = text.equals("tab") || text.equals("\\t") ? "\t" : text;
    if (text.length() != 1 || "\r\n\uFFFE\uFFFF".contains(text)) {
      throw wrong(key, "one character");
    } else if (!allowed.isEmpty() && !allowed.contains(text)) {
      throw wrong(key, "one of the characters " + Printer.brief(allowed));
    }
    return text.charAt(0);
  }

  public @Nullable List<String> names(String key) {
    Object value = value(key);
    if (value == null) {
      return null;
    } else if (!Vectors.is(value)) {
      throw wrong(key, "a vector of names");
    }
    List<String> names = new ArrayList<>();
    for (Object name : Vectors.of(value).values()) {
      names.add(Texts.of(name, limits));
    }
    return names;
  }

  /** Returns the choice whose name, in small letters, the option has. */
  public <E extends Enum<E>> @Nullable E choice(String key, List<E> choices) {
    String text = text(key);
    if (text == null) {
      return null;
    }
    List<String> words = new ArrayList<>();
    for (E choice : choices) {
      words.add(choice.name().toLowerCase(Locale.ROOT));
    }
    int index = words.indexOf(value(key) instanceof Enum<?> ? text.toLowerCase(Locale.ROOT) : text);
    if (index < 0) {
      throw wrong(key, "one of " + String.join(", ", words));
    }
    return choices.get(index);
  }

  public @Nullable Charset encoding() {
    Object name = value("encoding");
    Charset encoding = name == null ? null : TextInput.encoding(name.toString());
    if (name != null && encoding == null) {
      throw wrong("encoding", "an encoding's name, such as utf-8, utf-16le or windows-1252");
    }
    return encoding;
  }

  public Crash wrong(String key, String wanted) {
    Object value = value(key);
    return new Crash(
        "the option '%s' of '%s' must be %s, but is %s"
            .formatted(key, command, wanted, value == null ? "missing" : Values.describe(value)));
  }
}
