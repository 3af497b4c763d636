package dev.magritte.jsr223;

import dev.magritte.Script;
import javax.script.Bindings;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;

/** A compiled script, which any number of threads may run at once. */
final class MagritteCompiledScript extends CompiledScript {
  private final MagritteScriptEngine engine;
  private final Script script;

  MagritteCompiledScript(MagritteScriptEngine engine, Script script) {
    this.engine = engine;
    this.script = script;
  }

  @Override
  public @Nullable Object eval(ScriptContext context) throws ScriptException {
    return engine.run(script, engine.engineScope(context), context, true);
  }

  /** The inherited method makes a script context, which costs many times what a rule does. */
  @Override
  public @Nullable Object eval(@Nullable Bindings bindings) throws ScriptException {
    return bindings == null ? eval() : engine.run(script, bindings, engine.getContext(), false);
  }

  @Override
  public ScriptEngine getEngine() {
    return engine;
  }
}
