package dev.magritte.analysis.check;

import dev.magritte.analysis.type.Types;
import dev.magritte.common.Location;
import dev.magritte.host.convert.Composite;
import dev.magritte.host.convert.Conversions;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Realm;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Operator;
import dev.magritte.value.Crash;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the results of a script that cannot become the one value that its host expects. */
final class ResultFaults {
  /** These take any number of outputs. */
  private static final List<Class<?>> HOLDERS =
      List.of(Iterable.class, Iterator.class, Stream.class, Optional.class, Void.class);

  private final Realm realm;
  private final JavaType expected;
  private final Types types;
  private final Meanings meanings;
  private final MemberTypes members;
  private final BiConsumer<String, Location> errors;

  ResultFaults(
      Realm realm,
      JavaType expected,
      Types types,
      Meanings meanings,
      MemberTypes members,
      BiConsumer<String, Location> errors) {
    this.realm = realm;
    this.expected = expected;
    this.types = types;
    this.meanings = meanings;
    this.members = members;
    this.errors = errors;
  }

  void check(List<Line> script, Location start) {
    Class<?> raw = expected.boxed();
    if (raw == Object.class
        || raw.isArray()
        || HOLDERS.stream().anyMatch(holder -> holder.isAssignableFrom(raw))) {
      return;
    }
    if (raw != Boolean.class
        && !meanings.defines("__main__")
        && script.stream().allMatch(this::outputsNothing)) {
      errors.accept(
          "the host expects "
              + expected
              + ", but the script outputs nothing; give its result to 'put'",
          script.isEmpty() ? start : script.get(script.size() - 1).at());
    }
    script.forEach(this::line);
  }

  private boolean outputsNothing(Line line) {
    if (line instanceof Line.Assignment assignment) {
      return assignment.values().stream().noneMatch(value -> value instanceof Expr.Environment);
    }
    return line instanceof Line.Definition
        || (line instanceof Line.Output output && isTruth(types.of(output.value())));
  }

  private void line(@Nullable Line line) {
    if (line instanceof Line.Conditional conditional) {
      line(conditional.onSuccess());
      line(conditional.onFailure());
    } else if (line instanceof Line.Block block) {
      block.lines().forEach(this::line);
    } else if (line instanceof Line.Output output) {
      value(output.value(), true);
    } else if (line instanceof Line.Command command
        && command.words().get(0) instanceof Expr.Text head
        && head.value().equals("put")
        && meanings.libraryCommand(head) != null
        && command.words().size() == 2) {
      value(command.words().get(1), false);
    }
  }

  private void value(Expr value, boolean isLine) {
    if (value instanceof Expr.Operation choice
        && !choice.operator().isTest()
        && !choice.operator().isArithmetic()) {
      List<Expr> all = choice.operands();
      all.subList(choice.operator() == Operator.IF ? 1 : 0, all.size())
          .forEach(branch -> value(branch, isLine));
      return;
    }
    JavaType type = types.of(value);
    Object literal =
        value instanceof Expr.Text text
            ? text.value()
            : value instanceof Expr.Numeral numeral ? numeral.value() : null;
    String misfit = null;
    if (literal != null) {
      misfit = misfit(literal);
    } else if (value instanceof Expr.Environment braces && expected.raw().isRecord()) {
      misfit = members.isAdapted(expected.raw()) ? null : misfitOfKeys(braces);
    } else if (type != null && !(isLine && isTruth(type)) && !mayFit(type)) {
      misfit = "expected " + expected + ", got " + type;
    }
    if (misfit != null) {
      errors.accept("the script's result: " + misfit, value.at());
    }
  }

  /** The conversions have the last word, so they are asked about a value of the type. */
  private boolean mayFit(JavaType type) {
    Class<?> raw = type.boxed();
    if (expected.boxed().isAssignableFrom(raw)
        || members.isAdapted(raw)
        || members.isAdapted(expected.raw())) {
      return true;
    } else if (raw == Boolean.class) {
      return misfit(true) == null;
    } else if (Number.class.isAssignableFrom(raw)) {
      return Number.class.isAssignableFrom(expected.boxed()) || misfit(1L) == null;
    }
    boolean wantsScalar =
        expected.boxed() == Boolean.class || Number.class.isAssignableFrom(expected.boxed());
    boolean isNoScalar = raw.isEnum() || raw.isRecord() || List.class.isAssignableFrom(raw);
    return !(wantsScalar && isNoScalar);
  }

  /** The keys are known only if every line in the braces assigns to plain names. */
  private @Nullable String misfitOfKeys(Expr.Environment braces) {
    List<String> keys = new ArrayList<>();
    for (Line line : braces.lines()) {
      if (!(line instanceof Line.Assignment assignment)) {
        return null;
      }
      for (Expr target : assignment.targets()) {
        if (!(target instanceof Expr.Text key)) {
          return null;
        }
        keys.add(key.value());
      }
    }
    try {
      Composite.checkKeys(keys, expected);
      return null;
    } catch (Crash refused) {
      return refused.reason();
    }
  }

  private @Nullable String misfit(Object value) {
    try {
      Conversions.to(realm, value, expected);
      return null;
    } catch (Crash refused) {
      return refused.reason();
    }
  }

  private static boolean isTruth(@Nullable JavaType type) {
    return type != null && type.boxed() == Boolean.class;
  }
}
