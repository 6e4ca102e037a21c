package org.beamsmith.io.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.farfield.Patterns;
import org.beamsmith.io.farfield.Scan;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.farfield.ScanCollector;
import org.beamsmith.io.text.Hints;
import org.beamsmith.io.text.Kind;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Units;
import org.beamsmith.pattern.sphere.FieldGrid;
import org.beamsmith.pattern.sphere.GridLayout;
import org.beamsmith.source.model.Network;

/**
 * The ports' patterns at one frequency, each scaled to the realised gain for a wave incident on its
 * port, with all phases about one origin. Files are read one at a time.
 */
public final class EmbeddedPorts {
  /** Sums over a coarse grid can be this much too high. */
  private static final double QUADRATURE_SLACK = 1.2;

  private static final double ACCEPTED_SLACK = 0.02;

  public final List<FieldGrid> grids = new ArrayList<>();

  /** The frequency of the patterns, or else that of the matrix that was used. */
  public final double hertz;

  /** The frequencies that every file has. */
  public final List<Double> shared = new ArrayList<>();

  public final Network network;

  private final Reading account;
  private final Hints hints;
  private final String matrixFile;
  private final String firstFile;
  private final Scan first;
  private final GridLayout layout;
  private final double[] solidAngles;
  private final Phasors[] inPhase;
  private final List<String> doubtful = new ArrayList<>();
  private double separatePower;
  private boolean originsKnown = true;

  /** Reads the files, in the order of the ports. The account gathers what they have in common. */
  public EmbeddedPorts(List<Path> files, Networks matrices, Reading account) {
    this.account = account;
    this.hints = account.hints;
    this.matrixFile = matrices.reading.source;
    this.firstFile = Lines.name(files.get(0));
    Check.that(
        files.size() == 1 || matrices.ports() % files.size() == 0,
        "%s has %s ports, but %s pattern files are given; give one for each port, in order",
        matrixFile,
        matrices.ports(),
        files.size());
    ScanCollector sweep = read(files.get(0));
    this.first = sweep.chosen().get(0);
    this.hertz = first.hertz > 0 ? first.hertz : unstated(matrices);
    this.network = matrices.at(hertz);
    this.layout = new GridLayout(first.theta(), first.phi());
    this.solidAngles = solidAngles(first);
    this.inPhase = new Phasors[] {new Phasors(first.size()), new Phasors(first.size())};
    Arrays.stream(sweep.frequencies()).forEach(shared::add);
    for (int k = 0; k < files.size(); k++) {
      take(k == 0 ? sweep : read(files.get(k)), files.size(), matrices.ports());
    }
    if (!matrices.lists(hertz)) {
      account.note(
          "The S-matrix is interpolated between the two frequencies nearest %s.",
          Reading.megahertz(hertz));
    }
    account.note("%s.", Patterns.extent(first));
    checkOrder(files);
    checkPower();
  }

  private ScanCollector read(Path file) {
    return Lines.read(
        file,
        hints,
        lines -> {
          Kind kind = Kind.of(lines);
          Check.that(
              kind != Kind.MSI && kind != Kind.ANT,
              "%s is %s, which has no phase; export the complex far field",
              Lines.name(file),
              kind.title);
          return ScanCollector.of(lines, kind);
        });
  }

  private double unstated(Networks matrices) {
    Check.that(
        hints.frequencyHz() > 0 || matrices.hertz().length == 1,
        "%s states no frequency, and %s has %s; pass ReadOptions.create().frequencyHz(...)",
        firstFile,
        matrixFile,
        Reading.megahertz(matrices.hertz()));
    return hints.frequencyHz() > 0 ? hints.frequencyHz() : matrices.hertz()[0];
  }

