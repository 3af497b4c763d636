package dev.magritte.library.data;

import dev.magritte.library.support.Sizes;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Many;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Commands on vectors and environments. A string counts as a sequence of code points. */
public final class ValueCommands {
  private ValueCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "list" -> Primitive.variadic(name, 0, Command.ANY, ValueCommands::list);
      case "size", "len" -> Primitive.unary(name, (p, x) -> (long) size(x));
      case "nth" -> Primitive.binary(name, (p, index, x) -> nth(index, x));
      case "slice" -> Primitive.variadic(name, 3, 3, (p, args) -> slice(args[0], args[1], args[2]));
      case "append" -> Primitive.binary(name, ValueCommands::append);
      case "keys" -> Primitive.unary(name, (p, x) -> keys(x));
      case "field" -> Primitive.binary(name, ValueCommands::field);
      case "type" -> Primitive.unary(name, (p, x) -> Values.typeName(x));
      default -> null;
    };
  }

  private static Vector list(Proc p, Object[] values) {
    Sizes.checkRoom(p, values.length - 1);
    return Vector.of(values);
  }

  private static Object keys(Object subject) {
    List<String> keys = Environments.keys(subject);
    Work.allocate(4L * keys.size());
    return Many.of(keys.toArray(new Object[0]));
  }

  private static int size(Object subject) {
    if (subject instanceof String || Vectors.is(subject)) {
      return length(subject);
    } else if (Environments.is(subject)) {
      return Environments.size(subject);
    }
    throw Values.expected("a vector, a string or an environment", subject);
  }

  private static int length(Object sequence) {
    if (sequence instanceof String text) {
      Work.spend(text.length() / 2);
      return text.codePointCount(0, text.length());
    } else if (Vectors.is(sequence)) {
      return Vectors.size(sequence);
    }
    throw Values.expected("a vector or a string", sequence);
  }

  private static Object nth(Object index, Object sequence) {
    int length = length(sequence);
    long position = position(index, length);
    if (position < 0 || position >= length) {
      String subject = Values.describe(sequence) + ", whose size is " + length;
      throw new Crash("index " + Printer.brief(index) + " is out of range for " + subject);
    }
    int at = (int) position;
    return sequence instanceof String text
        ? codePoints(text, length, at, at + 1)
        : Vectors.at(sequence, at);
  }

  private static Object slice(Object from, Object to, Object sequence) {
    int length = length(sequence);
    int start = (int) Math.max(0, Math.min(position(from, length), length));
    int end = (int) Math.max(start, Math.min(position(to, length), length));
    if (sequence instanceof String text) {
      return codePoints(text, length, start, end);
    }
    return sequence instanceof Vector vector
        ? vector.slice(start, end)
        : Vectors.of(Vectors.view(sequence).subList(start, end));
  }

  private static long position(Object index, int length) {
    long count = Numbers.count(index);
    return count < 0 ? count + length : count;
  }

  private static String codePoints(String text, int count, int from, int to) {
    Work.allocate(2L * (to - from));
    if (count == text.length()) {
      return text.substring(from, to);
    }
    int start = text.offsetByCodePoints(0, from);
    return text.substring(start, text.offsetByCodePoints(start, to - from));
  }

  private static Object append(Proc p, Object tail, Object subject) {
    if (Vectors.is(subject)) {
      Sizes.checkRoom(p, Vectors.size(subject));
      return Vectors.of(subject).append(tail);
    } else if (Environments.is(subject)) {
      Environment merged = new Environment();
      copyKeys(p, subject, merged);
      copyKeys(p, tail, merged);
      return merged;
    }
    return Texts.concat(Texts.of(subject, p.limits()), Texts.of(tail, p.limits()), p.limits());
  }

  private static void copyKeys(Proc p, Object source, Environment target) {
    long round = 0;
    for (Map.Entry<String, ?> entry : Environments.view(source).entrySet()) {
      Work.round(round++);
      target.set(entry.getKey(), Values.fromJava(entry.getValue()));
      Sizes.checkRoom(p, target.ownSize() - 1);
    }
  }

  /** Reads what {@code $subject!key} reads, so a host's records pass through the same stages. */
  private static Object field(Proc p, Object key, Object subject) {
    String name = Texts.of(key, p.limits());
    if (!Environments.is(subject) && !Values.isHostObject(subject)) {
      throw Values.expected("an environment", subject);
    }
    Object value = Members.find(p, subject, name, false);
    if (value == null) {
      Vector keys = Vectors.of(Environments.keys(subject));
      throw new Crash("no key " + Printer.brief(name) + "; the keys are " + Printer.brief(keys));
    }
    return value;
  }
}
