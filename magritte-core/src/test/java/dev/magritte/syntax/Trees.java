package dev.magritte.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;

/** Parses text for tests, and prints trees without their locations. */
final class Trees {
  private Trees() {}

  static List<Line> parse(String text) {
    return Parser.parse(Source.of(text), Limits.defaults());
  }

  static MagritteException failure(String text) {
    return catchThrowableOfType(MagritteException.class, () -> parse(text));
  }

  static String tree(String text) {
    return join(parse(text), "; ");
  }

  /** Leaves print as in source, a command as {@code <words>}, the rest as {@code Type(parts)}. */
  static String show(Object node) {
    if (node instanceof List<?> list) {
      return "[" + join(list, " ") + "]";
    } else if (node instanceof Line.Command command) {
      return "<" + join(command.words(), " ") + ">";
    } else if (node instanceof Expr.Text text) {
      return text.bare() ? text.value() : "\"" + text.value() + "\"";
    } else if (node instanceof Expr.Numeral numeral) {
      return "#" + numeral.value();
    } else if (node instanceof Expr.Dynamic variable) {
      return "$" + variable.name();
    } else if (node instanceof Expr.Lexical variable) {
      return "%" + variable.name();
    } else if (node instanceof Pattern.Binder binder) {
      return "?" + binder.name();
    } else if (node instanceof Pattern.Sequence sequence) {
      return show(sequence.elements())
          + (sequence.rest() == null ? "" : "+" + show(sequence.rest()));
    } else if (node instanceof Clause clause) {
      return show(clause.parameters()) + "=>" + show(clause.body());
    } else if (node instanceof Record) {
      return Arrays.stream(node.getClass().getRecordComponents())
          .filter(component -> !component.getName().equals("at"))
          .map(component -> show(read(component, node)))
          .collect(joining(" ", node.getClass().getSimpleName() + "(", ")"));
    }
    return node == null ? "-" : node.toString();
  }

  private static String join(List<?> nodes, String separator) {
    return nodes.stream().map(Trees::show).collect(joining(separator));
  }

  private static Object read(RecordComponent component, Object node) {
    try {
      return component.getAccessor().invoke(node);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(component.getName(), e);
    }
  }
}
