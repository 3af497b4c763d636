package dev.magritte.analysis.type;

import dev.magritte.analysis.TreeWalk;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the texts that stand for an enum's constant: in comparisons, patterns and arguments. */
public final class EnumUses extends TreeWalk {
  /** A text, and the enum that it should be a constant of. */
  public record Use(Expr.Text text, JavaType type) {}

  private final Types types;
  private final Inference.Outside outside;
  private final MemberTypes members;
  private final List<Use> uses = new ArrayList<>();

  private EnumUses(Types types, Inference.Outside outside, MemberTypes members) {
    this.types = types;
    this.outside = outside;
    this.members = members;
  }

  public static List<Use> in(
      List<Line> script, Types types, Inference.Outside outside, MemberTypes members) {
    EnumUses walk = new EnumUses(types, outside, members);
    walk.lines(script);
    types.calls().forEach(walk::call);
    types.matched.forEach(walk::add);
    return walk.uses;
  }

  private void call(Types.Call call) {
    Expr head = call.words().get(0);
    List<Expr> arguments = call.arguments();
    Types.Lookup lookup = head instanceof Expr.Access access ? types.lookupOf(access.key()) : null;
    MemberTypes.Member called = lookup != null ? lookup.member() : outside.hostCommand(head);
    if (called != null) {
      List<JavaType> parameters = called.parameters();
      int known = Math.min(arguments.size(), parameters.size());
      for (int i = 0; i < known && !arguments.get(i).mayBeMany(); i++) {
        add(arguments.get(i), parameters.get(i));
      }
    }
    if (outside.libraryCommand(head) == null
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
      default -> {}
    }
  }

  @Override
  protected void expr(@Nullable Expr expr) {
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
    add(first, secondType);
    add(second, types.of(first));
  }

  private void sought(Expr part, @Nullable Expr whole, @Nullable JavaType wholeType) {
    add(part, members.elementOf(wholeType));
    if (whole instanceof Expr.Vector vector) {
      vector.elements().forEach(element -> add(element, types.of(part)));
    }
  }

  private void add(@Nullable Expr word, @Nullable JavaType beside) {
    if (word instanceof Expr.Text text
        && beside != null
        && beside.raw().isEnum()
        && !members.isAdapted(beside.raw())) {
      uses.add(new Use(text, beside));
    }
  }
}
