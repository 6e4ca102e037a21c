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
 * Designs an array to a {@link Mask}. The solver holds the peak, bands and nulls, and pushes all
 * ceilings down together; or, {@link #forGain}, holds them too. A mask that cannot be met gives the
 * closest design. The array is a line unless {@link #on} or {@link #inDisc} says otherwise.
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

  /** A design with free complex currents, isotropic elements and half-wave spacing. */
  public static Design to(Mask mask) {
    return new Design(new Settings(mask));
  }

  /** A short way to a pencil beam on a planar array, with a ceiling outside a disc. */
  public static PlanarDesign planar(PlanarArray layout) {
    return new PlanarDesign(layout);
  }

  @Override
  Design with(Consumer<Settings> change) {
    return new Design(settings.with(change));
  }

  /** The weights of any array, whose positions, patterns and coupling are kept. */
  public ArrayDesign on(AntennaArray array) {
    Check.that(settings.elements == 0, "elements cannot go with on(...): the array has its own");
    return new ArrayDesign(settings.with(s -> s.array = array));
  }

  /** The weights of a planar array. */
  public ArrayDesign on(PlanarArray array) {
    return on(AntennaArray.of(array));
  }

  /** The currents of a linear array, whose positions and element pattern are kept. */
  public Design on(LinearArray array) {
    return positions(array.positions()).element(array.element());
  }

  /** Places so many elements in the x-y plane, within a radius in wavelengths. */
  public ArrayDesign inDisc(int elements, double radius) {
    return within(elements, Check.positive("radius", radius));
  }

  /** Places so many elements in a centred rectangle, with sides along x and y in wavelengths. */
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

  /** The number of elements, or of places if the grid is to be thinned. */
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

  /** Lets the elements move within this many wavelengths. The default is one for each gap. */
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
   * #elements} (or 200). If none does, the closest one tried. A thinned grid keeps its places.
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
