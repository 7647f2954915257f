package io.lockstress;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.lockstress.cli.Main;
import io.lockstress.subject.ClassPath;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter().importPath(ClassPath.locationOf(Main.class));

  @Test
  void importsRunOneWay() {
    SlicesRuleDefinition.slices()
        .matching("io.lockstress.(**)")
        .should()
        .beFreeOfCycles()
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "algorithms, algorithms",
    "scenarios, scenarios",
    "results, results",
    "machinecode, results",
    "history, results",
    "subject, history results",
    "vm, subject results",
    "rewrite, vm subject history results scenarios",
    "objects, rewrite vm subject history results scenarios",
    "kinds, objects rewrite vm subject results scenarios",
    "targets, kinds subject results",
    "stress, rewrite subject results",
    "explore, objects vm rewrite subject history results",
    "report, subject results",
    "junit, api results"
  })
  void layerUsesOnly(String layer, String allowed) {
    String ours = "io\\.lockstress\\.(?!(" + layer + "|" + allowed.replace(' ', '|') + ")\\.).*";
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("io.lockstress." + layer + "..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(ours)
        .check(PRODUCT);
  }

  @Test
  void algorithmsUseOnlyTheJdk() {
    ArchRuleDefinition.classes()
        .that()
        .resideInAPackage("..algorithms..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("java..", "..algorithms..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void eachPackageSaysItsJob() {
    assertThat(
            PRODUCT.stream()
                .map(type -> Path.of("src/main/java", type.getPackageName().replace('.', '/')))
                .distinct()
                .filter(Files::isDirectory))
        .isNotEmpty()
        .allSatisfy(folder -> assertThat(folder.resolve("package-info.java")).isRegularFile());
  }
}
