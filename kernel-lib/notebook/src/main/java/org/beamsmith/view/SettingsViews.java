package org.beamsmith.view;

import static org.beamsmith.view.Views.view;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.beamsmith.synthesis.loading.LoadSearch;
import org.beamsmith.synthesis.loading.MagnitudeTarget;
import org.beamsmith.synthesis.mask.Tolerances;
import org.beamsmith.synthesis.nulls.Elliott;
import org.beamsmith.synthesis.nulls.NullSearch;
import org.beamsmith.synthesis.shaping.Goad;
import org.beamsmith.synthesis.shaping.TrialAndError;
import org.beamsmith.synthesis.shaping.WoodwardLawson;
import org.beamsmith.synthesis.spacing.DensityTaper;
import org.beamsmith.synthesis.spacing.PositionSearch;

/** How a method that has not been run is shown: by the calls that it is waiting for. */
final class SettingsViews {
  private static final List<Class<?>> METHODS =
      List.of(
          DensityTaper.class,
          Elliott.class,
          Goad.class,
          LoadSearch.class,
          NullSearch.class,
          PositionSearch.class,
          Tolerances.class,
          TrialAndError.class,
          WoodwardLawson.class);

  private SettingsViews() {}

  static void register() {
    for (Class<?> type : METHODS) {
      view(type, method -> List.of(Output.of(waiting(type))));
    }
    view(MagnitudeTarget.class, target -> Views.of(target.shape()));
  }

  private static String waiting(Class<?> type) {
    String settings = calls(type, true, ", ");
    return type.getSimpleName()
        + " has not been run. For a result, call "
        + calls(type, false, " or ")
        + (settings.isEmpty() ? "." : ". Its settings are " + settings + ".");
  }

  /** The calls that give a changed copy, or else the others. */
  private static String calls(Class<?> type, boolean copying, String between) {
    return Arrays.stream(type.getDeclaredMethods())
        .filter(m -> Modifier.isPublic(m.getModifiers()) && !Modifier.isStatic(m.getModifiers()))
        .filter(m -> (m.getReturnType() == type) == copying && !m.getName().equals("toString"))
        .map(SettingsViews::call)
        .distinct()
        .sorted()
        .collect(Collectors.joining(between));
  }

  private static String call(Method method) {
    return method.getName() + (method.getParameterCount() == 0 ? "()" : "(…)");
  }
}
