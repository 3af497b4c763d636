package dev.magritte.interpreter;

import dev.magritte.common.Location;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.scope.Name;
import dev.magritte.value.Work;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The code of a function, or of a file's top level. A call keeps its variables and its intermediate
 * values in one array of slots, whose first holds the closure.
 */
public final class FunctionCode {
  public static final int CLOSURE_SLOT = 0;

  /** So many slots are worth a look at the limits. No function with this many is compiled. */
  private static final int MANY_SLOTS = 1024;

  /** The patterns of one clause, and the block that runs if they match. */
  public record Clause(Matchers.Sequence parameters, Block body) {}

  /** What a function was compiled from, so that it can be written out again. */
  public interface Origin {
    /** Returns the function as a lambda, with its macros expanded. */
    String text();

    /** Returns the names that it looks up as it runs, other than by {@code $}. */
    Collection<String> freeNames();
  }

  private final @Nullable String name;
  private final Location location;
  private final Usage usage;
  private final boolean library;
  private final Profile profile;
  private List<Clause> clauses = List.of();
  private List<String> captures = List.of();
  private Map<String, Variable> variables = Map.of();
  private int slotCount;
  private long nameBits;
  private @Nullable FunctionCode enclosing;
  private @Nullable Origin origin;

  /**
   * Takes a null name for a top level, and a usage only for the library's functions. {@link
   * #complete} must follow.
   */
  public FunctionCode(@Nullable String name, Location location, @Nullable Usage usage, Tier tier) {
    this.profile = new Profile(tier);
    this.name = name;
    this.location = location;
    this.library = usage != null;
    this.usage = usage != null ? usage : new Usage(name == null ? "script" : name, 0, Command.ANY);
  }

  /** Supplies the code, whose sites had to refer to this object while they were made. */
  public void complete(
      List<Clause> clauses, List<String> captures, Map<String, Variable> variables, int slotCount) {
    this.clauses = clauses;
    this.captures = captures;
    this.variables = variables;
    this.slotCount = slotCount;
    this.nameBits = Name.bitsOf(variables.keySet()) | Name.bitsOf(captures);
  }

  /** Says where in a script the function is written. */
  public void writtenIn(FunctionCode outer, Origin written) {
    this.enclosing = outer;
    this.origin = written;
  }

  /** Returns null for a top level and for a command of the library. */
  public @Nullable Origin origin() {
    return origin;
  }

  /** Returns a {@linkplain Name filter} of the names of all its variables. */
  long nameBits() {
    return nameBits;
  }

  public Usage usage() {
    return usage;
  }

  Object[] newSlots(Closure closure) {
    if (slotCount > MANY_SLOTS) {
      Work.allocate(4L * slotCount);
    }
    Object[] slots = new Object[slotCount];
    slots[CLOSURE_SLOT] = closure;
    return slots;
  }

  boolean isWithin(FunctionCode other) {
    return this == other || (enclosing != null && enclosing.isWithin(other));
  }

  public @Nullable String name() {
    return name;
  }

  public Location location() {
    return location;
  }

  /** Tells whether this is the library's, whose frames and variables scripts never see. */
  public boolean isLibrary() {
    return library;
  }

  public List<Clause> clauses() {
    return clauses;
  }

  /** Returns the names of the captured variables, in the order of a closure's cells. */
  public List<String> captures() {
    return captures;
  }

  public Profile profile() {
    return profile;
  }

  public int slotCount() {
    return slotCount;
  }

  /** Returns the slot of the variable that is in scope at a site, or -1. */
  int slotOf(String variable, int site) {
    for (Variable v = variables.get(variable); v != null; v = v.earlier()) {
      if (v.isInScopeAt(site)) {
        return v.slot();
      }
    }
    return -1;
  }

  void listNames(int site, Collection<String> names) {
    for (String variable : variables.keySet()) {
      if (slotOf(variable, site) >= 0) {
        names.add(variable);
      }
    }
    names.addAll(captures);
  }
}
