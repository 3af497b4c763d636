package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.interpreter.CodeSite;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Place;
import dev.magritte.interpreter.Variable;
import dev.magritte.interpreter.instruction.Delegation;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.interpreter.instruction.Places;
import dev.magritte.runtime.scope.Name;
import dev.magritte.syntax.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables of the function that is being compiled: its slots, and what it captures. */
final class FunctionScope {
  /** Most functions are small, and a text that is run once pays for all the room that they take. */
  private static final int FEW = 4;

  private record Binding(String name, Variable variable, @Nullable Variable hidden) {}

  final FileScope file;
  private final @Nullable FunctionScope outer;
  private final FunctionCode code;
  private final Map<String, Variable> visible = new HashMap<>(FEW);
  private final Map<String, Variable> latest = new HashMap<>(FEW);
  private final List<Binding> bindings = new ArrayList<>(FEW);
  private final Map<String, Integer> captureIndexes;
  private final List<Place> captured = new ArrayList<>();
  private int nextSlot = FunctionCode.CLOSURE_SLOT + 1;
  private int slotCount = nextSlot;
  private int nextSite;
  private int openScopes;

  /** The names that this function, or one inside it, looks up as it runs. */
  final Set<String> freeNames;

  /** How many delegating braces lie around the innermost open ones. */
  int bracesLevel;

  /** The first stage of the pipeline that was begun last. */
  @Nullable Line firstStage;

  FunctionScope(FileScope file, @Nullable FunctionScope outer, FunctionCode code) {
    this.file = file;
    this.outer = outer;
    this.code = code;
    // A top level captures nothing, and most small scripts are no more than that.
    this.captureIndexes = outer == null ? Map.of() : new LinkedHashMap<>();
    this.freeNames = outer == null ? Set.of() : new LinkedHashSet<>(FEW);
  }

  /** Opens a scope for variables, and returns the mark that closes it. */
  int open() {
    openScopes++;
    return bindings.size();
  }

  void close(int mark) {
    openScopes--;
    while (bindings.size() > mark) {
      Binding binding = bindings.remove(bindings.size() - 1);
      binding.variable().endScopeBefore(nextSite);
      if (binding.hidden() == null) {
        visible.remove(binding.name());
      } else {
        visible.put(binding.name(), binding.hidden());
      }
    }
  }

  /** Returns the slot of each name that was bound since the mark, in order of first binding. */
  Map<String, Integer> boundSince(int mark) {
    Map<String, Integer> slots = new LinkedHashMap<>();
    for (Binding binding : bindings.subList(mark, bindings.size())) {
      slots.put(binding.name(), binding.variable().slot());
    }
    return slots;
  }

  /** Tells whether a variable that is bound now is one of its file's top level. */
  boolean isTopLevel() {
    return code.name() == null && openScopes == 0;
  }

  int newSlot() {
    slotCount = Math.max(slotCount, nextSlot + 1);
    return nextSlot++;
  }

  /** Lets the next clause use the same slots: only one of them runs in a call. */
  void reuseSlots() {
    nextSlot = FunctionCode.CLOSURE_SLOT + 1;
  }

  /** Brings a variable into scope for the code that follows. */
  void bind(String name, int slot) {
    Variable variable = new Variable(slot, nextSite, latest.get(name));
    latest.put(name, variable);
    bindings.add(new Binding(name, variable, visible.put(name, variable)));
  }

  CodeSite site(Location at, boolean tail, boolean fed) {
    return new CodeSite(code, at, nextSite++, tail, fed);
  }

  /** Resolves {@code $name}. */
  Place dynamic(String name, Location at) {
    Variable local = visible.get(name);
    return local != null ? new Places.Local(local.slot()) : new Places.Dynamic(Name.of(name), at);
  }

  /** Resolves {@code %name}, capturing it in each function between here and its binding. */
  Place lexical(String name, Location at) {
    Variable local = visible.get(name);
    if (local != null) {
      return new Places.Local(local.slot());
    }
    if (delegatesHere() && !isBoundInText(name)) {
      noteFree(name);
      return new Delegation.Inherited(parents(at), name, new Places.Global(name, at));
    }
    if (outer == null) {
      return new Places.Global(name, at);
    }
    Integer index = captureIndexes.get(name);
    if (index == null) {
      index = captured.size();
      captureIndexes.put(name, index);
      captured.add(outer.lexical(name, at));
    }
    return new Places.Captured(index);
  }

  /** Resolves a bareword at the head of a command. */
  Operand command(String name, Location at) {
    if (isBoundInText(name)) {
      return lexical(name, at);
    }
    noteFree(name);
    Operand command = file.command(name, at);
    return delegations() == 0 ? command : new Delegation.InheritedHead(parents(at), name, command);
  }

  /** Returns how many of the braces around this place have had a {@code +} line. */
  int delegations() {
    int count = 0;
    while (file.delegates && isBoundInText(Delegation.variable(count))) {
      count++;
    }
    return count;
  }

  private boolean delegatesHere() {
    int count = delegations();
    return count > 0 && visible.containsKey(Delegation.variable(count - 1));
  }

  private List<Place> parents(Location at) {
    List<Place> innermostFirst = new ArrayList<>();
    for (int level = delegations() - 1; level >= 0; level--) {
      innermostFirst.add(lexical(Delegation.variable(level), at));
    }
    return List.copyOf(innermostFirst);
  }

  private void noteFree(String name) {
    if (outer != null && freeNames.add(name)) {
      outer.noteFree(name);
    }
  }

  FunctionCode code() {
    return code;
  }

  boolean isBoundInText(String name) {
    return visible.containsKey(name) || (outer != null && outer.isBoundInText(name));
  }

  /** Completes the function's code, and returns the operand that makes a closure of it. */
  Operands.NewClosure finish(List<FunctionCode.Clause> clauses) {
    List<String> names = captured.isEmpty() ? List.of() : List.copyOf(captureIndexes.keySet());
    code.complete(clauses, names, latest, slotCount);
    return new Operands.NewClosure(code, captured);
  }
}
