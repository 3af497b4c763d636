package dev.magritte.macro;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.interpreter.Program;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Console;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Outcome;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.value.Many;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the macros of one script. */
final class MacroRealm implements Console {
  private final Realm realm;
  private final @Nullable WaitingScript waiting;
  private final IdentityHashMap<Program, Object> functions = new IdentityHashMap<>();

  /** What the private names of quotes stand for in the running expansion. */
  private final Map<Object, String> renamed = new HashMap<>();

  private @Nullable MagritteException unreceived;

  MacroRealm(MacroHost host, Macros macros) {
    host.provide(Primitive.variadic("fresh-name", 0, 0, (p, args) -> macros.freshName("_name")));
    host.provide(
        Primitive.unary(
            Quote.RENAME,
            (p, stem) -> renamed.computeIfAbsent(stem, key -> macros.freshName(key.toString()))));
    host.provide(Primitive.unary(Quote.FILL, (p, value) -> Many.of(NodeValues.forHole(value))));
    host.provide(Primitive.unary(Quote.OUTPUT, (p, item) -> item));
    this.waiting = host.waiting;
    this.realm = new Realm(host, this, new Variables(null), false);
  }

  /** Runs {@code expansion} inside one evaluation, so that all its calls draw on one budget. */
  void run(Runnable expansion) {
    RuntimeException[] failure = new RuntimeException[1];
    Frame body =
        new Frame() {
          @Override
          protected void run(Proc p) {
            if (waiting != null) {
              waiting.watch(p);
            }
            realm.scheduler().stepOut();
            try {
              expansion.run();
            } catch (RuntimeException e) {
              failure[0] = e;
            } finally {
              realm.scheduler().reenter(p);
              if (waiting != null) {
                waiting.unwatch();
              }
            }
            p.leave(Status.OK);
          }
        };
    try {
      Outcome.ofScript(realm, Primitive.variadic("macros", 0, 0, (p, none) -> body));
    } catch (MagritteException e) {
      // The budget ran out here too, but the first error has the place.
      throw failure[0] != null ? failure[0] : e;
    }
    if (failure[0] != null) {
      throw failure[0];
    }
  }

  /** Returns what a macro outputs. Whatever goes wrong is reported at the place of use. */
  List<Object> call(String name, Program macro, Object[] nodes, Location use) {
    if (waiting != null) {
      waiting.check();
    }
    renamed.clear();
    try {
      Object function = functions.get(macro);
      if (function == null) {
        function =
            Outcome.ofScript(realm, macro.closure(realm, new Variables(null))).values().get(0);
        functions.put(macro, function);
      }
      Outcome outcome = Outcome.ofCall(realm, function, nodes);
      if (unreceived != null) {
        throw unreceived;
      }
      if (outcome.exited()) {
        throw new MagritteException(MagritteException.Kind.CRASH, "a macro cannot exit", null);
      }
      return outcome.values();
    } catch (MagritteException e) {
      boolean stopped =
          e.kind() == MagritteException.Kind.LIMIT || e.kind() == MagritteException.Kind.CANCELLED;
      List<String> details =
          e.location() == null ? List.of() : List.of("in the macro at " + e.location());
      throw new MagritteException(
          stopped ? e.kind() : MagritteException.Kind.SYNTAX,
          "while expanding '@" + name + "': " + e.reason(),
          use,
          details,
          e.getCause());
    }
  }

  @Override
  public PerRealm<? extends Channel> input() {
    return NullChannel.EMPTY_INPUT;
  }

  @Override
  public void print(String text) {}

  @Override
  public void printError(String text) {}

  @Override
  public void report(MagritteException error) {
    unreceived = unreceived == null ? error : unreceived;
  }
}
