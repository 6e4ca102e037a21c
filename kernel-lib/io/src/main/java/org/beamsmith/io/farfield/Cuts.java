package org.beamsmith.io.farfield;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.farfield.Scan.Plane;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.cut.Cues;
import org.beamsmith.pattern.cut.Sampled;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.pattern.sphere.FieldGrid;
import org.beamsmith.pattern.sphere.GridLayout;

/** The cuts, the sphere and the gain of a pattern that is read alone. */
public final class Cuts {
  /** A sweep in theta with this many samples is a cut in its own right. */
  private static final int FEWEST_THETAS = 5;

  private final Patterns patterns;
  private final String source;
  private final Scan scan;
  private final double[] theta;
  private final double[] phi;
  private final double[] magnitudes;
  private final Lazy<SphereField> sphere = new Lazy<>(this::interpolated);

  /** Checks the scale of the patterns. If it falls, they are only relative. */
  public Cuts(Patterns patterns) {
    this.patterns = patterns;
    this.source = patterns.reading.source;
    this.scan = patterns.samples;
    Check.that(scan.size() > 1, "%s has just one direction; a pattern needs two", source);
    if (!patterns.scaleHolds(1)) {
      scan.measure = Measure.RELATIVE;
      patterns.sphere.ifPresent(whole -> whole.measure = Measure.RELATIVE);
    }
    patterns.describe(scan);
    this.theta = scan.theta();
    this.phi = scan.phi();
    this.magnitudes = scan.magnitudes();
  }

  /** The stated gain of a planning tool's antenna, or else the highest sample, if it is a gain. */
  public OptionalDouble gainDbi() {
    return scan.statedDbi.isEmpty() && scan.measure.isGain()
        ? OptionalDouble.of(Decibels.of(Vectors.max(magnitudes)))
        : scan.statedDbi;
  }

  /** The only cut, a planning tool's first, or the one through the peak. It notes what there is. */
  public FarField mainCut() {
    Reading reading = patterns.reading;
    if (scan.axis != null) {
      patterns.kinds.forEach(
          cut -> reading.note("A cut of %s samples, over %s.", cut.size(), cut.angle));
      return lone(scan);
    }
    reading.note(
        "%s; %s.",
        scan.extent(), scan.polarised ? "complex, in both polarisations" : "with no polarisation");
    if (patterns.sphere.isEmpty()) {
      reading.note("It has cuts but no sphere(): %s.", scan.layout().lack().orElseThrow());
    } else if (Vectors.maxAbs(patterns.sphere.get().theta()) < 91) {
      reading.note("Beyond theta = 90 the field is taken to be zero, as over a ground plane.");
    }
    return throughPeak(reading);
  }

  private static FarField lone(Scan cut) {
    Axis axis = Objects.requireNonNull(cut.axis);
    return FarField.ofSamples(axis, cut.theta(), cut.alongTheta().toArray()).over(cut.angle);
  }

  /** One of a planning tool's cuts. */
  public FarField in(Plane plane) {
    require(
        scan.plane != Plane.NONE, "is not an MSI file; use pattern, cutAtPhiDeg or cutAtThetaDeg");
    Optional<Scan> cut = patterns.kinds.stream().filter(kind -> kind.plane == plane).findFirst();
    require(cut.isPresent(), "has no " + plane.name().toLowerCase(Locale.ROOT) + " cut");
    return lone(cut.orElseThrow());
  }

  private void require(boolean condition, String lack) {
    if (!condition) {
      throw new NoSuchMeasureException(source + " " + lack);
    }
  }

  /** These cuts, if the file gives both theta and phi. */
  public Cuts ofGrid() {
    require(scan.axis == null, "does not give both theta and phi; use pattern");
    return this;
  }

  /** The field on the sphere. */
  public SphereField sphere() {
    return sphere.get();
  }

  private SphereField interpolated() {
    Scan whole = patterns.sphere.orElse(scan);
    GridLayout layout = whole.layout();
    require(patterns.sphere.isPresent(), "does not cover the sphere: " + layout.lack().orElse(""));
    FieldGrid grid =
        whole.polarised
            ? FieldGrid.of(layout, whole.alongTheta(), whole.alongPhi())
            : FieldGrid.ofMagnitudes(layout, whole.magnitudes());
    double accepted =
        switch (whole.measure) {
          case REALISED_GAIN -> whole.accepted;
          case GAIN -> 1;
          case DIRECTIVITY -> whole.efficiency > 0 ? 1 / whole.efficiency : 0;
          case VOLTS, RELATIVE -> 0;
        };
    return new SphereField(
        grid.radiation(),
        accepted > 0 ? OptionalDouble.of(accepted) : OptionalDouble.empty(),
        whole.measure == Measure.REALISED_GAIN ? OptionalDouble.of(1) : OptionalDouble.empty());
  }

