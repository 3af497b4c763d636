package dev.magritte.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;

/** A script engine, reached through JSR-223 as a host would reach it. */
public enum Peer {
  MAGRITTE("magritte", "mag", "magritte-jsr223-.*-all"),
  GROOVY("groovy", "groovy", "groovy.*"),
  NASHORN("nashorn", "js", "nashorn-.*|asm.*"),
  RHINO("rhino", "js", "rhino.*"),
  JEXL("jexl3", "jexl", "commons-(jexl3|logging).*"),
  LUAJ("luaj", "lua", "luaj-.*");

  final String engineName;
  private final String extension;
  private final String jarNames;

  Peer(String engineName, String extension, String jarNames) {
    this.engineName = engineName;
    this.extension = extension;
    this.jarNames = jarNames;
  }

  ScriptEngine engine() {
    return Objects.requireNonNull(new ScriptEngineManager().getEngineByName(engineName), name());
  }

  CompiledScript compile(String workload) throws ScriptException {
    return ((Compilable) engine()).compile(script(workload));
  }

  /** Returns a workload in this engine's language. */
  String script(String workload) {
    String file = workload + "." + extension;
    try (InputStream in = Objects.requireNonNull(Peer.class.getResourceAsStream(file), file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the jars that this engine needs, out of all the peers'. */
  List<String> jars(List<String> all) {
    return all.stream().filter(jar -> jar.matches(".*[/\\\\](" + jarNames + ")\\.jar")).toList();
  }
}