  private void take(ScanCollector sweep, int files, int ports) {
    List<Scan> scans = sweep.chosen();
    Check.that(
        scans.size() * files == ports,
        "%s has %s ports, but %s pattern %s given, and %s holds %s at this frequency; give one"
            + " pattern for each port, in order",
        matrixFile,
        ports,
        files,
        files == 1 ? "file is" : "files are",
        sweep.reading.source,
        scans.size());
    double[] own = sweep.frequencies();
    shared.removeIf(f -> Arrays.stream(own).noneMatch(g -> Math.abs(f - g) <= 1e-5 * f));
    for (Scan scan : scans) {
      refuseMismatch(sweep.reading.source, scan);
      if (scan.volts && hints.watts() > 0) {
        scan.relateTo(hints.watts(), Measure.REALISED_GAIN);
      }
      if (scan.accepted > 0 && Math.abs(scan.accepted - accepted(grids.size())) > ACCEPTED_SLACK) {
        doubtful.add(sweep.reading.source);
      }
      Complex factor = toIncidentWave(sweep.reading.source, scan, grids.size());
      double[] phase = pathLengths(scan, grids.size(), ports);
      Phasors[] field = {scan.alongTheta(), scan.alongPhi()};
      for (int c = 0; c < field.length; c++) {
        for (int i = 0; i < scan.size(); i++) {
          field[c].multiply(i, factor.getReal(), factor.getImaginary());
        }
        if (phase.length > 0) {
          field[c].turn(phase, 1);
        }
        inPhase[c].add(1, 0, field[c]);
      }
      separatePower += radiated(field);
      grids.add(FieldGrid.of(layout, field[0], field[1]));
    }
    if (grids.size() == scans.size()) {
      Patterns.describe(sweep.reading, first);
      sweep.reading.notes().forEach(note -> account.note("%s: %s", firstFile, note));
    }
  }

  private void refuseMismatch(String file, Scan scan) {
    Check.that(
        scan.polarised,
        "%s does not give complex E-theta and E-phi over theta and phi, which are needed to add the"
            + " ports' fields; export those, or Ludwig's third components (Horiz and Verti, or L3X"
            + " and L3Y)",
        file);
    Check.that(
        layout.lack().isEmpty(),
        "%s does not cover the sphere: %s",
        firstFile,
        layout.lack().orElse(""));
    Check.that(
        Math.abs(scan.hertz - first.hertz) <= 1e-5 * first.hertz,
        "the frequencies differ: %s is at %s, and %s at %s",
        firstFile,
        Reading.megahertz(first.hertz),
        file,
        Reading.megahertz(scan.hertz));
    if (scan.size() != first.size()
        || Vectors.maxAbs(Vectors.plus(scan.theta(), -1, first.theta())) > 1e-3
        || Vectors.maxAbs(Vectors.plus(scan.phi(), -1, first.phi())) > 1e-3) {
      throw Check.failure(
          "the grids differ, in their angles or their order: %s has %s, and %s has %s",
          firstFile, Patterns.extent(first), file, Patterns.extent(scan));
    }
    Check.that(
        scan.axes.equals(first.axes),
        "%s and %s have different axes; export every port in one coordinate system",
        firstFile,
        file);
    Check.that(
        scan.position.equals(first.position) || !hints.origins().isEmpty(),
        "%s gives the position %s, and %s gives %s; say where each one's phase is referred to with"
            + " ReadOptions.create().phaseOriginsMetres(x, y, z), all zeros for one origin",
        firstFile,
        first.position,
        file,
        scan.position);
  }

  /**
   * What a scan is multiplied by to be the field of a unit wave into a port, the others matched.
   */
  private Complex toIncidentWave(String file, Scan scan, int port) {
    if (scan.measure == Measure.REALISED_GAIN) {
      return Complex.ONE;
    }
    Complex reflection = network.scattering[port].get(port);
    if (scan.current != null) {
      // The port's current is a (1 - S) / sqrt(Z0), whatever drives it, and the power is |a|^2 / 2.
      account.note("Each incident wave is found from its port's current and reflection.");
      Complex wave =
          scan.current
              .multiply(Math.sqrt(network.ohms[port]))
              .divide(Complex.ONE.subtract(reflection));
      Check.that(
          scan.watts > 0 && wave.abs() > 0 && !wave.isInfinite(),
          "%s: the port takes no power",
          file);
      return wave.reciprocal().multiply(Math.sqrt(2 * scan.watts));
    }
    account.note(
        "Phases are taken to be from the incident waves, as generators with matched impedances give"
            + " them.");
    if (scan.watts > 0 && hints.watts() > 0) {
      return new Complex(Math.sqrt(scan.watts / hints.watts()));
    }
    Check.that(
        scan.measure != Measure.RELATIVE,
        "%s does not say what power its field is for; export realised gain, or if it is in peak"
            + " volts pass ReadOptions.create().incidentWatts(...)",
        file);
    double efficiency =
        scan.measure == Measure.GAIN
            ? 1
            : scan.efficiency > 0 ? scan.efficiency : hints.efficiency();
    Check.that(
        efficiency > 0,
        "%s gives directivity, which does not tell the losses; export realised gain, or pass"
            + " ReadOptions.create().efficiency(...), 1 if there are none",
        file);
    double accepted = accepted(port);
    Check.that(accepted > 0, "%s says that port %s accepts no power", matrixFile, port + 1);
    account.note(
        "Gains are taken to be over the power that all ports together accept, and scaled by the"
            + " S-matrix.");
    return new Complex(Math.sqrt(efficiency * accepted));
  }

