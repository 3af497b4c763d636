package dev.magritte.repr;

import dev.magritte.analysis.FreeNames;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Names;
import dev.magritte.syntax.Parser;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The top-level functions that a value's functions have the library call by name, as in {@code each
 * helper}. Nothing captures them, so the text defines them at its own top level.
 */
final class Helpers {
  final Map<String, Closure> byName = new LinkedHashMap<>();

  private final Realm realm;
  private final Function<String, @Nullable Object> library;
  private final IdentityHashMap<FunctionCode, List<String>> calledBy = new IdentityHashMap<>();

  Helpers(Realm realm, Function<String, @Nullable Object> library) {
    this.library = library;
    this.realm = realm;
  }

  /** Adds a function's helpers, other than its own variables, and returns those that are new. */
  Map<String, Closure> addThoseOf(Closure closure, Set<String> variables) {
    Map<String, Closure> added = new LinkedHashMap<>();
    for (String name : calledBy.computeIfAbsent(closure.code(), this::calledNames)) {
      Cell cell =
          variables.contains(name) ? null : Names.topLevelCell(realm, closure.unit().file(), name);
      if (cell != null && cell.get() instanceof Closure helper) {
        Closure known = byName.putIfAbsent(name, helper);
        if (SourceWriter.needs(name) || (known != null && !known.equals(helper))) {
          throw new Crash(
              "the name '%s' would have two meanings in the text; write %%%s where it is called"
                  .formatted(name, name));
        } else if (known == null) {
          added.put(name, helper);
        }
      }
    }
    return added;
  }

  private List<String> calledNames(FunctionCode code) {
    String text = Objects.requireNonNull(code.origin()).text();
    Work.spendOnItems(text.length());
    List<String> names = new ArrayList<>();
    try {
      for (FreeNames.Use use :
          new FreeNames(Parser.parse(Source.of(text), realm.limits()), library).uses()) {
        addCallees(use, names);
      }
    } catch (MagritteException tooLarge) {
      throw new Crash("the function's text could not be read back: " + tooLarge.reason());
    }
    return names;
  }

  private static void addCallees(FreeNames.Use use, List<String> names) {
    for (FreeNames.Use callee : use.callees()) {
      names.add(callee.name());
      addCallees(callee, names);
    }
  }
}
