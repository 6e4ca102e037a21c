package org.beamsmith.io.farfield;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.table.StatedFrequency;
import org.beamsmith.io.text.Comment;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.NumberRows;
import org.beamsmith.numeric.Limits;

/**
 * GRASP's spherical cuts, .cut. Each has a line of text, a line "V_INI V_INC V_NUM C ICOMP ICUT
 * NCOMP", and its rows. Unless the text says otherwise, the field is for 4 pi watts, so its square
 * is the directivity. Cuts over the same angles are one request. Frequencies follow one another
 * unmarked: a new one starts where a cut comes again.
 */
final class GraspCuts {
  private static final int THETA_PHI = 1;
  private static final int CIRCULAR = 2;
  private static final int LUDWIG = 3;
  private static final int ELLIPSE = 4;
  private static final int POWER = 9;

  /** A text that states what the levels are, as "a high gain horn" does not. */
  private static final Pattern LEVELS =
      Pattern.compile("reali[sz]ed.?gain|directivity|(?:^|\\b(?:is|are|as|in|to) |[:=(] ?)gain\\b");

  /** What the cuts of one request share. */
  private record Request(
      double start, double step, int count, int basis, boolean polar, int components) {}

  private GraspCuts() {}

  static void read(Lines lines, ScanCollector sweep) {
    NumberRows rows = new NumberRows(lines);
    Set<List<?>> seen = new HashSet<>();
    Map<Request, Scan> requests = new LinkedHashMap<>();
    List<Comment> text = new ArrayList<>();
    Optional<Measure> stated = Optional.empty();
    double hertz = 0;
    int first = 0;
    for (String line = lines.nextFilled(); line != null; line = lines.nextFilled()) {
      int count = rows.count(line);
      if (count == 4 || count == 6) {
        throw lines.problem(
            "this row belongs to no cut; a cut's count or its line of seven numbers is wrong");
      }
      if (count != 7) {
        Comment.keep(text, lines.number(), line);
        continue;
      }
      Request request = request(lines, rows);
      double fixed = rows.get(3);
      double titled = StatedFrequency.in(text);
      if (first == 0 || seen.contains(List.of(request, fixed)) || (titled > 0 && titled != hertz)) {
        requests.values().forEach(sweep::add);
        requests.clear();
        seen.clear();
        hertz = titled;
        first = lines.number();
      }
      seen.add(List.of(request, fixed));
      stated = measure(text).isPresent() ? measure(text) : stated;
      Scan scan = requests.get(request);
      if (scan == null) {
        scan = new Scan(lines.reading.source, hertz);
        scan.measure = stated.orElse(Measure.DIRECTIVITY);
        scan.assumed = stated.isEmpty();
        scan.label = "from line " + lines.number();
        scan.excitation = "line " + first;
        requests.put(request, scan);
      }
      samples(lines, rows, request, fixed, scan);
      text.clear();
    }
    if (!text.isEmpty() || first == 0) {
      throw lines.problem("the file is cut short: a cut has its title and no numbers");
    }
    requests.values().forEach(sweep::add);
  }

  private static Optional<Measure> measure(List<Comment> text) {
    return text.stream()
        .flatMap(line -> LEVELS.matcher(line.text()).results())
        .map(found -> Measure.named(found.group()))
        .min(Comparator.naturalOrder());
  }

  private static Request request(Lines lines, NumberRows rows) {
    double basis = rows.get(4);
    if (!List.of(THETA_PHI, CIRCULAR, LUDWIG, ELLIPSE, POWER).contains((int) Math.abs(basis))
        || basis != Math.rint(basis)) {
      throw lines.problem(
          "ICOMP is %s, which does not give the field; export theta and phi, circular or linear"
              + " components",
          basis);
    }
    return new Request(
        rows.get(0),
        rows.get(1),
        rows.whole(2, "V_NUM", Limits.DIRECTIONS),
        (int) basis,
        rows.whole(5, "ICUT", 2) == 1,
        Math.max(2, rows.whole(6, "NCOMP", 3)));
  }

  private static void samples(Lines lines, NumberRows rows, Request cut, double fixed, Scan scan) {
    // A negative ICOMP refers the components to axes that the file does not give.
    scan.polarised &= cut.basis() >= THETA_PHI && cut.basis() <= LUDWIG;
    for (int i = 0; i < cut.count(); i++) {
      rows.data(lines.nextAnnounced(), 2 * cut.components());
      if (cut.components() == 3
          && scan.measure.isGain()
          && Math.hypot(rows.get(4), rows.get(5)) > 0) {
        lines.reading.warn(
            "this is a near field, since it has a third component, which is skipped. It has no"
                + " gain, and if it is a planar cut its angles are really positions.");
        scan.measure = Measure.RELATIVE;
        scan.assumed = false;
      }
      double along = cut.start() + i * cut.step();
      double theta = cut.polar() ? along : fixed;
      double phi = cut.polar() ? fixed : along;
      Complex first = new Complex(rows.get(0), rows.get(1));
      Complex second = new Complex(rows.get(2), rows.get(3));
      switch (cut.basis()) {
        case THETA_PHI -> scan.add(lines.number(), theta, phi, first, second);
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