  /** The share of a wave into one port that leaves by no port. */
  private double accepted(int port) {
    return 1
        - Arrays.stream(network.scattering)
            .mapToDouble(row -> Math.pow(row.get(port).abs(), 2))
            .sum();
  }

  /** Sorting names as text puts port 10 before port 2. */
  private void checkOrder(List<Path> files) {
    List<String> names = files.stream().map(Lines::name).toList();
    List<String> shortestFirst =
        names.stream().sorted(Comparator.comparingInt(String::length)).toList();
    if (names.equals(names.stream().sorted().toList())
        && !names.equals(shortestFirst)
        && names.stream().map(name -> name.replaceAll("\\d", "")).distinct().count() == 1) {
      account.warn("the files are in the order of their names as text, not of their numbers.");
    }
    if (!doubtful.isEmpty()) {
      account.warn(
          "the accepted power in %s is not what the S-matrix gives. Check the order of the"
              + " ports.",
          Reading.list(doubtful.stream()));
    }
  }

  /** In wavelengths towards each direction, from the common origin to the pattern's own. */
  private double[] pathLengths(Scan scan, int port, int ports) {
    boolean passed = !hints.origins().isEmpty();
    originsKnown &= passed || scan.origin != null;
    if (passed) {
      Check.size("the phase origins", hints.origins().get(0).length, ports, "port");
    }
    double[] metres =
        passed
            ? Vectors.of(3, c -> hints.origins().get(c)[port])
            : Objects.requireNonNullElse(scan.origin, new double[3]);
    if (Vectors.maxAbs(metres) == 0) {
      return new double[0];
    }
    Check.that(
        passed || scan.axes.isEmpty(),
        "the patterns have turned axes and their own origins; export them about the global axes");
    account.note("Each pattern's phase is moved from its own origin to the common one.");
    double[] at = Vectors.map(metres, length -> Units.wavelengths(length, hertz));
    return Vectors.of(
        scan.size(),
        i -> {
          double theta = Math.toRadians(scan.theta()[i]);
          double phi = Math.toRadians(scan.phi()[i]);
          return Math.sin(theta) * (at[0] * Math.cos(phi) + at[1] * Math.sin(phi))
              + at[2] * Math.cos(theta);
        });
  }

  /** Rough shares of the sphere, good enough to tell a factor of two. */
  private static double[] solidAngles(Scan scan) {
    double[] sines = Vectors.map(scan.theta(), theta -> Math.abs(Math.sin(Math.toRadians(theta))));
    return Vectors.times(sines, (Vectors.maxAbs(scan.theta()) < 91 ? 0.5 : 1) / Vectors.sum(sines));
  }

  private double radiated(Phasors[] field) {
    double sum = 0;
    for (Phasors component : field) {
      for (int i = 0; i < solidAngles.length; i++) {
        sum +=
            solidAngles[i]
                * (component.re[i] * component.re[i] + component.im[i] * component.im[i]);
      }
    }
    return sum;
  }

  /**
   * No array radiates more than it is fed. Patterns that are each about their own element are
   * nearly alike, so added as they are they would.
   */
  private void checkPower() {
    int ports = grids.size();
    double together = radiated(inPhase);
    Check.that(
        originsKnown
            || ports == 1
            || together < QUADRATURE_SLACK * ports
            || together < 0.8 * ports * separatePower,
        "the patterns are nearly alike in phase, and together would radiate %s times the power fed"
            + " to them, so each seems to be about its own element, as HFSS exports an array's;"
            + " pass ReadOptions.create().phaseOriginsMetres(x, y, z)",
        Math.rint(10 * together / ports) / 10);
    double worst = Math.max(together, separatePower) / ports;
    if (worst > QUADRATURE_SLACK) {
      account.warn(
          "these patterns can radiate %s times the incident power. Check their power and"
              + " their phase origins.",
          Math.rint(10 * worst) / 10);
    }
    if (!originsKnown) {
      account.note("The files do not state a phase origin; they are taken to share one.");
    }
  }
}
