package org.beamsmith.io.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.farfield.Patterns;
import org.beamsmith.io.farfield.Scan;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.farfield.ScanCollector;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Units;
import org.beamsmith.pattern.sphere.FieldGrid;
import org.beamsmith.source.model.Network;

/**
 * The ports' patterns at one frequency, each scaled to the realised gain for a wave incident on its
 * port, with all phases about one origin. Files are read one at a time.
 */
public final class EmbeddedPorts {
  /**
   * Phase centres within this many wavelengths of their mean, as an RMS, are at one point. Coupled
   * dipoles 0.15 to 0.7 wavelengths apart give under 0.1 about their own origins, and over 0.15
   * about a common one.
   */
  private static final double ONE_POINT = 0.1;

  /** Two patterns that correlate by more than this are not two polarisations or modes. */
  private static final double ALIKE = 0.5;

  private static final double ACCEPTED_SLACK = 0.02;

  public final List<FieldGrid> grids = new ArrayList<>();

  /** The frequency of the patterns, or else that of the matrix that was used. */
  public final double hertz;

  public final Network network;

  private final Reading account;
  private final Networks matrices;
  private final List<double[]> passedOrigins;
  private final String matrixFile;
  private final String firstFile;
  private final Scan first;

  /** The frequencies that every file has. */
  private final List<Double> shared = new ArrayList<>();

  private boolean originsKnown = true;

  /** Reads the files, in the order of the ports. The account gathers what they have in common. */
  public EmbeddedPorts(List<Path> files, Networks matrices, Reading account) {
    this.account = account;
    this.matrices = matrices;
    this.passedOrigins = account.use(Option.ORIGINS);
    passedOrigins.forEach(x -> Check.size("the phase origins", x.length, matrices.ports(), "port"));
    this.matrixFile = matrices.reading.source;
    this.firstFile = Lines.name(files.get(0));
    ScanCollector sweep = read(files.get(0));
    List<Patterns> chosen = sweep.chosen();
    this.first = sphere(chosen.get(0));
    this.hertz = first.hertz > 0 ? inFull(first.hertz) : unstated();
    this.network = matrices.real(hertz);
    Arrays.stream(sweep.frequencies()).forEach(shared::add);
    take(sweep, chosen, files.size());
    for (Path file : files.subList(1, files.size())) {
      sweep = read(file).laidOutLike(first);
      take(sweep, sweep.chosen(), files.size());
    }
    if (matrices.listed(hertz).isEmpty()) {
      account.note(
          "The S-matrix is interpolated between the two frequencies nearest %s.",
          Reading.megahertz(hertz));
    }
    account.note("%s.", first.extent());
    checkOrder(files);
    checkOrigins();
  }

  /** The other frequencies that every pattern file has. */
  public List<Double> otherFrequencies() {
    return shared.stream()
        .filter(f -> f > 0 && f != first.hertz)
        .map(this::inFull)
        .filter(f -> f != hertz)
        .distinct()
        .toList();
  }

  private ScanCollector read(Path file) {
    return Lines.read(file, account.of(file), ScanCollector::of);
  }

  /**
   * NEC prints 1176.45 MHz as 1176.5. The user or the Touchstone file may have the other digits.
   */
  private double inFull(double printed) {
    double passed = account.use(Option.HERTZ);
    double other = Reading.sameFrequency(passed, printed) ? passed : printed;
    double listed = matrices.listed(other).orElse(other);
    return Stream.of(printed, other, listed)
        .max(Comparator.comparing(f -> Text.format("%.9e", f).replaceAll("0*e.*", "").length()))
        .orElseThrow();
  }

  private double unstated() {
    double passed = account.use(Option.HERTZ);
    Check.that(
        passed > 0 || matrices.hertz().length == 1,
        "%s states no frequency, and %s has %s; pass ReadOptions.create().frequencyHz(...)",
        firstFile,
        matrixFile,
        Reading.megahertz(matrices.hertz()));
    return passed > 0 ? passed : matrices.hertz()[0];
  }

  private void take(ScanCollector sweep, List<Patterns> scans, int files) {
    int ports = matrices.ports();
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
    shared.removeIf(f -> Arrays.stream(own).noneMatch(g -> Reading.sameFrequency(f, g)));
    for (Patterns patterns : scans) {
      Scan scan = sphere(patterns);
      refuseMismatch(sweep.reading.source, scan);
      patterns.scaleHolds(accepted(grids.size()));
      patterns.describe(scan);
      if (scan.accepted > 0 && Math.abs(scan.accepted - accepted(grids.size())) > ACCEPTED_SLACK) {
        sweep.reading.warn(
            "its accepted power is not what the S-matrix gives. Check the order of the ports.");
      }
      Complex factor = toIncidentWave(sweep.reading.source, scan, grids.size());
      for (Phasors component : List.of(scan.alongTheta(), scan.alongPhi())) {
        component.multiply(factor.getReal(), factor.getImaginary());
      }
      moveToCommonOrigin(scan, grids.size());
      grids.add(FieldGrid.of(scan.layout(), scan.alongTheta(), scan.alongPhi()));
    }
    sweep.reading.notes().stream()
        .filter(note -> grids.size() == scans.size() || note.startsWith("Warning"))
        .forEach(note -> account.note("%s: %s", sweep.reading.source, note));
  }

