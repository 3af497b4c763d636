package dev.magritte.library.support;

import dev.magritte.value.Crash;

/**
 * A library or a JDK module that an application may leave out. A command asks for its own before it
 * touches a class that needs it.
 */
public enum OptionalPart {
  XML("javax.xml.stream.XMLInputFactory", "java.xml", ""),
  HTTP("java.net.http.HttpClient", "java.net.http", ""),
  YAML(
      "org.snakeyaml.engine.v2.api.LoadSettings",
      "org.snakeyaml.engine",
      "org.snakeyaml:snakeyaml-engine:3.2"),
  TOML("org.tomlj.TomlParseOptions", "org.tomlj", "org.tomlj:tomlj:2.2.0");

  private final String sample;
  private final String module;
  private final String artifact;

  OptionalPart(String sample, String module, String artifact) {
    this.sample = sample;
    this.module = module;
    this.artifact = artifact;
  }

  /** Crashes, and says what to add, unless this part is there. */
  public void require(String command) {
    try {
      Class<?> found = Class.forName(sample, false, OptionalPart.class.getClassLoader());
      // The library may be on the class path while the engine is on the module path.
      OptionalPart.class.getModule().addReads(found.getModule());
    } catch (ClassNotFoundException | LinkageError absent) {
      throw new Crash("'" + command + "' needs " + advice(), absent);
    }
  }

  private String advice() {
    String option = "--add-modules " + module;
    return artifact.isEmpty()
        ? "the JDK's module " + module + "; add it to the application with " + option
        : "an optional library; add the dependency %s, and on the module path also %s"
            .formatted(artifact, option);
  }
}
