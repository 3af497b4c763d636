package dev.magritte.analysis.check;

import dev.magritte.analysis.TreeWalk;
import dev.magritte.analysis.type.EnumUses;
import dev.magritte.analysis.type.Types;
import dev.magritte.common.Location;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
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
    EnumUses.in(script, types, meanings, members).forEach(this::constant);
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
      String reason = "the host does not allow '" + name + "' on " + MemberTypes.shown(owner);
      (closed ? errors : doubts).accept(reason, key.at());
      return;
    }
    String suggestion = Spelling.suggestion(name, members.names(owner));
    String reason = MemberTypes.shown(owner) + " has no member '" + name + "'" + suggestion;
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
    if (meanings.libraryCommand(head) != null
        && bareword(head).equals("has")
        && !arguments.isEmpty()
        && arguments.get(0) instanceof Expr.Text key) {
      probed.add(key.value());
    }
  }

  private void methodCall(Types.Lookup lookup, MemberTypes.Member method, Types.Call call) {
    String misfit = method.usage() == null ? null : CallFaults.misfit(method.usage(), call);
    if (misfit != null) {
      Class<?> owner = lookup.owner().boxed();
      boolean sure = MemberTypes.isClosed(owner) && !owner.isSealed();
      (sure ? errors : doubts).accept(misfit, lookup.key().at());
    }
  }

  /** Reports a method that stands where its result was meant. */
  private void operand(Expr operand) {
    Types.Lookup lookup =
        operand instanceof Expr.Access access ? types.lookupOf(access.key()) : null;
    if (lookup != null && lookup.member() != null && lookup.member().usage() != null) {
      errors.accept(
          "'%s' is a method of %s; to call it, write (%s)"
              .formatted(
                  lookup.key().value(), MemberTypes.shown(lookup.owner()), operand.at().text()),
          lookup.key().at());
    }
  }

  @Override
  protected void expr(@Nullable Expr expr) {
    if (expr instanceof Expr.Operation operation
        && (operation.operator().isTest() || operation.operator().isArithmetic())) {
      operation.operands().forEach(this::operand);
    }
    super.expr(expr);
  }

  /** Reports text that stands beside an enum, and equals none of its constants. */
  private void constant(EnumUses.Use use) {
    Expr.Text text = use.text();
    JavaType beside = use.type();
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
