package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.support.GenericXmlApplicationContext;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.scripting.ScriptCompilationException;
import org.springframework.scripting.support.StandardScriptEvaluator;
import org.springframework.scripting.support.StaticScriptSource;

class RealHostsIT {
  @TempDir Path folder;

  public interface Greeter {
    String greet(String name);
  }

  @Test
  void antRunsAScriptTask() throws Exception {
    Project project =
        ant(
            """
            $project!setProperty greeting $"{$who} {($project!getProperty app.version)} {$self!taskName}"
            $self!log done
            """);
    project.executeTarget("main");
    assertThat(project.getProperty("greeting")).isEqualTo("tea 1.2 script");
  }

  @Test
  void antFindsItsOwnExceptionAndShowsOurs() throws Exception {
    Project failing = ant("$project!executeTarget broken");
    assertThatThrownBy(() -> failing.executeTarget("main"))
        .isInstanceOf(BuildException.class)
        .hasMessage("out of tea");
    Project crashing = ant("fliter 1");
    assertThatThrownBy(() -> crashing.executeTarget("main"))
        .isInstanceOf(BuildException.class)
        .hasMessageContaining("no command named 'fliter'");
  }

  @Test
  void springEvaluatesOnManyThreads() throws Exception {
    StandardScriptEvaluator evaluator = new StandardScriptEvaluator(getClass().getClassLoader());
    evaluator.setLanguage("magritte");
    Object product = evaluator.evaluate(new StaticScriptSource("mul 3 $n"), Map.of("n", 14));
    assertThat(product).isEqualTo(42L);
    evaluator.setGlobalBindings(Map.of("rate", 3));
    StaticScriptSource price = new StaticScriptSource("total = (mul $rate $n); put $total");
    assertThat(Fixture.<Object>onThreads(4, n -> evaluator.evaluate(price, Map.of("n", n))))
        .containsExactly(0L, 3L, 6L, 9L);
    assertThatThrownBy(() -> evaluator.evaluate(new StaticScriptSource("crash no")))
        .isInstanceOf(ScriptCompilationException.class)
        .hasStackTraceContaining("1:1: no");
  }

  @Test
  void springsStandardScriptFactoryMakesBeansFromFunctionsAndFromObjects() throws Exception {
    String function = "(greet ?name) = str 'hi ' $name";
    for (String script : List.of(function, "{ " + function + " }")) {
      Path file = Files.writeString(folder.resolve("greeter.mag"), script);
      String beans =
          """
          <beans xmlns="http://www.springframework.org/schema/beans"
                 xmlns:lang="http://www.springframework.org/schema/lang">
            <lang:std id="greeter" script-source="%s" script-interfaces="%s"/>
          </beans>
          """
              .formatted(file.toUri(), Greeter.class.getName());
      try (GenericXmlApplicationContext spring = new GenericXmlApplicationContext()) {
        spring.setValidating(false);
        spring.load(new ByteArrayResource(beans.getBytes(StandardCharsets.UTF_8)));
        spring.refresh();
        assertThat(spring.getBean("greeter", Greeter.class).greet("Ada")).isEqualTo("hi Ada");
      }
    }
  }

  @Test
  void log4jFiltersWithAScript() throws Exception {
    Path log = folder.resolve("app.log");
    Path configuration =
        Files.writeString(
            folder.resolve("log4j2.xml"),
            """
            <Configuration status="warn">
              <ScriptFilter onMatch="NEUTRAL" onMismatch="DENY">
                <Script name="calm" language="magritte">eq $nil $throwable</Script>
              </ScriptFilter>
              <Appenders>
                <File name="file" fileName="LOG">
                  <PatternLayout pattern="%m%n"/>
                  <ScriptFilter onMatch="ACCEPT" onMismatch="DENY">
                    <Script name="orders" language="magritte">
                      starts-with order $logEvent!message!formattedMessage
                    </Script>
                  </ScriptFilter>
                </File>
              </Appenders>
              <Loggers><Root level="info"><AppenderRef ref="file"/></Root></Loggers>
            </Configuration>
            """
                .replace("LOG", log.toString()));
    System.setProperty("log4j2.Script.enableLanguages", "magritte");
    try (LoggerContext log4j = new LoggerContext("test", null, configuration.toUri())) {
      log4j.start();
      Logger logger = log4j.getLogger("shop");
      logger.info("order {} paid", 7);
      logger.info("heartbeat");
      logger.error("order 8 failed", new IllegalStateException());
    } finally {
      System.clearProperty("log4j2.Script.enableLanguages");
    }
    assertThat(Files.readAllLines(log)).containsExactly("order 7 paid");
  }

  private Project ant(String script) throws Exception {
    Path build =
        Files.writeString(
            folder.resolve("build.xml"),
            """
            <project>
              <property name="who" value="tea"/>
              <property name="app.version" value="1.2"/>
              <target name="broken"><fail message="out of tea"/></target>
              <target name="main"><script language="magritte"><![CDATA[SCRIPT]]></script></target>
            </project>
            """
                .replace("SCRIPT", script));
    Project project = new Project();
    project.init();
    ProjectHelper.configureProject(project, build.toFile());
    return project;
  }
}
