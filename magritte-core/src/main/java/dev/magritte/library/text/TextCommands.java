package dev.magritte.library.text;

import dev.magritte.common.Limits;
import dev.magritte.library.support.Sizes;
import dev.magritte.library.support.TextSearch;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.value.Crash;
import dev.magritte.value.Many;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Commands on strings. Separators and needles are plain text, never patterns. */
public final class TextCommands {
  /** About what a short string takes on the heap. */
  private static final int BYTES_PER_PIECE = 56;

  private TextCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "str" ->
          Primitive.variadic(name, 0, Command.ANY, (p, args) -> join(p, "", Vector.of(args)))
              .withUnary((p, a) -> Printer.print(a, p.limits()))
              .withBinary(TextCommands::str);
      case "split" -> Primitive.binary(name, (p, by, s) -> split(p, text(p, by), text(p, s)));
      case "words" -> Primitive.unary(name, (p, s) -> words(p, text(p, s)));
      case "join" ->
          Primitive.binary(name, (p, by, v) -> join(p, text(p, by), Sequences.toVector(v)));
      case "trim" -> Primitive.unary(name, (p, s) -> Texts.trim(text(p, s)));
      case "upper" -> Primitive.unary(name, (p, s) -> Texts.upper(text(p, s), p.limits()));
      case "lower" -> Primitive.unary(name, (p, s) -> Texts.lower(text(p, s), p.limits()));
      case "replace" ->
          Primitive.variadic(
              name,
              3,
              3,
              (p, args) -> replace(p, text(p, args[0]), text(p, args[1]), text(p, args[2])));
      case "starts-with" ->
          Primitive.binary(name, (p, start, s) -> Status.of(text(p, s).startsWith(text(p, start))));
      case "ends-with" ->
          Primitive.binary(name, (p, end, s) -> Status.of(text(p, s).endsWith(text(p, end))));
      default -> null;
    };
  }

  private static String text(Proc p, Object value) {
    return Texts.of(value, p.limits());
  }

  private static String str(Proc p, Object first, Object second) {
    Limits limits = p.limits();
    return Texts.concat(Printer.print(first, limits), Printer.print(second, limits), limits);
  }

  private static String join(Proc p, String separator, Vector values) {
    Limits limits = p.limits();
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < values.size(); i++) {
      Work.round(i);
      if (i > 0) {
        Texts.append(joined, separator, limits);
      }
      Texts.append(joined, Printer.print(values.at(i), limits), limits);
    }
    return joined.toString();
  }

  /** An empty separator splits into code points. */
  private static Vector split(Proc p, String separator, String text) {
    Work.allocate(2L * text.length());
    List<Object> pieces = new ArrayList<>();
    int start = 0;
    if (separator.isEmpty()) {
      while (start < text.length()) {
        int end = text.offsetByCodePoints(start, 1);
        addPiece(p, pieces, text.substring(start, end));
        start = end;
      }
    } else {
      TextSearch search = new TextSearch(separator);
      for (int end = search.indexIn(text, 0); end >= 0; end = search.indexIn(text, start)) {
        addPiece(p, pieces, text.substring(start, end));
        start = end + separator.length();
      }
      addPiece(p, pieces, text.substring(start));
    }
    return Vector.copyOf(pieces);
  }

  private static Object words(Proc p, String text) {
    Work.allocate(2L * text.length());
    List<Object> words = new ArrayList<>();
    for (int at = 0; at < text.length(); at++) {
      int start = at;
      while (at < text.length() && !Texts.isSpace(text.charAt(at))) {
        at++;
      }
      if (at > start) {
        addPiece(p, words, text.substring(start, at));
      }
    }
    return Many.of(words.toArray());
  }

  /** Pieces take far more room than their text, all in one step, so memory is checked here. */
  private static void addPiece(Proc p, List<Object> pieces, String piece) {
    Work.round(pieces.size(), BYTES_PER_PIECE);
    Sizes.add(p, pieces, piece);
  }

  private static String replace(Proc p, String old, String replacement, String text) {
    if (old.isEmpty()) {
      throw new Crash("the text to replace is empty");
    }
    TextSearch search = new TextSearch(old);
    int end = search.indexIn(text, 0);
    if (end < 0) {
      return text;
    }
    StringBuilder replaced = new StringBuilder();
    int start = 0;
    for (int round = 0; end >= 0; end = search.indexIn(text, start)) {
      Work.round(round++);
      OverLimit.checkLength(
          (long) replaced.length() + end - start + replacement.length(), p.limits());
      Texts.makeRoom(replaced, (long) end - start + replacement.length());
      replaced.append(text, start, end).append(replacement);
      start = end + old.length();
    }
    Texts.append(replaced, text.substring(start), p.limits());
    return replaced.toString();
  }
}
