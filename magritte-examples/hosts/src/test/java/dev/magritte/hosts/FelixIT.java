package dev.magritte.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import javax.script.Invocable;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.apache.felix.framework.Felix;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.BundleWiring;

/** Installs the jars as bundles, and runs a rule such as openHAB's. */
class FelixIT {
  private static final Path ROOT = Path.of(System.getProperty("magritte.root"));
  private static final String VERSION = System.getProperty("magritte.version");

  /** A class of each library that is a bundle. */
  private static final List<String> LIBRARIES =
      List.of(
          "com.google.common.collect.MapMaker",
          "com.google.common.util.concurrent.internal.InternalFutures",
          "com.fasterxml.jackson.core.JsonFactory",
          "de.siegmar.fastcsv.reader.CsvReader",
          "org.objectweb.asm.ClassWriter");

  /** RE2/J is no bundle, and containers bring their own SLF4J. */
  private static final String FROM_THE_CONTAINER = "com.google.re2j,org.slf4j;version=2.0.20";

  public enum State {
    ON,
    OFF
  }

  public record Change(String item, State state) {}

  public static final class Rules {
    final List<Consumer<Change>> listeners = new ArrayList<>();
    final List<String> commands = new ArrayList<>();

    public void onChange(Consumer<Change> listener) {
      listeners.add(listener);
    }

    public void sendCommand(String item, State state) {
      commands.add(item + " " + state);
    }
  }

  private Framework felix;

  @BeforeEach
  void startFelix(@TempDir Path cache) throws Exception {
    felix =
        new Felix(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                FROM_THE_CONTAINER,
                "felix.service.urlhandlers",
                "false"));
    felix.start();
  }

  @AfterEach
  void stopFelix() throws Exception {
    felix.stop();
    felix.waitForStop(0);
  }

  @Test
  void theDropInJarIsABundleByItself() throws Exception {
    ScriptEngine engine = runsRules(install("magritte-jsr223", "-all"));
    assertThat(engine.eval("put 'k = 1' | from-toml | to-yaml")).isEqualTo("k: 1");
  }

  @Test
  void theLibraryJarsResolveAgainstTheirDependencies() throws Exception {
    for (String library : LIBRARIES) {
      Object jar = Class.forName(library).getProtectionDomain().getCodeSource().getLocation();
      felix.getBundleContext().installBundle(jar.toString());
    }
    Bundle core = install("magritte-core", "");
    ScriptEngine engine = runsRules(install("magritte-jsr223", ""));
    assertThatThrownBy(() -> engine.eval("put a | from-yaml"))
        .hasMessageContaining("add the dependency org.snakeyaml:snakeyaml-engine");
    assertThat(core.adapt(BundleWiring.class).getCapabilities("osgi.wiring.package"))
        .extracting(export -> export.getAttributes().get("osgi.wiring.package"))
        .containsExactlyInAnyOrder("dev.magritte", "dev.magritte.common");
  }

  private Bundle install(String module, String classifier) throws BundleException {
    Path jar = ROOT.resolve(module + "/target/" + module + "-" + VERSION + classifier + ".jar");
    return felix.getBundleContext().installBundle(jar.toUri().toString());
  }

  private static ScriptEngine runsRules(Bundle bundle) throws Exception {
    bundle.start();
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    assertThat(wiring.getCapabilities("osgi.serviceloader")).hasSize(1);
    ScriptEngineFactory factory =
        ServiceLoader.load(ScriptEngineFactory.class, wiring.getClassLoader()).findFirst().get();
    assertThat(factory.getClass().getClassLoader()).isSameAs(wiring.getClassLoader());

    ScriptEngine engine = factory.getScriptEngine();
    Rules rules = new Rules();
    engine.put("rules", rules);
    engine.eval(
        """
        (script-loaded ?id) = $rules!onChange (?change =>
          eq ON $change!state && matches '^Motion_' $change!item && $rules!sendCommand Light ON)
        """);
    ((Invocable) engine).invokeFunction("scriptLoaded", "lights.mag");
    for (State state : State.values()) {
      rules.listeners.get(0).accept(new Change("Motion_Hall", state));
    }
    assertThat(rules.commands).containsExactly("Light ON");

    String everyLibrary =
        """
        log unheard
        (twice ?n) = mul 2 $n
        range 100000 | each twice | sum
        put name,n tea,2 | from-csv | to-json
        """;
    assertThat(engine.eval(everyLibrary).toString()).startsWith("[9999900000, {\"name\":\"tea\"");
    assertThat(engine.eval("put '<a>b</a>' | from-xml | to-xml")).isEqualTo("<a>b</a>");
    return engine;
  }
}
