package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.common.Source;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Program;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.runtime.scope.Name;
import dev.magritte.syntax.Expr;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What all the functions of one file share while it is compiled. */
final class FileScope {
  private final Function<String, @Nullable Object> library;
  private final boolean isLibrary;
  private final Map<String, Integer> commandNames = new HashMap<>(4);
  private Map<Object, String> spellings = Map.of();

  /** Whether any {@code +} line has been met. */
  boolean delegates;

  /** No script can replace the commands of the library's own code. */
  FileScope(Function<String, @Nullable Object> library, boolean isLibrary) {
    this.library = library;
    this.isLibrary = isLibrary;
  }

  boolean isLibrary() {
    return isLibrary;
  }

  /** Returns the library's own command, whatever a script means by its name. */
  Object libraryCommand(String name) {
    Object command = library.apply(name);
    if (command == null) {
      throw new IllegalStateException("the library has no " + name);
    }
    return command;
  }

  /** Returns the operand for a command's name that has no binding in the text. */
  Operand command(String name, Location at) {
    if (isLibrary) {
      return new Operands.Constant(libraryCommand(name));
    }
    Integer index = commandNames.get(name);
    if (index == null) {
      index = commandNames.size();
      commandNames.put(name, index);
    }
    return new Operands.Head(index, Name.of(name), at);
  }

  /** Returns a literal's value, and notes how it was typed, for the programs that it may reach. */
  Object number(Expr.Numeral numeral) {
    Number value = numeral.constant();
    if (value instanceof BigDecimal) {
      spellings = spellings.isEmpty() ? new IdentityHashMap<>() : spellings;
      spellings.put(value, numeral.text());
    }
    return value;
  }

  Program program(Source source, FunctionCode topLevel) {
    return new Program(source, topLevel, commandNames.size(), spellings);
  }
}
