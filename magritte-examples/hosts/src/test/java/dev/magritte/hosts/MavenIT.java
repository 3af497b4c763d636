package dev.magritte.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.scripting.EvalMojo;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.ReflectionUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the goal of Maven's scripting plugin, with its parameters set as Maven sets them. */
class MavenIT {
  private static final String POM =
      """
      <project>
        <artifactId>shop</artifactId>
        <version>1.2-SNAPSHOT</version>
        <properties><port>8080</port></properties>
        <dependencies>
          <dependency><artifactId>tea</artifactId><version>1.0</version></dependency>
          <dependency><artifactId>milk</artifactId><version>2.0-SNAPSHOT</version></dependency>
        </dependencies>
      </project>
      """;

  @TempDir Path folder;
  private MavenProject project;

  @BeforeEach
  void readProject() throws Exception {
    project = new MavenProject(new MavenXpp3Reader().read(new StringReader(POM)));
    project.setFile(folder.resolve("pom.xml").toFile());
    project.getBuild().setDirectory(folder.toString());
  }

  @AfterEach
  void grantNothing() {
    System.clearProperty("magritte.allow");
  }

  @Test
  void aScriptReadsTheModelAndSetsProperties() throws Exception {
    eval(
        """
        names = [(for $project!dependencies | each (?d => put $d!artifactId))]
        $project!properties!setProperty uses (join , $names)
        $project!properties!setProperty next (add 1 $project!properties!port)
        """);
    assertThat(project.getProperties().getProperty("uses")).isEqualTo("tea,milk");
    assertThat(project.getProperties().getProperty("next")).isEqualTo("8081");
  }

  @Test
  void onlyACrashFailsTheBuild() throws Exception {
    String test = "for $project!dependencies | all (?d => not ends-with -SNAPSHOT $d!version)";
    eval(test);
    assertThatThrownBy(() -> eval(test + " || crash 'a dependency is a snapshot'"))
        .isInstanceOf(MojoExecutionException.class)
        .hasStackTraceContaining("a dependency is a snapshot");
  }

  @Test
  void aScriptFileWritesAFileOnceItIsGrantedFiles() throws Exception {
    String script = "put $project!version > $\"{$project!build!directory}/version.txt\"";
    Object file = Files.writeString(folder.resolve("stamp.mag"), script).toFile();
    assertThatThrownBy(() -> execute("scriptFile", file))
        .isInstanceOf(MojoExecutionException.class);
    System.setProperty("magritte.allow", "files");
    execute("scriptFile", file);
    assertThat(folder.resolve("version.txt")).hasContent("1.2-SNAPSHOT");
  }

  @Test
  void aScriptMakesAFolderAndWritesAFileWithItsChecksum() throws Exception {
    System.setProperty("magritte.allow", "files");
    eval(
        """
        out = (path-join $project!build!directory generated meta)
        make-folder $out
        file = (path-join $out version.txt)
        write-bytes $file (replace-matches '-SNAPSHOT$' '' $project!version)
        $project!properties!setProperty checksum (digest md5 (read-bytes $file))
        """);
    assertThat(folder.resolve("generated/meta/version.txt"))
        .hasContent("1.2")
        .hasDigest("MD5", project.getProperties().getProperty("checksum"));
  }

  private void eval(String script) throws Exception {
    execute("script", script);
  }

  private void execute(String parameter, Object value) throws Exception {
    EvalMojo goal = new EvalMojo();
    ReflectionUtils.setVariableValueInObject(goal, "engineName", "magritte");
    ReflectionUtils.setVariableValueInObject(goal, "project", project);
    ReflectionUtils.setVariableValueInObject(goal, parameter, value);
    goal.execute();
  }
}
