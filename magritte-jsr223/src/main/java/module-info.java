/** Magritte as a {@code javax.script} engine. */
@SuppressWarnings("module") // The digits are the standard's number, not a version.
module dev.magritte.jsr223 {
  requires transitive dev.magritte;
  requires transitive java.scripting;
  requires com.google.common;

  exports dev.magritte.jsr223;

  provides javax.script.ScriptEngineFactory with
      dev.magritte.jsr223.MagritteScriptEngineFactory;
}
