package org.beamsmith.io.farfield;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.table.Remarks;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.NumberRows;
import org.beamsmith.numeric.Limits;

/**
 * GRASP's spherical cuts, .cut. Each has a line of text, a line "V_INI V_INC V_NUM C ICOMP ICUT
 * NCOMP", and its rows. The field is for 4 pi watts, so its square is the directivity. Frequencies
 * follow one another unmarked: a new pattern starts where a cut comes again.
 */
final class GraspCuts {
  private static final int THETA_PHI = 1;
  private static final int CIRCULAR = 2;
  private static final int LUDWIG = 3;
  private static final int ELLIPSE = 4;
  private static final int POWER = 9;

  private record Cut(
      double start,
      double step,
      int count,
      double fixed,
      int basis,
      boolean polar,
      int components) {}

  private GraspCuts() {}

  static void read(Lines lines, ScanCollector sweep) {
    NumberRows rows = new NumberRows(lines);
    Set<Cut> seen = new HashSet<>();
    Remarks text = new Remarks(lines.reading.source);
    boolean titled = false;
    Scan scan = null;
    for (String line = lines.next(); line != null; line = lines.next()) {
      int count = rows.count(line);
      if (count == 4 || count == 6) {
        throw lines.problem(
            "this row belongs to no cut; a cut's count or its line of seven numbers is wrong");
      }
      if (count != 7) {
        text.add(lines.number(), line);
        titled |= count != 0;
        continue;
      }
      Cut cut = cut(lines, rows);
      double hertz = text.frequencyHz();
      if (scan == null || seen.contains(cut) || (hertz > 0 && hertz != scan.hertz)) {
        if (scan != null) {
          sweep.add(scan);
        }
        scan = new Scan(lines.reading.source, hertz);
        scan.measure = Scan.Measure.DIRECTIVITY;
        scan.label = "from line " + lines.number();
        seen.clear();
      }
      seen.add(cut);
      samples(lines, rows, cut, scan);
      text = new Remarks(lines.reading.source);
      titled = false;
    }
    if (titled || scan == null) {
      throw lines.problem("the file is cut short: a cut has its title and no numbers");
    }
    sweep.add(scan);
  }

  private static Cut cut(Lines lines, NumberRows rows) {
    double basis = rows.get(4);
    if (!List.of(THETA_PHI, CIRCULAR, LUDWIG, ELLIPSE, POWER).contains((int) Math.abs(basis))
        || basis != Math.rint(basis)) {
      throw lines.problem(
          "ICOMP is %s, which does not give the field; export theta and phi, circular or linear"
              + " components",
          basis);
    }
    return new Cut(
        rows.get(0),
        rows.get(1),
        rows.whole(2, "V_NUM", Limits.DIRECTIONS),
        rows.get(3),
        (int) basis,
        rows.whole(5, "ICUT", 2) == 1,
        Math.max(2, rows.whole(6, "NCOMP", 3)));
  }

  private static void samples(Lines lines, NumberRows rows, Cut cut, Scan scan) {
    if (cut.components() == 3) {
      lines.reading.note("The third, radial component is skipped.");
    }
    // A negative ICOMP refers the components to axes that the file does not give.
    scan.polarised &= cut.basis() >= THETA_PHI && cut.basis() <= LUDWIG;
    for (int i = 0; i < cut.count(); i++) {
      String line = lines.next();
      while (line != null && line.isBlank()) {
        line = lines.next();
      }
      if (line == null) {
        throw lines.problem(
            "the cut announces %s rows, but the file is cut short after %s", cut.count(), i);
      }
      rows.data(line, 2 * cut.components());
      double along = cut.start() + i * cut.step();
      double theta = cut.polar() ? along : cut.fixed();
      double phi = cut.polar() ? cut.fixed() : along;
      Complex first = new Complex(rows.get(0), rows.get(1));
      Complex second = new Complex(rows.get(2), rows.get(3));
      switch (cut.basis()) {
        case THETA_PHI ->
            scan.add(
                lines.number(), theta, phi, rows.get(0), rows.get(1), rows.get(2), rows.get(3));
        case LUDWIG -> scan.addLudwig(lines.number(), theta, phi, first, second);
        // The right hand is (co - j cross) / sqrt 2, and the left its conjugate.
        case CIRCULAR ->
            scan.addLudwig(
                lines.number(),
                theta,
                phi,
                first.add(second).divide(Math.sqrt(2)),
                second.subtract(first).multiply(Complex.I).divide(Math.sqrt(2)));
        default -> {
          double other = Math.abs(cut.basis()) == POWER ? 0 : second.abs();
          scan.add(lines.number(), theta, phi, Math.hypot(first.abs(), other), 0, 0, 0);
        }
      }
    }
  }
}
