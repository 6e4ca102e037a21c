package org.beamsmith.view;

import static org.beamsmith.view.Views.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.synthesis.mask.ArrayResult;
import org.beamsmith.synthesis.mask.DesignOptions;
import org.beamsmith.synthesis.mask.DesignReport;
import org.beamsmith.synthesis.mask.DesignResult;
import org.beamsmith.synthesis.mask.GainCurve;
import org.beamsmith.synthesis.mask.PlanarDesign;
import org.beamsmith.synthesis.mask.PlanarResult;
import org.beamsmith.synthesis.mask.YieldResult;
import org.beamsmith.view.chart.MaskOutline;
import org.beamsmith.view.chart.Style;
import tech.tablesaw.api.Table;

/** How masks and designs are shown. */
final class DesignViews {
  private DesignViews() {}

  static void register() {
    view(
        Mask.class,
        mask ->
            List.of(
                mask.scale().onSphere()
                    ? Output.of(limits(mask))
                    : Output.of(Plot.db("Mask").mask(mask))));
    view(MaskFit.class, fit -> againstMask(fit.toString(), fit));
    view(DesignResult.class, result -> againstMask(result.toString(), result.fit()));
    view(ArrayResult.class, result -> onSphere(result, result.pattern()));
    view(PlanarResult.class, result -> onSphere(result, result.pattern().sphere()));
    view(DesignOptions.class, design -> List.of(new Output(design.toString(), "", "")));
    view(PlanarDesign.class, design -> List.of(new Output(design.toString(), "", "")));
    view(
        GainCurve.class,
        curve ->
            List.of(
                Output.of(curve.toString()),
                Output.of(
                    Plot.xy("What low sidelobes cost", "highest ceiling (dB)", "gain (dBi)")
                        .joinedDots("", curve.levelsDb(), curve.gainsDbi()))));
    view(
        YieldResult.class,
        result ->
            List.of(
                Output.of(result.toString()), Output.of(Plot.envelopes("With errors", result))));
  }

  private static List<Output> againstMask(String verdict, MaskFit fit) {
    List<Output> words = List.of(Output.of(verdict), Output.of(regions(fit, "margin (dB)")));
    return fit.mask().scale().onSphere()
        ? words
        : Style.plus(
            words, Output.of(Plot.db("Against the mask").mask(fit.mask()).add("pattern", fit)));
  }

  private static List<Output> onSphere(DesignReport result, SphereField field) {
    List<Output> outputs = againstMask(result.toString(), result.fit());
    Mask.Scale scale = result.fit().mask().scale();
    double floorDb =
        10
            * Math.floor(
                (MaskOutline.lowestDb(result.fit().mask()) - Math.max(0, result.marginDb()) - 15)
                    / 10);
    HeatMap map =
        scale == Mask.Scale.UV ? Plot.uv("Pattern", field) : Plot.sphere("Pattern", field);
    return scale.onSphere()
        ? Style.plus(outputs, Output.of(map.floorDb(floorDb).against(result.fit())))
        : outputs;
  }

  private static Table limits(Mask mask) {
    Rows rows = Tables.rows("Mask", "region");
    mask.limits().stream()
        .filter(limit -> limit.kind() != Limit.Kind.BETWEEN)
        .forEach(limit -> rows.add(limit.name()));
    return rows.table();
  }

  /** Directions are on the scale that the mask was given on. */
  static Table regions(MaskFit fit, String marginHeading) {
    Mask.Scale scale = fit.mask().scale();
    List<String> headers = new ArrayList<>(List.of("region"));
    scale.names().forEach(name -> headers.add("worst at " + name));
    headers.addAll(List.of(marginHeading, "status"));
    Rows rows = Tables.rows("", headers.toArray(String[]::new));
    for (MaskFit.Reading reading : fit.readings()) {
      if (reading.limit().kind() != Limit.Kind.BETWEEN || !reading.met()) {
        List<Object> cells = new ArrayList<>(List.of(reading.limit().name()));
        Arrays.stream(scale.coordinates(reading.direction())).forEach(x -> cells.add(rounded(x)));
        cells.addAll(List.of(rounded(reading.roomDb()), reading.met() ? "met" : "MISSED"));
        rows.add(cells.toArray());
      }
    }
    return rows.table();
  }

  /** Rounding error in a margin of zero would otherwise set the whole column in powers of ten. */
  private static double rounded(double value) {
    return Math.rint(value * 1e3) / 1e3 + 0.0;
  }
}
