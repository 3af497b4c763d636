package dev.magritte.jit;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.CodeSite;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Place;
import dev.magritte.interpreter.instruction.Arguments;
import dev.magritte.interpreter.instruction.Bindings;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.interpreter.instruction.Control;
import dev.magritte.interpreter.instruction.Delegation;
import dev.magritte.interpreter.instruction.MemberAccess;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.interpreter.instruction.Pipeline;
import dev.magritte.interpreter.instruction.Places;
import dev.magritte.runtime.call.Hook;
import dev.magritte.runtime.scope.Name;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** What can be told of instructions by looking at them. */
final class Instructions {
  private Instructions() {}

  static int count(FunctionCode function) {
    int[] count = {0};
    for (FunctionCode.Clause clause : function.clauses()) {
      forEach(clause.body(), (instruction, site) -> count[0]++);
    }
    return count[0];
  }

  /** Visits the instructions of a block and of its substitutions, which are compiled with it. */
  static void forEach(Block block, BiConsumer<Instruction, CodeSite> action) {
    for (int i = 0; i < block.size(); i++) {
      action.accept(block.instruction(i), block.site(i));
      if (block.instruction(i) instanceof Control.Substitute substitute) {
        forEach(substitute.body(), action);
      }
    }
  }

  /** Tells whether compiled code for a function has to show its variables to what it calls. */
  static boolean showsFrame(FunctionCode function) {
    boolean[] found = {function.profile().lendsVariables()};
    for (FunctionCode.Clause clause : function.clauses()) {
      forEach(clause.body(), (instruction, site) -> found[0] |= instruction instanceof Pipeline);
    }
    return found[0];
  }

  /** Returns the slots of a clause that must hold cells, as something else can reach them. */
  static BitSet sharedSlots(Block body, boolean lendsVariables) {
    BitSet shared = new BitSet();
    forEach(
        body,
        (instruction, site) -> {
          if (instruction instanceof Pipeline || (lendsVariables && instruction instanceof Call)) {
            namesAt(site).stream().mapToInt(site::slotOf).filter(i -> i >= 0).forEach(shared::set);
          } else if (instruction instanceof Bindings.Declare declare) {
            shared.set(declare.slot());
          } else if (instruction instanceof Bindings.Publish publish) {
            shared.set(publish.slot());
          } else if (instruction instanceof Bindings.Assign assign
              && assign.target() instanceof Places.Local local) {
            shared.set(local.slot());
          }
          for (Operand operand : allOperands(instruction)) {
            if (operand instanceof Operands.NewClosure closure) {
              for (Place place : closure.captured()) {
                if (place instanceof Places.Local local) {
                  shared.set(local.slot());
                }
              }
            }
          }
        });
    return shared;
  }

  /** Returns the names that scripts can see at a site. */
  static Set<String> namesAt(CodeSite site) {
    Set<String> names = new HashSet<>();
    if (!site.code().isLibrary()) {
      site.listNames(names);
    }
    return names;
  }

  /** Returns the names that a pipeline may look for among its callers as it starts. */
  static List<Name> namesLookedUp(Pipeline pipeline) {
    List<Name> names = new ArrayList<>(List.of(Name.of(Hook.STAGE.variable())));
    for (Block stage : pipeline.stages()) {
      forEach(
          stage,
          (instruction, site) -> {
            for (Operand operand : allOperands(instruction)) {
              if (operand instanceof Places.Dynamic variable) {
                names.add(variable.name());
              } else if (operand instanceof Operands.Head head) {
                names.add(head.name());
              }
            }
          });
    }
    return names;
  }

  /** Returns the operands of an instruction that compiled code knows, and all those in them. */
  static List<Operand> allOperands(Instruction instruction) {
    List<Operand> all = new ArrayList<>();
    if (instruction instanceof Call call) {
      all.add(call.head());
      all.addAll(listOf(call.arguments()));
    } else if (instruction instanceof MemberAccess.Get get) {
      all.addAll(List.of(get.source(), get.key()));
    } else if (instruction instanceof MemberAccess.Set set) {
      all.addAll(List.of(set.source(), set.key(), set.value()));
    } else if (instruction instanceof Bindings.Store store) {
      all.add(store.value());
    } else if (instruction instanceof Bindings.Unpack unpack) {
      all.add(unpack.values());
    } else if (instruction instanceof Bindings.Assign assign) {
      all.add(assign.value());
    } else if (instruction instanceof Control.Output output) {
      all.add(output.value());
    }
    for (int i = 0; i < all.size(); i++) {
      all.addAll(partsOf(all.get(i)));
    }
    return all;
  }

  private static List<Operand> partsOf(Operand operand) {
    if (operand instanceof Operands.NewVector vector) {
      return listOf(vector.elements());
    } else if (operand instanceof Operands.Counted counted) {
      return listOf(counted.values());
    } else if (operand instanceof Operands.Spread spread) {
      return List.of(spread.vector());
    } else if (operand instanceof MemberAccess.WholeCommand whole) {
      return List.of(whole.source(), whole.member());
    } else if (operand instanceof Delegation.Parents parents) {
      return List.of(parents.parent());
    } else if (operand instanceof Operands.Interpolation interpolation) {
      return interpolation.parts().stream().flatMap(part -> listOf(part).stream()).toList();
    }
    return List.of();
  }

  static List<Operand> listOf(Arguments arguments) {
    List<Operand> all = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      all.add(arguments.operand(i));
    }
    return all;
  }
}
