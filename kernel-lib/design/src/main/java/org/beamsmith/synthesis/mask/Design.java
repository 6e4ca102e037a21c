package org.beamsmith.synthesis.mask;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.problem.Settings;

/**
 * Designs an array to meet a {@link Mask}. The peak, shaped beams and nulls are constraints, and
 * the solver maximises the margin below the sidelobe limits. With {@link #forGain} those limits are
 * constraints too, and it maximises the gain. If the mask cannot be met, you get the closest
 * design. The array is linear unless you call {@link #on}, {@link #inDisc} or {@link #inRectangle}.
 *
 * <pre>{@code
 * Design.to(mask).elements(16).spacing(0.5).forGain().solve()
 * Design.to(mask).elements(17).maxLength(9.744).minSpacing(0.5).equalAmplitudes().solve()
 * Design.to(mask).on(AntennaArray.of(dipoles, 50)).overBand(0.98, 1.02).solve()
 * }</pre>
 */
public final class Design extends DesignOptions<Design> {
  private Design(Settings settings) {
    super(settings);
  }

  /**
   * Starts a design. The defaults are complex currents, isotropic elements and half-wave spacing.
   */
  public static Design to(Mask mask) {
    return new Design(new Settings(mask));
  }

  /** A shortcut for a pencil beam on a planar array, with one sidelobe limit outside the beam. */
  public static PlanarDesign planar(PlanarArray layout) {
    return new PlanarDesign(layout);
  }

  @Override
  Design with(Consumer<Settings> change) {
    return new Design(settings.with(change));
  }

  /** Designs the weights of any array, keeping its positions, element patterns and coupling. */
  public ArrayDesign on(AntennaArray array) {
    Check.that(settings.elements == 0, "elements cannot go with on(...): the array has its own");
    return new ArrayDesign(settings.with(s -> s.array = array));
  }

  /** Designs the weights of a planar array, keeping its positions and element pattern. */
  public ArrayDesign on(PlanarArray array) {
    return on(AntennaArray.of(array));
  }

  /** Designs the currents of a linear array, keeping its positions and element pattern. */
  public Design on(LinearArray array) {
    return positions(array.positions()).element(array.element());
  }

  /** Finds positions for this many elements in the x-y plane, within a radius in wavelengths. */
  public ArrayDesign inDisc(int elements, double radius) {
    return within(elements, Check.positive("radius", radius));
  }

  /** Finds positions in a centred rectangle, whose sides along x and y are in wavelengths. */
  public ArrayDesign inRectangle(int elements, double width, double height) {
    return within(elements, Check.positive("width", width), Check.positive("height", height));
  }

  private ArrayDesign within(int elements, double... outline) {
    return new ArrayDesign(
        settings.with(
            s -> {
              s.elements = Check.count("elements", elements, 2, MOST_ELEMENTS);
              s.outline = outline;
            }));
  }

  /** The number of elements, or of grid positions if the array is to be thinned. */
  public Design elements(int elements) {
    return with(s -> s.elements = Check.count("elements", elements, 1, MOST_ELEMENTS));
  }

  /** A fixed, equal spacing in wavelengths. */
  public Design spacing(double spacing) {
    return with(s -> s.spacing = Check.positive("spacing", spacing));
  }

  /** Fixed positions in wavelengths, in any order. Elements are then counted in ascending order. */
  public Design positions(double... positions) {
    Check.count("the number of positions", positions.length, 1, MOST_ELEMENTS);
    double[] z = Vectors.distinct(Check.finite("positions", positions));
    Check.that(z.length == positions.length, "positions contains the same value twice");
    return with(s -> s.positions = z);
  }

  /**
   * Optimises the positions too, within this total length in wavelengths. The default length is one
   * wavelength for each gap between elements.
   */
  public Design maxLength(double maxLength) {
    return with(s -> s.maxLength = Check.positive("maxLength", maxLength));
  }

  /** Fits the mask's fields and ceilings by least squares, not by their worst error. */
  public Design leastSquares() {
    return with(s -> s.leastSquares = true);
  }

  @Override
  public DesignResult solve() {
    return new DesignResult(solution());
  }

  /**
   * The design with the fewest elements that meets the mask, up to the number given to {@link
   * #elements} (or 200). If none does, the closest one tried. In a thinned array the grid stays the
   * same, and fewer of its positions are filled.
   */
  public DesignResult fewestElements() {
    boolean thinning = settings.thinnedTo > 0;
    Check.that(
        thinning || settings.positions.length == 0,
        "positions fixes the number of elements; add thinnedTo to choose among them");
    Check.that(
        thinning || settings.failed.length == 0,
        "withFailed cannot go with fewestElements: it needs an array of a known size");
    int most = thinning ? settings.thinnedTo : settings.elements > 0 ? settings.elements : 200;
    if (settings.maxLength > 0) {
      most = Math.min(most, 1 + (int) (settings.maxLength / settings.gap() + 1e-9));
    }
    int stride = thinning && settings.symmetric ? 2 : 1;
    try (Progress progress = Progress.start("Looking for the fewest elements")) {
      IntFunction<DesignResult> solver =
          count ->
              new DesignResult(
                  Solver.solve((thinning ? thinnedTo(count) : elements(count)).settings, progress));
      return new Fewest(solver, stride).among(Math.max(2, most));
    }
  }

  // Compiled programs look these up with Design as their type.

  @Override
  public Design minSpacing(double minSpacing) {
    return super.minSpacing(minSpacing);
  }

  @Override
  public Design thinnedTo(int elements) {
    return super.thinnedTo(elements);
  }

  @Override
  public Design symmetric() {
    return super.symmetric();
  }

  @Override
  public Design equalAmplitudes() {
    return super.equalAmplitudes();
  }

  @Override
  public Design phaseOnly() {
    return super.phaseOnly();
  }

  @Override
  public Design element(ElementPattern element) {
    return super.element(element);
  }

  @Override
  public Design maxCurrentNorm(double norm) {
    return super.maxCurrentNorm(norm);
  }

  @Override
  public Design seed(long seed) {
    return super.seed(seed);
  }

  @Override
  public Design effort(double effort) {
    return super.effort(effort);
  }
}
