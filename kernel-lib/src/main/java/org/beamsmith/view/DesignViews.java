package org.beamsmith.view;

import static org.beamsmith.view.Views.view;

import java.util.List;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.synthesis.mask.DesignResult;
import org.beamsmith.synthesis.mask.PlanarResult;
import org.beamsmith.synthesis.mask.YieldResult;
import tech.tablesaw.api.Table;

/** How masks and designs are shown. */
final class DesignViews {
  private DesignViews() {}

  static void register() {
    view(Mask.class, mask -> List.of(Output.of(Plot.db("Mask").mask(mask))));
    view(MaskFit.class, fit -> againstMask(fit.toString(), fit));
    view(DesignResult.class, result -> againstMask(result.toString(), result.fit()));
    view(
        YieldResult.class,
        result ->
            List.of(
                Output.of(result.toString()), Output.of(Plot.envelopes("With errors", result))));
    view(
        PlanarResult.class,
        result -> List.of(Output.of(result.toString()), Output.of(Plot.uv("Pattern", result))));
  }

  private static List<Output> againstMask(String verdict, MaskFit fit) {
    return List.of(
        Output.of(verdict),
        Output.of(Tables.regions(fit)),
        Output.of(Plot.db("Against the mask").mask(fit.mask()).add("pattern", fit)));
  }

  static Table regions(MaskFit fit) {
    Rows rows = Tables.rows("", "region", "worst at u", "room (dB)", "status");
    fit.readings().stream()
        .filter(r -> r.limit().kind() != Limit.Kind.BETWEEN || !r.met())
        .forEach(
            r ->
                rows.add(
                    r.limit().name(),
                    Text.fixed(r.u(), 3),
                    Text.fixed(r.roomDb(), 2),
                    r.met() ? "met" : "MISSED"));
    return rows.table();
  }
}
