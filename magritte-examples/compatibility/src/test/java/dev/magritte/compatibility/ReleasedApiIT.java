package dev.magritte.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import dev.magritte.jsr223.MagritteScriptEngineFactory;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the packages that each released jar exports with those of today's jar. */
class ReleasedApiIT {
  record Jars(Path released, Path today) {
    @Override
    public String toString() {
      return released.getFileName().toString();
    }
  }

  static List<Jars> jars() throws IOException, URISyntaxException {
    List<Jars> jars = new ArrayList<>();
    for (Release release : Release.all()) {
      jars.add(new Jars(release.jar("magritte-core"), jarOf(Engine.class)));
      jars.add(new Jars(release.jar("magritte-jsr223"), jarOf(MagritteScriptEngineFactory.class)));
    }
    return jars;
  }

  @ParameterizedTest
  @MethodSource("jars")
  void theModuleKeepsItsNameExportsAndServices(Jars jars) {
    ModuleDescriptor released = moduleOf(jars.released());
    ModuleDescriptor today = moduleOf(jars.today());
    assertThat(today.name()).isEqualTo(released.name());
    assertThat(today.exports()).containsAll(released.exports());
    assertThat(today.provides()).containsAll(released.provides());
  }

  @ParameterizedTest
  @MethodSource("jars")
  void programsStillLinkAndCompile(Jars jars) {
    List<JApiClass> classes = compare(jars);
    assertThat(classes).as("the classes that %s exports", jars).isNotEmpty();
    List<JApiClass> broken = new ArrayList<>(classes);
    broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
    assertThat(broken.stream().map(JApiClass::getFullyQualifiedName))
        .as(() -> report(jars, broken))
        .isEmpty();
  }

  private static List<JApiClass> compare(Jars jars) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    // With one class path for both, a released class could be given today's superclass.
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(List.of(jars.released().toString()));
    options.setNewClassPath(List.of(jars.today().toString()));
    for (ModuleDescriptor.Exports exported : moduleOf(jars.released()).exports()) {
      // The flag leaves out subpackages, which are internal.
      options.getFilters().getIncludes().add(new JavadocLikePackageFilter(exported.source(), true));
    }
    List<JApiClass> classes =
        new JarArchiveComparator(options).compare(archive(jars.released()), archive(jars.today()));
    // A class counts as changed for its package-private members too, until they are filtered out.
    Options visible = Options.newDefault();
    visible.setAccessModifier(AccessModifier.PROTECTED);
    new OutputFilter(visible).filter(classes);
    return classes;
  }

  private static String report(Jars jars, List<JApiClass> broken) {
    Options options = Options.newDefault();
    options.setOldArchives(List.of(archive(jars.released())));
    options.setNewArchives(List.of(archive(jars.today())));
    options.setOutputOnlyModifications(true);
    return new StdoutOutputGenerator(options, new ArrayList<>(broken)).generate();
  }

  private static JApiCmpArchive archive(Path jar) {
    return new JApiCmpArchive(jar.toFile(), moduleOf(jar).rawVersion().orElseThrow());
  }

  private static ModuleDescriptor moduleOf(Path jar) {
    assertThat(jar).isRegularFile();
    return ModuleFinder.of(jar).findAll().iterator().next().descriptor();
  }

  private static Path jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
