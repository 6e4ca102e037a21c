package org.beamsmith.view;

import static org.beamsmith.view.Views.pattern;
import static org.beamsmith.view.Views.view;

import java.util.List;
import org.beamsmith.pattern.SphereRadiator;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;

/** How arrays and their elements are shown. */
final class ArrayViews {
  private ArrayViews() {}

  static void register() {
    view(
        ElementPattern.class,
        element ->
            List.of(
                Output.of(
                    Plot.xy(
                            "Element pattern: " + element,
                            "u (direction cosine)",
                            "field amplitude")
                        .curve("", -1, 1, element::at))));
    view(
        LinearArray.class,
        array ->
            List.of(
                Output.of(Tables.elements(array)),
                Output.of(Plot.layout(array)),
                Output.of(pattern(array))));
    view(AntennaArray.class, ArrayViews::inSpace);
    view(
        SphereRadiator.class,
        source ->
            List.of(Output.of(Tables.measures(source)), Output.of(Plot.sphere("Pattern", source))));
    view(Sweep.class, sweep -> List.of(Output.of(sweep.table()), Output.of(sweep.gain())));
    view(DipoleArray.class, dipoles -> List.of(Output.of(Plot.layout(dipoles))));
    view(
        PlanarArray.class,
        array ->
            List.of(
                Output.of(Tables.measures(array)),
                Output.of(Plot.layout(array)),
                Output.of(Plot.uv("Pattern", array))));
  }

  private static List<Output> inSpace(AntennaArray array) {
    return List.of(
        Output.of(Tables.measures(array).setName(array.toString())),
        Output.of(Plot.sphere("Pattern", array)));
  }
}
