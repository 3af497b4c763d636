package dev.magritte.benchmarks;

import dev.magritte.Engine;
import dev.magritte.common.Limits;
import dev.magritte.jsr223.MagritteScriptEngineFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.apache.commons.jexl3.introspection.JexlPermissions;
import org.apache.commons.jexl3.scripting.JexlScriptEngineFactory;

/** A script engine, reached through JSR-223 as a host would reach it. */
public enum Peer {
  MAGRITTE("Magritte", "magritte", "mag", "magritte-jsr223-.*-all"),
  /** An engine that a host has built, with a time limit and a function of the host's. */
  MAGRITTE_WITH_TIME_LIMIT(
      "Magritte with a time limit", "magritte", "mag", "magritte-jsr223-.*-all"),
  GROOVY("Groovy", "groovy", "groovy", "groovy.*"),
  NASHORN("Nashorn", "nashorn", "js", "nashorn-.*|asm.*"),
  RHINO("Rhino", "rhino", "js", "rhino.*"),
  JEXL("JEXL", "jexl3", "jexl", "commons-(jexl3|logging).*"),
  LUAJ("LuaJ", "luaj", "lua", "luaj-.*");

  final String title;
  final String engineName;
  private final String extension;
  private final String jarNames;

  Peer(String title, String engineName, String extension, String jarNames) {
    this.title = title;
    this.engineName = engineName;
    this.extension = extension;
    this.jarNames = jarNames;
  }

  ScriptEngine engine() {
    if (this == MAGRITTE_WITH_TIME_LIMIT) {
      Engine limited =
          Engine.builder()
              .limits(Limits.defaults().withTimeout(Duration.ofMinutes(1)))
              .function("points", int.class, String.class, new Rates()::points)
              .build();
      return new MagritteScriptEngineFactory(limited).getScriptEngine();
    } else if (this == JEXL) {
      // By default it reads no member of an application's classes.
      JexlScriptEngineFactory.setDefaultPermissions(JexlPermissions.UNRESTRICTED);
    }
    return Objects.requireNonNull(new ScriptEngineManager().getEngineByName(engineName), name());
  }

  boolean hasScript(String workload) {
    return Peer.class.getResource(workload + "." + extension) != null;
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
