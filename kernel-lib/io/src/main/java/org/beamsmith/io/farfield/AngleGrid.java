package org.beamsmith.io.farfield;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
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

/** The cuts and the sphere that samples at pairs of theta and phi give. */
public final class AngleGrid {
  /** A sweep in theta with this many samples is a cut in its own right. */
  private static final int FEWEST_THETAS = 5;

  private final String source;
  private final Scan scan;
  private final double[] theta;
  private final double[] phi;
  private final double[] magnitudes;
  private final Scan whole;
  private final Lazy<SphereField> sphere = new Lazy<>(this::interpolated);

  /** The cuts are from {@code scan}, and the sphere from {@code whole}. */
  AngleGrid(String source, Scan scan, Scan whole) {
    this.source = source;
    this.scan = scan;
    this.theta = scan.theta();
    this.phi = scan.phi();
    this.magnitudes = scan.magnitudes();
    this.whole = whole;
  }

  /** The field on the sphere. */
  public SphereField sphere() {
    return sphere.get();
  }

  private SphereField interpolated() {
    GridLayout layout = whole.layout();
    if (layout.lack().isPresent()) {
      throw new NoSuchMeasureException(
          source + " does not cover the sphere: " + layout.lack().get());
    }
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
    return grid.sphere(
        accepted > 0 ? OptionalDouble.of(accepted) : OptionalDouble.empty(),
        whole.measure == Measure.REALISED_GAIN ? OptionalDouble.of(1) : OptionalDouble.empty());
  }

  /** The cut in theta through the peak, unless the file's sweep through it is round phi. */
  FarField throughPeak(Reading reading) {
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
          whole.layout().lack().isEmpty() ? "; sphere() interpolates between them" : "");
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
