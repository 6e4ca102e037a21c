package org.beamsmith;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.beamsmith");
  private static final List<String> LAYERS =
      List.of("numeric", "math", "pattern", "source", "synthesis", "io", "view", "jupyter");

  private static String[] packages(List<String> layers) {
    return layers.stream().map(name -> "org.beamsmith." + name + "..").toArray(String[]::new);
  }

  private static void forbid(List<String> layers, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(layers))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    for (int i = 1; i < LAYERS.size(); i++) {
      forbid(LAYERS.subList(0, i), packages(LAYERS.subList(i, LAYERS.size())));
    }
    slices().matching("org.beamsmith.pattern.(*)").should().beFreeOfCycles().check(CLASSES);
    slices().matching("org.beamsmith.synthesis.(*)").should().beFreeOfCycles().check(CLASSES);
  }

  /** Below the fields and masks that users hold, the code knows only their plain values. */
  @Test
  void noInternalPartOfPatternUsesTheClassesThatAreBuiltOnIt() {
    noClasses()
        .that()
        .resideInAPackage("org.beamsmith.pattern.*")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org.beamsmith.pattern.(FarField|PlanarField|SphereField|Mask|MaskFit)")
        .check(CLASSES);
  }

  @Test
  void filesChartsAndJupyterStayInTheirLayers() {
    forbid(LAYERS.subList(0, 5), "tech.tablesaw..", "java.nio.file..");
    forbid(LAYERS.subList(0, 6), "org.knowm..", "java.awt..");
    forbid(LAYERS.subList(0, 7), "org.dflib..");
  }
}
