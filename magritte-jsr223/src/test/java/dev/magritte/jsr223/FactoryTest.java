package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.magritte.Engine;
import dev.magritte.common.Limits;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FactoryTest extends Fixture {
  private final ScriptEngineFactory factory = engine.getFactory();

  @AfterEach
  void forgetGrants() {
    System.clearProperty("magritte.allow");
  }

  @Test
  void isFoundByEachNameExtensionAndMimeType() throws Exception {
    List<ScriptEngine> found =
        List.of(
            manager.getEngineByName("magritte"),
            manager.getEngineByName("Magritte"),
            manager.getEngineByName("mag"),
            manager.getEngineByExtension("mag"),
            manager.getEngineByMimeType("text/x-magritte"));
    for (ScriptEngine each : found) {
      assertThat(each.eval("add 1 2")).isEqualTo(3L);
    }
  }

  @Test
  void describesItself() {
    assertThat(factory.getParameter("THREADING")).isEqualTo("MULTITHREADED");
    assertThat(factory.getParameter(ScriptEngine.NAME)).isEqualTo("magritte");
    assertThat(factory.getParameter(ScriptEngine.ENGINE)).isEqualTo(factory.getEngineName());
    assertThat(factory.getParameter(ScriptEngine.LANGUAGE)).isEqualTo(factory.getLanguageName());
    assertThat(factory.getParameter(ScriptEngine.ENGINE_VERSION))
        .isEqualTo(factory.getEngineVersion());
    assertThat(factory.getParameter(ScriptEngine.LANGUAGE_VERSION))
        .isEqualTo(factory.getLanguageVersion());
    assertThat(factory.getParameter("other")).isNull();
  }

  @Test
  void outputStatementsPrintAnyText() throws Exception {
    for (String text : awkwardTexts()) {
      out.getBuffer().setLength(0);
      engine.eval(factory.getOutputStatement(text));
      assertThat(out.toString()).isEqualTo(text + System.lineSeparator());
    }
  }

  @Test
  void methodCallsTakeVariablesNumbersAndText() throws Exception {
    List<Object> list = new ArrayList<>();
    engine.put("list", list);
    engine.put("item", "tea");
    engine.put("größe", 3);
    engine.eval(
        factory.getProgram(
            factory.getMethodCallSyntax("list", "add", "item"),
            factory.getMethodCallSyntax("$list", "add", "0", "$item"),
            factory.getMethodCallSyntax("list", "add", "größe"),
            factory.getMethodCallSyntax("list", "add", "x; crash (no)")));
    assertThat(list).containsExactly("tea", "tea", 3L, "x; crash (no)");
    assertThat(engine.eval(factory.getMethodCallSyntax("list", "size"))).isEqualTo(4L);
  }

  @Test
  void anArgumentOfAMethodCallMayNameAnyKey() throws Exception {
    List<Object> list = new ArrayList<>();
    engine.put("list", list);
    engine.put("app.version", "1.2");
    engine.put("is open", false);
    engine.put("no.value", null);
    for (String name : List.of("app.version", "is open", "no.value", "app.unbound")) {
      engine.eval(factory.getMethodCallSyntax("list", "add", name));
    }
    assertThat(list).containsExactly("1.2", false, null, "app.unbound");
  }

  @Test
  void methodCallsReachAnyKeyAndAnyMethodName() throws Exception {
    for (String text : awkwardTexts()) {
      String key = "key." + text;
      engine.put("name", text);
      engine.put(key, engine.eval("o = {}; $o!$name = (?x => put $x); put $o"));
      assertThat(engine.eval(factory.getMethodCallSyntax(key, text, " " + text)))
          .isEqualTo(" " + text);
    }
  }

  @Test
  void programsKeepStatementsApart() throws Exception {
    assertThat(engine.eval(factory.getProgram("x = 1 # one", "", "put $x;", "put 2\n")))
        .isEqualTo(List.of(1L, 2L));
    assertThat(engine.eval(factory.getProgram())).isNull();
  }

  @Test
  void takesItsFunctionsAndLimitsFromAnEngine() throws Exception {
    Engine custom =
        Engine.builder()
            .function("twice", long.class, n -> 2 * n)
            .limits(Limits.defaults().withSteps(10_000))
            .build();
    System.setProperty("magritte.allow", "env");
    ScriptEngine made = new MagritteScriptEngineFactory(custom).getScriptEngine();
    assertThatThrownBy(() -> made.eval("count-forever | drain > $null"))
        .isInstanceOf(ScriptException.class)
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> made.eval("getenv PATH")).isInstanceOf(ScriptException.class);
    assertThat(made.eval("twice 21")).isEqualTo(42L);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void eachWordOfThePropertyGrantsOneThing(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("note.txt");
    List<String> words = List.of("files", "programs", "env");
    List<String> scripts =
        List.of("put hi > $file; read-lines $file", "run echo hi", "getenv PATH > $null; put hi");
    for (String allowed : List.of("", "files", "programs", "env", "files, programs,env")) {
      System.setProperty("magritte.allow", allowed);
      ScriptEngine granted = factory.getScriptEngine();
      granted.put("file", file.toString());
      for (int i = 0; i < words.size(); i++) {
        String script = scripts.get(i);
        if (allowed.contains(words.get(i))) {
          assertThat(granted.eval(script)).isEqualTo("hi");
        } else {
          assertThatThrownBy(() -> granted.eval(script)).isInstanceOf(ScriptException.class);
        }
      }
    }
    assertThat(Files.readString(file)).isEqualTo("hi\n");
  }

  @Test
  void httpTakesItsOwnWordOrAnOrigin() throws Exception {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    try {
      String origin = "http://127.0.0.1:" + server.getAddress().getPort();
      String script = "field status (http-request " + origin + ")";
      for (String allowed : List.of("files,programs,env", origin.replace("http", "https"))) {
        System.setProperty("magritte.allow", allowed);
        assertThatThrownBy(() -> factory.getScriptEngine().eval(script))
            .hasMessageContaining("magritte.allow=" + origin);
      }
      for (String allowed : List.of("http", "env," + origin)) {
        System.setProperty("magritte.allow", allowed);
        assertThat(factory.getScriptEngine().eval(script)).isEqualTo(204L);
      }
    } finally {
      server.stop(0);
    }
  }

  @Test
  void anUnknownWordInThePropertyIsAnErrorThatTheManagerCannotHide() {
    System.setProperty("magritte.allow", "files,network");
    ScriptEngine found = manager.getEngineByName("magritte");
    assertThatThrownBy(() -> found.eval("put 1"))
        .isInstanceOf(ScriptException.class)
        .hasMessageContainingAll("'network'", "magritte.allow", "files, programs and env");
  }

  private static List<String> awkwardTexts() {
    List<String> texts =
        new ArrayList<>(List.of("", "a b", "007", "1.50", "*", "\\u0041", "\\", "\"; crash \""));
    String alphabet = "\"'\\$%{}()[]#;|&<>!*=\n\r\t\0 un\u00a0\u201c\u2028\ufeff\ud83d";
    Random random = new Random(223);
    for (int i = 0; i < 300; i++) {
      StringBuilder text = new StringBuilder();
      for (int left = random.nextInt(8); left > 0; left--) {
        text.append(alphabet.charAt(random.nextInt(alphabet.length())));
      }
      texts.add(text.toString());
    }
    return texts;
  }
}