  private static Scan sphere(Patterns patterns) {
    Scan scan = patterns.sphere.orElse(patterns.samples);
    String file = patterns.reading.source;
    Check.that(
        scan.polarised,
        "%s has no phase or no polarisation over theta and phi, and both are needed to add the"
            + " ports' fields; export complex E-theta and E-phi, or Ludwig's third components"
            + " (Horiz and Verti, or L3X and L3Y)",
        file);
    Check.that(
        patterns.sphere.isPresent(),
        "%s does not cover the sphere: %s",
        file,
        scan.layout().lack().orElse(""));
    return scan;
  }

  private void refuseMismatch(String file, Scan scan) {
    Check.that(
        Reading.sameFrequency(scan.hertz, first.hertz),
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
          firstFile, first.extent(), file, scan.extent());
    }
    Check.that(
        scan.axes.equals(first.axes),
        "%s and %s have different axes; export every port in one coordinate system",
        firstFile,
        file);
    Check.that(
        scan.position.equals(first.position) || !passedOrigins.isEmpty(),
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
    if (scan.watts > 0 && account.use(Option.WATTS) > 0) {
      return new Complex(Math.sqrt(scan.watts / account.use(Option.WATTS)));
    }
    Check.that(
        scan.measure.isGain(),
        "%s does not say what power its field is for; export realised gain, or if it is in peak"
            + " volts pass ReadOptions.create().incidentWatts(...)",
        file);
    double efficiency = scan.measure == Measure.GAIN ? 1 : scan.efficiency;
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
  }

  private void moveToCommonOrigin(Scan scan, int port) {
    boolean passed = !passedOrigins.isEmpty();
    originsKnown &= passed || scan.origin != null;
    double[] metres = passed ? Vectors.of(3, c -> passedOrigins.get(c)[port]) : scan.origin;
    if (metres == null || Vectors.maxAbs(metres) == 0) {
      return;
    }
    Check.that(
        passed || scan.axes.isEmpty(),
        "the patterns have turned axes and their own origins; export them about the global axes");
    account.note("Each pattern's phase is moved from its own origin to the common one.");
    double[] at = Vectors.map(metres, length -> Units.wavelengths(length, hertz));
    double[] paths = new double[scan.size()];
    for (int i = 0; i < paths.length; i++) {
      Direction d = Direction.ofDeg(Math.IEEEremainder(scan.theta()[i], 360), scan.phi()[i]);
      paths[i] = d.x() * at[0] + d.y() * at[1] + d.z() * at[2];
    }
    scan.alongTheta().turn(paths, 1);
    scan.alongPhi().turn(paths, 1);
  }

  /**
   * Patterns about one origin have their phase centres spread as the elements are. Patterns that
   * are each about their own element have them all at one point, however lossy they are.
   */
  private void checkOrigins() {
    double spread = spread(n -> grids.get(n).centre());
    if (!passedOrigins.isEmpty()) {
      IntFunction<double[]> origin =
          n -> Vectors.of(3, c -> Units.wavelengths(passedOrigins.get(c)[n], hertz));
      double inFiles = spread(n -> Vectors.plus(grids.get(n).centre(), -1, origin.apply(n)));
      if (spread(origin) > ONE_POINT && inFiles > Math.max(ONE_POINT, spread(origin) / 2)) {
        account.warn(
            "the phases show that the patterns already share an origin, so phaseOriginsMetres moves"
                + " each element a second time.");
      }
    } else if (grids.size() > 1 && spread < ONE_POINT) {
      String doubt =
          "every port's phase centre is at one point, so each pattern may be about its own element,"
              + " as HFSS exports an array's; pass ReadOptions.create().phaseOriginsMetres(x, y,"
              + " z), all zeros if they do share an origin";
      boolean alike =
          grids.stream().skip(1).anyMatch(grid -> correlation(grids.get(0), grid) > ALIKE);
      Check.that(originsKnown || !alike, "the patterns are nearly alike, and %s", doubt);
      if (alike || !originsKnown) {
        account.warn("%s.", doubt);
      }
    } else if (!originsKnown) {
      account.note(
          "The files do not state a phase origin; their phase centres lie apart, so they are taken"
              + " to share one.");
    }
  }

  /** The RMS distance of the ports' points from their mean. */
  private double spread(IntFunction<double[]> point) {
    int ports = grids.size();
    double[] mean =
        Vectors.of(3, c -> Vectors.sum(Vectors.of(ports, n -> point.apply(n)[c])) / ports);
    return Matrix.of(ports, 3, (n, c) -> point.apply(n)[c] - mean[c]).norm() / Math.sqrt(ports);
  }

  private static double correlation(FieldGrid a, FieldGrid b) {
    Matrix x = column(a.samples().parts());
    Matrix y = column(b.samples().parts());
    return x.dot(y).abs() / (x.norm() * y.norm());
  }

  private static Matrix column(double[][] parts) {
    return Matrix.column(
        new Phasors(Vectors.join(parts[0], parts[2]), Vectors.join(parts[1], parts[3])).toArray());
  }
}
