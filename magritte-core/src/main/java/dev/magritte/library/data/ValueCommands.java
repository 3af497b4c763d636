package dev.magritte.library.data;

import dev.magritte.common.Limits;
import dev.magritte.library.support.Rows;
import dev.magritte.library.support.Sizes;
import dev.magritte.library.support.TextSearch;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Provider;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Many;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Commands on vectors and environments. A string counts as a sequence of code points. */
public final class ValueCommands {
  private ValueCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "list" -> Primitive.variadic(name, 0, Command.ANY, ValueCommands::list);
      case "size", "len" -> Primitive.unary(name, (p, x) -> size(p, Values.read(x)));
      case "nth" -> Primitive.binary(name, (p, index, x) -> nth(p, index, indexable(x)));
      case "slice" ->
          Primitive.variadic(
              name, 3, 3, (p, args) -> slice(p, args[0], args[1], indexable(args[2])));
      case "index-of" -> Primitive.binary(name, (p, part, x) -> indexOf(p, part, indexable(x)));
      case "append" -> Primitive.binary(name, ValueCommands::append);
      case "keys" -> Primitive.unary(name, (p, x) -> keys(x));
      case "field" -> Primitive.binary(name, ValueCommands::field).withDirect(new DirectField());
      case "type" ->
          Primitive.unary(
              name, (p, x) -> Values.typeName(Values.isHostObject(x) ? Values.read(x) : x));
      case "plain" -> Primitive.unary(name, (p, x) -> PlainCopy.of(x, p.limits()));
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

  private static long size(Proc p, Object subject) {
    if (subject instanceof String || Vectors.is(subject)) {
      return length(p, subject);
    } else if (Environments.is(subject)) {
      return Environments.size(subject);
    }
    Iterable<?> elements = Sequences.elementsOf(subject);
    if (elements == null) {
      throw Values.expected("a vector, a string or an environment", subject);
    }
    return Sequences.size(elements);
  }

  /** Returns a string, or a value that works as a vector. */
  private static Object indexable(Object given) {
    Object value = Values.read(given);
    if (value instanceof String || Vectors.is(value)) {
      return value;
    } else if (Sequences.elementsOf(value) == null) {
      throw Values.expected("a vector or a string", value);
    }
    return Sequences.toVector(value);
  }

  private static int length(Proc p, Object indexable) {
    return indexable instanceof String text ? CodePoints.count(p, text) : Vectors.size(indexable);
  }

  private static Object nth(Proc p, Object index, Object sequence) {
    int length = length(p, sequence);
    long position = position(index, length);
    if (position < 0 || position >= length) {
      String subject = Values.describe(sequence) + ", whose size is " + length;
      throw new Crash("index " + Printer.brief(index) + " is out of range for " + subject);
    }
    int at = (int) position;
    return sequence instanceof String text
        ? CodePoints.slice(p, text, length, at, at + 1)
        : Vectors.at(sequence, at);
  }

  private static Object slice(Proc p, Object from, Object to, Object sequence) {
    int length = length(p, sequence);
    int start = (int) Math.max(0, Math.min(position(from, length), length));
    int end = (int) Math.max(start, Math.min(position(to, length), length));
    if (sequence instanceof String text) {
      return CodePoints.slice(p, text, length, start, end);
    }
    return sequence instanceof Vector vector
        ? vector.slice(start, end)
        : Vectors.of(Vectors.view(sequence).subList(start, end));
  }

  private static Object indexOf(Proc p, Object part, Object sequence) {
    if (sequence instanceof String text) {
      Work.spend(text.length());
      int at = new TextSearch(Texts.of(part, p.limits())).indexIn(text, 0);
      return at < 0 ? Status.FAILED : (Object) (long) text.codePointCount(0, at);
    }
    long index = Sequences.indexOf(Vectors.view(sequence), part);
    return index < 0 ? Status.FAILED : (Object) index;
  }

  private static long position(Object index, int length) {
    long count = Numbers.count(index);
    return count < 0 ? count + length : count;
  }

  private static Object append(Proc p, Object tail, Object subject) {
    if (subject instanceof Vector vector) {
      Sizes.checkRoom(p, vector.size());
      return vector.append(tail);
    }
    return appendToOther(p, tail, Values.read(subject));
  }

  private static Object appendToOther(Proc p, Object tail, Object subject) {
    if (Sequences.elementsOf(subject) != null) {
      return append(p, tail, Sequences.toVector(subject));
    } else if (Environments.hasFields(subject) && !(subject instanceof CharSequence)) {
      Environment merged = Environment.merge(subject, tail);
      Sizes.checkRoom(p, merged.ownSize() - 1);
      return merged;
    }
    return Texts.concat(Texts.of(subject, p.limits()), Texts.of(tail, p.limits()), p.limits());
  }

  /** A host's map takes any key. Anything else takes text. */
  static Object key(Object key, Object subject, Limits limits) {
    if (key instanceof CharSequence) {
      return Texts.of(key, limits);
    }
    return subject instanceof Environment || !Environments.is(subject) ? Members.nameOf(key) : key;
  }

  /** Reads what {@code $subject!key} reads, but never gives a method. */
  private static Object field(Proc p, Object givenKey, Object given) {
    Object subject = Values.read(given);
    Object key = key(givenKey, subject, p.limits());
    if (Values.isHostObject(subject)) {
      return Provider.of(p.realm()).javaObjects().property(subject, (String) key).get(p, subject);
    }
    Object value = Environments.findAny(subject, key);
    if (value == null) {
      throw Rows.noKey(key, subject);
    }
    return value;
  }
}
