package dev.magritte.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A line of {@code releases.txt}, and where the files of that release are. */
record Release(String version, String commit) {
  static List<Release> all() throws IOException {
    List<Release> releases =
        Files.readAllLines(Path.of("releases.txt")).stream()
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .map(line -> line.split(" ", 2))
            .map(words -> new Release(words[0], words[1]))
            .toList();
    assertThat(releases).as("the lines of releases.txt").isNotEmpty();
    return releases;
  }

  /** Returns the files that end so. There must be some, or a check would pass on nothing. */
  static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> files = all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
      assertThat(files).as("the %s files of %s", ending, folder).isNotEmpty();
      return files;
    }
  }

  /** Returns the folder in which {@code build-releases} has unpacked and built the commit. */
  Path sources() {
    return Path.of("target", "releases", commit);
  }

  Path jar(String artifact) {
    return sources().resolve(Path.of(artifact, "target", artifact + "-" + version + ".jar"));
  }

  Path fixtures(String kind) {
    return Path.of("fixtures", version, kind);
  }

  @Override
  public String toString() {
    return version;
  }
}
