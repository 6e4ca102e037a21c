package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.beamsmith.jupyter.BeamsmithExtension;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.synthesis.shaping.Goad;
import org.junit.jupiter.api.Test;

class EveryValueShowsTest {
  @Test
  void noClassThatANotebookImportsShowsAsAnAddress() throws ReflectiveOperationException {
    Field field = BeamsmithExtension.class.getDeclaredField("IMPORTS");
    field.setAccessible(true);
    List<?> imports = (List<?>) field.get(null);
    List<Class<?>> values =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.beamsmith")
                .stream()
                .filter(type -> imports.contains(type.getPackageName() + ".*"))
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> Modifier.isPublic(type.getModifiers()) && !type.isInterface())
                .filter(EveryValueShowsTest::isValue)
                .toList();
    assertThat(values).hasSizeGreaterThan(40);
    assertThat(values).filteredOn(EveryValueShowsTest::showsAnAddress).isEmpty();
  }

  @Test
  void aMethodThatHasNotRunNamesItsNextCall() {
    assertThat(Views.of(Goad.toward(Shape.sector(-0.5, 0.5))).get(0).text())
        .contains("For a result, call run(…).", "steps(…)");
  }

  @Test
  void aCutIsDrawnOverTheAngleThatItRunsThrough() {
    var field = AntennaArray.ring(6, 0.5).pattern();
    var down = Plot.db("").add("", field.cutAtPhiDeg(0));
    var round = field.cutAtThetaDeg(60);
    assertThat(down.chart().getXAxisTitle()).isEqualTo("θ (degrees)");
    assertThat(Plot.db("").add("", round).chart().getXAxisTitle()).isEqualTo("φ (degrees)");
    assertThat(down.add("", round).chart().getXAxisTitle()).isEqualTo("angle (degrees)");
  }

  @Test
  void lobesOnTheSphereHaveAColumnForEachAngle() {
    var lobes = AntennaArray.ring(6, 0.5).pattern().sidelobes();
    assertThat(Views.of(lobes).get(0).text()).contains("θ (deg)", "φ (deg)").doesNotContain("°");
  }

  @Test
  void textKeepsItsLines() {
    assertThat(Output.of("a\n<b>").html()).isEqualTo("<p>a<br>&lt;b&gt;</p>");
  }

  private static boolean isValue(Class<?> type) {
    return Arrays.stream(type.getDeclaredMethods())
        .anyMatch(m -> Modifier.isPublic(m.getModifiers()) && !Modifier.isStatic(m.getModifiers()));
  }

  private static boolean showsAnAddress(Class<?> type) {
    return Views.types().stream().noneMatch(viewed -> viewed.isAssignableFrom(type))
        && Arrays.stream(type.getMethods())
            .anyMatch(m -> m.getName().equals("toString") && m.getDeclaringClass() == Object.class);
  }
}
