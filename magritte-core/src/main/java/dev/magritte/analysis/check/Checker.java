package dev.magritte.analysis.check;

import dev.magritte.analysis.Definitions;
import dev.magritte.analysis.FreeNames;
import dev.magritte.analysis.FreeNames.Form;
import dev.magritte.analysis.FreeNames.Use;
import dev.magritte.analysis.slip.Slips;
import dev.magritte.analysis.type.Inference;
import dev.magritte.analysis.type.Types;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.common.ScriptTypes;
import dev.magritte.common.Source;
import dev.magritte.common.Warning;
import dev.magritte.compiler.Compiler;
import dev.magritte.diagnostics.Advice;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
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
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.value.Crash;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds a script's syntax error, or else what would crash it if it ran in a context. */
public final class Checker {
  private final Findings findings;
  private final ScriptTypes declared;
  private final Realm realm;
  private final FreeNames script;
  private final Proc prober;
  private final Set<String> known = new LinkedHashSet<>();

  /** Whether code from elsewhere may call the script's functions, and lend them variables. */
  private final boolean hasUnseenCallers;

  private Checker(
      Realm realm, FreeNames script, ScriptTypes declared, Proc prober, Findings findings) {
    this.findings = findings;
    this.declared = declared;
    known.addAll(declared.variables().keySet());
    this.realm = realm;
    this.prober = prober;
    this.script = script;
    known.addAll(script.bound());
    known.addAll(realm.variables().names());
    known.addAll(Provider.of(realm).names());
    hasUnseenCallers =
        script.uses().stream().anyMatch(use -> use.mentions("import") || use.mentions("eval"))
            || realm.variables().names().stream()
                .anyMatch(name -> realm.variables().value(name) instanceof Closure);
  }

  /** Checks a script. It adds nothing to {@code macros}. */
  public static Findings check(
      Source source, ScriptTypes declared, Realm realm, Macros macros, Console unheard) {
    List<Line> lines;
    try {
      lines = Scripts.parse(source, realm.limits(), Library.catalog(), macros.copy());
      Compiler.compile(source, lines, Library.catalog());
    } catch (MagritteException error) {
      if (error.kind() == Kind.CANCELLED) {
        throw error;
      }
      Findings findings = new Findings();
      findings.add(error);
      return findings;
    }
    return check(lines, source, declared, realm, unheard);
  }

  /** Checks the syntax tree of a source. */
  public static Findings check(
      List<Line> lines, Source source, ScriptTypes declared, Realm realm, Console unheard) {
    Findings findings = new Findings();
    Slips.in(lines, Library.catalog()).forEach(findings::warning);
    FreeNames script = new FreeNames(lines, Library::find);
    realm.scheduler().lock();
    try {
      Checker checker = new Checker(realm, script, declared, prober(realm, unheard), findings);
      checker.checkNames();
      checker.checkUses(lines, source);
    } finally {
      realm.scheduler().unlock();
    }
    return findings;
  }

  private void checkUses(List<Line> lines, Source source) {
    Definitions definitions = new Definitions(lines);
    Meanings meanings = new Meanings(realm, declared, definitions, script);
    MemberTypes members = meanings.members();
    Types types = Inference.of(lines, definitions, meanings, members);
    List<Location> rescued = rescued(types);
    BiConsumer<String, Location> errors = outside(rescued, findings::error);
    BiConsumer<String, Location> doubts =
        outside(rescued, (reason, at) -> findings.warning(new Warning(reason, at)));
    types.calls().forEach(new CallFaults(meanings, errors)::check);
    new TypeFaults(types, meanings, members, errors, doubts).check(lines, findings);
    declared
        .result()
        .map(type -> new ResultFaults(realm, JavaType.of(type), types, meanings, members, errors))
        .ifPresent(result -> result.check(lines, new Location(source, 0, 0)));
  }

  /** Returns the places where a crash is expected, and so is no fault. */
  private static List<Location> rescued(Types types) {
    List<Location> places = new ArrayList<>();
    for (Types.Call call : types.calls()) {
      if (call.words().get(0) instanceof Expr.Text head
          && (head.value().equals("try") || head.value().equals("catch"))) {
        int end = call.words().get(call.words().size() - 1).at().end();
        places.add(new Location(head.at().source(), head.at().end(), end));
      }
    }
    return places;
  }

  private static BiConsumer<String, Location> outside(
      List<Location> places, BiConsumer<String, Location> report) {
    return (reason, at) -> {
      if (places.stream()
          .noneMatch(place -> place.start() <= at.start() && at.end() <= place.end())) {
        report.accept(reason, at);
      }
    };
  }

  /** Only a process can look for a program. This one is in a realm of its own, and never runs. */
  public static Proc prober(Realm checked, Console unheard) {
    Realm realm = new Realm(checked.host(), unheard, new Variables(null), false);
    Evaluation evaluation = new Evaluation(realm);
    evaluation.start(new Callee(true).asFrame(), realm.input(), NullChannel.of(realm));
    return Objects.requireNonNull(evaluation.main());
  }

  private void checkNames() {
    for (Use use : script.uses()) {
      checkName(use, "");
    }
  }

  /** Takes the name of the command that calls it, if one does. */
  private void checkName(Use use, String caller) {
    String reason = findings.isFull() || isSupplied(use) ? null : reason(use, caller);
    if (reason != null) {
      findings.unbound(reason, use.at());
    }
    // What `try` calls may be a probe.
    if (!use.callees().isEmpty() && !use.name().equals("try") && isLibrarys(use.name())) {
      use.callees().forEach(callee -> checkName(callee, use.name()));
    }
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
    return declared.variables().containsKey(name)
        || realm.variables().value(name) != null
        || Provider.of(realm).find(name) != null;
  }

  private boolean isProgram(String name) {
    return Provider.of(realm).system().program(prober, name) != null;
  }

  /** Says what is wrong with a name that no variable supplies, or null if it may yet be found. */
  private @Nullable String reason(Use use, String caller) {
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
    if (mayBeLent && suggestion.isEmpty()) {
      return null;
    }
    return missing
        + (use.form() == Form.COMMAND
            ? Advice.onCalledWord(name, suggestion, caller + " " + name)
            : Advice.onVariable(name, suggestion));
  }
}