  /** The cut in theta through the peak, unless the file's sweep through it is round phi. */
  private FarField throughPeak(Reading reading) {
    double top = Vectors.max(magnitudes);
    int[] peaks =
        IntStream.range(0, theta.length)
            .filter(i -> magnitudes[i] >= top * (1 - 1e-6))
            .limit(8)
            .toArray();
    int peak = peaks[0];
    for (int i : peaks) {
      if (count(alongPhi(phi[i])) >= FEWEST_THETAS) {
        peak = i;
        break;
      }
    }
    long down = count(alongPhi(phi[peak]));
    boolean pole = same(theta[peak], 0) || same(theta[peak], 180);
    boolean round =
        down < 2 || (!pole && down < Math.min(FEWEST_THETAS, count(alongTheta(theta[peak]))));
    reading.note(
        "pattern() is the cut at %s = %s.",
        round ? "theta" : "phi", round ? theta[peak] : phi[peak]);
    return round ? atTheta(theta[peak]) : atPhi(phi[peak]);
  }

  private long count(IntToDoubleFunction along) {
    return IntStream.range(0, theta.length)
        .mapToDouble(along)
        .filter(a -> !Double.isNaN(a))
        .map(a -> a + 0.0)
        .distinct()
        .count();
  }

  private static boolean same(double a, double b) {
    return Math.abs(a - b - 360 * Math.rint((a - b) / 360)) < 1e-3;
  }

  private IntToDoubleFunction alongPhi(double phiDeg) {
    return i ->
        same(phi[i], phiDeg) ? theta[i] : same(phi[i], phiDeg + 180) ? -theta[i] : Double.NaN;
  }

  private IntToDoubleFunction alongTheta(double thetaDeg) {
    return i ->
        same(theta[i], thetaDeg) ? phi[i] : same(theta[i], -thetaDeg) ? phi[i] + 180 : Double.NaN;
  }

  /** The samples at one phi and its opposite, over theta. */
  public FarField atPhi(double phiDeg) {
    return cut("phiDeg", phiDeg, phi, alongPhi(phiDeg)).over("θ");
  }

  /** The samples at one theta, over phi. */
  public FarField atTheta(double thetaDeg) {
    return cut("thetaDeg", thetaDeg, theta, alongTheta(thetaDeg));
  }

  /**
   * The total field, with the phase of the component that is stronger on the cut. {@code along}
   * gives each sample's place on the cut, or NaN if it is not on it.
   */
  private FarField cut(String name, double value, double[] present, IntToDoubleFunction along) {
    if (count(along) < 2) {
      throw Check.failure(
          "%s is %s; %s has no cut there, only at %s%s",
          name,
          value,
          source,
          Reading.list(Arrays.stream(Vectors.distinct(present)).mapToObj(Text::number)),
          patterns.sphere.isPresent() ? "; sphere() interpolates between them" : "");
    }
    int[] on =
        IntStream.range(0, theta.length)
            .filter(i -> !Double.isNaN(along.applyAsDouble(i)))
            .toArray();
    Phasors lead =
        power(scan.alongTheta(), on) >= power(scan.alongPhi(), on)
            ? scan.alongTheta()
            : scan.alongPhi();
    // A direction that comes twice takes the first phase, or the two could cancel.
    Map<Double, Complex> values = new TreeMap<>();
    for (int i : on) {
      double angle = along.applyAsDouble(i);
      // From the far side of a pole, both unit vectors point the other way.
      double sign = scan.polarised && !same(present[i], value) ? -1 : 1;
      values.merge(
          angle - 360 * Math.floor(angle / 360) + 0.0,
          sized(lead.get(i).multiply(sign), magnitudes[i]),
          (a, b) -> sized(a, (a.abs() + b.abs()) / 2));
    }
    Check.that(values.size() > 1, "%s has just one direction at %s = %s", source, name, value);
    Sampled samples =
        new Sampled(
            Axis.PHI_DEG,
            values.keySet().stream().mapToDouble(a -> a).toArray(),
            Phasors.checked("values", values.values().toArray(Complex[]::new)));
    return new FarField(
        Axis.PHI_DEG,
        samples,
        Cues.aimedAt(0, Trust.HINT).withScatter(samples::scatterAt).knownAt(samples::covers),
        cut -> sphere().directivity());
  }

  private static double power(Phasors component, int[] on) {
    return IntStream.of(on).mapToDouble(i -> Math.pow(component.get(i).abs(), 2)).sum();
  }

  private static Complex sized(Complex phase, double magnitude) {
    return phase.abs() > 0 ? phase.divide(phase.abs()).multiply(magnitude) : new Complex(magnitude);
  }
}
