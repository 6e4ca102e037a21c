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
