package dev.magritte;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.magritte.common.MemberPolicy;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String API = "dev.magritte";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(API);

  @Test
  void packagesAreFreeOfCycles() {
    slices().matching(API + ".(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void scriptsCannotReachIntoAnyInternalPackage() {
    assertThat(CLASSES)
        .filteredOn(type -> !type.getPackageName().matches("dev\\.magritte(\\.common)?"))
        .isNotEmpty()
        .allMatch(type -> MemberPolicy.defaults().hides(type.reflect()));
  }

  @Test
  void internalsDoNotDependOnTheApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage(API)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(API)
        .check(CLASSES);
  }
}
