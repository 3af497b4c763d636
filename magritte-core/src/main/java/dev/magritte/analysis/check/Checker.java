package dev.magritte.analysis.check;

import dev.magritte.analysis.FreeNames;
import dev.magritte.analysis.FreeNames.Form;
import dev.magritte.analysis.FreeNames.Use;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.common.Source;
import dev.magritte.compiler.Compiler;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.interpreter.Closure;
import dev.magritte.library.Library;
import dev.magritte.library.code.Scripts;
import dev.magritte.macro.Macros;
import dev.magritte.runtime.Console;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Hook;
import dev.magritte.runtime.call.Provider;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.syntax.Line;
import dev.magritte.value.Crash;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a script's syntax error, or else the names that nothing could supply when it runs. */
public final class Checker {
  /** Each suggestion looks at every known name, so a file of nonsense must not get them all. */
  private static final int MOST_PROBLEMS = 100;

  private final Realm realm;
  private final FreeNames script;
  private final Proc prober;
  private final Set<String> known = new LinkedHashSet<>();

  /** Whether code from elsewhere may call the script's functions, and lend them variables. */
  private final boolean hasUnseenCallers;

  private Checker(Realm realm, FreeNames script, Proc prober) {
    this.realm = realm;
    this.prober = prober;
    this.script = script;
    known.addAll(script.bound());
    known.addAll(realm.variables().names());
    known.addAll(Provider.of(realm).names());
    hasUnseenCallers =
        script.uses().stream().anyMatch(Checker::loadsCode)
            || realm.variables().names().stream()
                .anyMatch(name -> realm.variables().value(name) instanceof Closure);
  }

  /** Returns the problems in the order of the text. It adds nothing to {@code macros}. */
  public static List<MagritteException> check(
      Source source, Realm realm, Macros macros, Console unheard) {
    List<Line> lines;
    try {
      lines = Scripts.parse(source, realm.limits(), Library.catalog(), macros.copy());
      Compiler.compile(source, lines, Library.catalog());
    } catch (MagritteException error) {
      if (error.kind() == Kind.CANCELLED) {
        throw error;
      }
      return List.of(error);
    }
    FreeNames script = new FreeNames(lines, Library::find);
    realm.scheduler().lock();
    try {
      return new Checker(realm, script, prober(realm, unheard)).problems();
    } finally {
      realm.scheduler().unlock();
    }
  }

  /** Only a process can look for a program. This one is in a realm of its own, and never runs. */
  private static Proc prober(Realm checked, Console unheard) {
    Realm realm = new Realm(checked.host(), unheard, new Variables(null), false);
    Evaluation evaluation = new Evaluation(realm);
    evaluation.start(new Callee(true).asFrame(), realm.input(), NullChannel.of(realm));
    return Objects.requireNonNull(evaluation.main());
  }

  private static boolean loadsCode(Use use) {
    return use.name().equals("import")
        || use.name().equals("eval")
        || use.callees().stream().anyMatch(Checker::loadsCode);
  }

  private void addWithCallees(List<Use> some, List<Use> all) {
    for (Use use : some) {
      all.add(use);
      // What `try` calls may be a probe.
      if (!use.callees().isEmpty() && !use.name().equals("try") && isLibrarys(use.name())) {
        addWithCallees(use.callees(), all);
      }
    }
  }

  private List<MagritteException> problems() {
    List<Use> uses = new ArrayList<>();
    addWithCallees(script.uses(), uses);
    uses.sort(Comparator.comparingInt(use -> use.at().start()));
    List<MagritteException> problems = new ArrayList<>();
    // A macro may repeat a piece of text.
    Set<List<Object>> reported = new HashSet<>();
    for (Use use : uses) {
      String reason = isSupplied(use) ? null : reason(use);
      if (reason != null && reported.add(List.of(reason, use.at()))) {
        if (problems.size() == MOST_PROBLEMS) {
          problems.add(new MagritteException(Kind.LIMIT, "more names are unbound", use.at()));
          break;
        }
        problems.add(new MagritteException(Kind.CRASH, reason, use.at()));
      }
    }
    return List.copyOf(problems);
  }

  @SuppressWarnings("ReferenceEquality") // A command is its identity.
  private boolean isLibrarys(String name) {
    return !script.bound().contains(name)
        && realm.variables().value(name) == null
        && Provider.of(realm).find(name) == Library.find(name);
  }

  private boolean isSupplied(Use use) {
    String name = use.name();
    if (isGlobal(name) || (use.deferred() && script.isTopLevel(name))) {
      return true;
    } else if (use.form() == Form.LEXICAL) {
      return false;
    } else if (use.form() == Form.COMMAND && isSet(Hook.MISSING)) {
      return true;
    } else if (use.form() == Form.DYNAMIC && name.equals("args")) {
      return true;
    }
    return hasCallers(use) && (script.bound().contains(name) || name.equals("self"));
  }

  /** A stage is called by {@code on-stage}, if that is set. */
  private boolean hasCallers(Use use) {
    return use.inFunction() || isSet(Hook.STAGE);
  }

  private boolean isSet(Hook hook) {
    return script.bound().contains(hook.variable()) || isGlobal(hook.variable());
  }

  private boolean isGlobal(String name) {
    return realm.variables().value(name) != null || Provider.of(realm).find(name) != null;
  }

  private boolean isProgram(String name) {
    return Provider.of(realm).system().program(prober, name) != null;
  }

  /** Says what is wrong with a name that no variable supplies, or null if it may yet be found. */
  private @Nullable String reason(Use use) {
    String name = use.name();
    if (use.form() == Form.COMMAND) {
      try {
        // The script may make a program at a path, or change its folder first.
        if (isProgram(name) || name.contains("/")) {
          return null;
        }
      } catch (Crash refused) {
        return refused.reason();
      }
    }
    String missing =
        (use.form() == Form.COMMAND ? "no command" : "no variable") + " named '" + name + "'";
    if (script.isTopLevel(name)) {
      return missing + " yet; it is defined further down";
    }
    String suggestion = Spelling.suggestion(name, known);
    boolean mayBeLent = use.form() != Form.LEXICAL && hasCallers(use) && hasUnseenCallers;
    return mayBeLent && suggestion.isEmpty() ? null : missing + suggestion;
  }
}
