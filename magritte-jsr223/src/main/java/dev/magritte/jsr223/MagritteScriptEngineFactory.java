package dev.magritte.jsr223;

import dev.magritte.Engine;
import java.util.List;
import java.util.Objects;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.jspecify.annotations.Nullable;

/**
 * Makes Magritte script engines, which are also {@link javax.script.Compilable}, {@link
 * javax.script.Invocable} and {@link AutoCloseable}. The factory is immutable, and both it and its
 * engines are thread-safe.
 */
public final class MagritteScriptEngineFactory implements ScriptEngineFactory {
  private static final String NAME = "Magritte";
  private static final String SHORT_NAME = "magritte";

  private final @Nullable Engine engine;

  /**
   * Makes a factory whose engines have default limits, and only the grants that the system property
   * {@code magritte.allow} lists when each is made: any of {@code files,programs,env,http}, and
   * single HTTP origins. Scripts get the classes that {@code magritte.classes} names, as by {@link
   * Engine.Builder#allowClasses}.
   */
  public MagritteScriptEngineFactory() {
    this.engine = null;
  }

  /**
   * Makes a factory whose engines have the functions, channels, grants and limits of {@code
   * engine}. They ignore the system properties.
   */
  public MagritteScriptEngineFactory(Engine engine) {
    this.engine = Objects.requireNonNull(engine, "engine");
  }

  @Override
  public ScriptEngine getScriptEngine() {
    return new MagritteScriptEngine(this, engine);
  }

  @Override
  public String getEngineName() {
    return NAME;
  }

  @Override
  public String getEngineVersion() {
    return Version.NUMBER;
  }

  @Override
  public String getLanguageName() {
    return NAME;
  }

  @Override
  public String getLanguageVersion() {
    return Version.NUMBER;
  }

  @Override
  public List<String> getNames() {
    return List.of(SHORT_NAME, NAME, "mag");
  }

  @Override
  public List<String> getExtensions() {
    return List.of("mag");
  }

  @Override
  public List<String> getMimeTypes() {
    return List.of("text/x-magritte");
  }

  @Override
  public @Nullable Object getParameter(String key) {
    return switch (key) {
      case ScriptEngine.ENGINE, ScriptEngine.LANGUAGE -> NAME;
      case ScriptEngine.ENGINE_VERSION, ScriptEngine.LANGUAGE_VERSION -> Version.NUMBER;
      case ScriptEngine.NAME -> SHORT_NAME;
      case "THREADING" -> "MULTITHREADED";
      default -> null;
    };
  }

  /**
   * Returns a call of a method of the variable {@code object}. An argument that is a name, with or
   * without its {@code $}, is a variable too; a number is itself. Any other text is the binding of
   * that name if there is one when the call runs, and otherwise a string.
   */
  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    return Snippets.methodCall(object, method, arguments);
  }

  /** Returns a command that prints exactly this text on a line. */
  @Override
  public String getOutputStatement(@Nullable String toDisplay) {
    return "print " + Snippets.quote(String.valueOf(toDisplay));
  }

  @Override
  public String getProgram(String... statements) {
    StringBuilder program = new StringBuilder();
    for (String statement : statements) {
      // A semicolon would be lost in a statement that ends with a comment.
      program.append(Objects.requireNonNull(statement, "statement")).append('\n');
    }
    return program.toString();
  }
}
