package org.beamsmith.view.live;

import java.util.List;
import java.util.Map;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.view.chart.Shades;
import org.beamsmith.view.chart.Surface;

/** The frames of a pattern in three dimensions. */
final class SolidPanel {
  private SolidPanel() {}

  static Json json(List<String> titles, List<Surface> frames) {
    Surface last = frames.get(frames.size() - 1);
    return Json.fill(
        "solid.json",
        Map.of(
            "titles", titles,
            "solids", frames.stream().map(SolidPanel::frame).toList(),
            "floorDb", last.floorDb(),
            "home", List.of(Surface.AZIMUTH_DEG, Surface.ELEVATION_DEG),
            "shades", Shades.STOPS,
            "legend", Json.fill("shades.json", Map.of("title", "level (dB)"))));
  }

  private static Map<String, Object> frame(Surface surface) {
    return Map.of(
        "thetas", Json.numbers(surface.thetasDeg(), 2),
        "phis", Json.numbers(surface.phisDeg(), 2),
        "tenths", Json.numbers(Vectors.times(surface.levelsDb(), -10), 0),
        "elements", Json.numbers(surface.elements(), 3),
        "floor", surface.floorDb());
  }
}
