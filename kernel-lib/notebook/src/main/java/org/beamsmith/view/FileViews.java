package org.beamsmith.view;

import static org.beamsmith.view.Views.pattern;
import static org.beamsmith.view.Views.view;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.PatternData;
import org.beamsmith.io.SParameters;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.pattern.SphereField;
import tech.tablesaw.api.Table;

/** How the contents of users' files are shown. */
final class FileViews {
  private FileViews() {}

  static void register() {
    view(PatternData.class, FileViews::patterns);
    view(
        SParameters.class,
        network -> List.of(Output.of(network.toString()), Output.of(ports(network))));
  }

  /** What a reader understood, if the value came straight from one; else nothing. */
  static List<Output> account(Object value) {
    return Reading.accountOf(value).map(Output::of).stream().toList();
  }

  private static List<Output> patterns(PatternData data) {
    Output account = Output.of(data.toString());
    if (data.wholeSphere().isEmpty()) {
      return List.of(account, Output.of(Tables.measures(data)), Output.of(pattern(data)));
    }
    SphereField sphere = data.sphere();
    return List.of(
        account, Output.of(Tables.measures(sphere)), Output.of(Plot.sphere("Pattern", sphere)));
  }

  /** Each port's match and strongest coupling, at the middle frequency. */
  private static Table ports(SParameters network) {
    double[] hertz = network.frequenciesHz();
    double middle = hertz[hertz.length / 2];
    Complex[][] matrix = network.at(middle);
    Rows rows =
        Tables.rows(
            "At " + Reading.megahertz(middle),
            "port",
            "reflection (dB)",
            "strongest coupling (dB)");
    for (int n = 0; n < matrix.length; n++) {
      int port = n;
      double coupling =
          IntStream.range(0, matrix.length)
              .filter(m -> m != port)
              .mapToDouble(m -> matrix[m][port].abs())
              .max()
              .orElse(Double.NaN);
      rows = rows.add(n + 1, Decibels.of(matrix[n][n].abs()), Decibels.of(coupling));
    }
    return rows.table();
  }
}
