package dev.magritte.analysis.check;

import dev.magritte.analysis.TreeWalk;
import dev.magritte.analysis.type.Types;
import dev.magritte.common.Location;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Operator;
import dev.magritte.value.Equality;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the members and the enum constants that a known type does not have. */
final class TypeFaults extends TreeWalk {
  private final Types types;
  private final Meanings meanings;
  private final MemberTypes members;
  private final BiConsumer<String, Location> errors;
  private final BiConsumer<String, Location> doubts;

  /** The keys that the script asks {@code has} about, and so expects to be absent. */
  private final Set<String> probed = new HashSet<>();

  /** {@code doubts} gets what is wrong unless a subclass makes it right. */
  TypeFaults(
      Types types,
      Meanings meanings,
      MemberTypes members,
      BiConsumer<String, Location> errors,
      BiConsumer<String, Location> doubts) {
    this.types = types;
    this.meanings = meanings;
    this.members = members;
    this.errors = errors;
    this.doubts = doubts;
  }

  void check(List<Line> script, Findings findings) {
    lines(script);
    types.calls().forEach(this::call);
    types.patterns().forEach(this::constant);
    for (Types.Lookup lookup : types.lookups()) {
      if (lookup.member() == null && !probed.contains(lookup.key().value()) && !findings.isFull()) {
        missing(lookup.owner(), lookup.key());
      }
    }
  }

  private void missing(JavaType owner, Expr.Text key) {
    String name = key.value();
    boolean closed = MemberTypes.isClosed(owner.boxed());
    if (members.denies(owner, name)) {
      String reason = "the host does not allow '" + name + "' on " + owner;
      (closed ? errors : doubts).accept(reason, key.at());
      return;
    }
    String suggestion = Spelling.suggestion(name, members.names(owner));
    String reason = owner + " has no member '" + name + "'" + suggestion;
    if (closed || !suggestion.isEmpty()) {
      errors.accept(reason, key.at());
    } else {
      doubts.accept(reason + "; if a subclass has it, declare that class", key.at());
    }
  }

  private void call(Types.Call call) {
    Expr head = call.words().get(0);
    List<Expr> arguments = call.arguments();
    Types.Lookup lookup = head instanceof Expr.Access access ? types.lookupOf(access.key()) : null;
    if (lookup != null && lookup.member() != null) {
      methodCall(lookup, lookup.member(), call);
    }
    if (meanings.libraryCommand(head) == null
        || arguments.isEmpty()
        || arguments.size() + call.passed().size() != 2) {
      return;
    }
    Expr first = arguments.get(0);
    Expr second = arguments.size() == 2 ? arguments.get(1) : null;
    JavaType secondType = second == null ? call.passed().get(0) : types.of(second);
    switch (bareword(head)) {
      case "eq", "ne", "lt", "le", "gt", "ge" -> compared(first, second, secondType);
      case "contains" -> sought(first, second, secondType);
      case "has" -> probed.add(first instanceof Expr.Text key ? key.value() : "");
      default -> {}
    }
  }

  private void methodCall(Types.Lookup lookup, MemberTypes.Member method, Types.Call call) {
    String misfit = method.usage() == null ? null : CallFaults.misfit(method.usage(), call);
    if (misfit != null) {
      Class<?> owner = lookup.owner().boxed();
      boolean sure = MemberTypes.isClosed(owner) && !owner.isSealed();
      (sure ? errors : doubts).accept(misfit, lookup.key().at());
    }
    List<Expr> arguments = call.arguments();
    int known = Math.min(arguments.size(), method.parameters().size());
    for (int i = 0; i < known && !Types.mayBeMany(arguments.get(i)); i++) {
      constant(arguments.get(i), method.parameters().get(i));
    }
  }

  /** Reports a method that stands where its result was meant. */
  private void operand(Expr operand) {
    Types.Lookup lookup =
        operand instanceof Expr.Access access ? types.lookupOf(access.key()) : null;
    if (lookup != null && lookup.member() != null && lookup.member().usage() != null) {
      errors.accept(
          "'%s' is a method of %s; to call it, write (%s)"
              .formatted(lookup.key().value(), lookup.owner(), operand.at().text()),
          lookup.key().at());
    }
  }

  @Override
  protected void expr(@Nullable Expr expr) {
    if (expr instanceof Expr.Operation operation
        && (operation.operator().isTest() || operation.operator().isArithmetic())) {
      operation.operands().forEach(this::operand);
    }
    if (expr instanceof Expr.Operation test && test.operator().compares()) {
      Expr right = test.operands().get(1);
      if (test.operator() == Operator.IN) {
        sought(test.operands().get(0), right, types.of(right));
      } else {
        compared(test.operands().get(0), right, types.of(right));
      }
    }
    super.expr(expr);
  }

  private void compared(Expr first, @Nullable Expr second, @Nullable JavaType secondType) {
    constant(first, secondType);
    constant(second, types.of(first));
  }

  private void sought(Expr part, @Nullable Expr whole, @Nullable JavaType wholeType) {
    constant(part, members.elementOf(wholeType));
    if (whole instanceof Expr.Vector vector) {
      vector.elements().forEach(element -> constant(element, types.of(part)));
    }
  }

  /** Reports text that stands beside an enum, and equals none of its constants. */
  private void constant(@Nullable Expr word, @Nullable JavaType beside) {
    if (!(word instanceof Expr.Text text)
        || beside == null
        || !beside.raw().isEnum()
        || members.isAdapted(beside.raw())) {
      return;
    }
    List<String> names = new ArrayList<>();
    for (Object constant : beside.raw().getEnumConstants()) {
      if (Equality.equal(constant, text.value())) {
        return;
      }
      names.add(((Enum<?>) constant).name());
    }
    String suggestion = Spelling.suggestion(text.value(), names);
    String all = "; it has " + String.join(", ", names.subList(0, Math.min(names.size(), 20)));
    errors.accept(
        beside
            + " has no constant '"
            + text.value()
            + "'"
            + (suggestion.isEmpty() ? all + (names.size() > 20 ? ", …" : "") : suggestion),
        text.at());
  }
}
