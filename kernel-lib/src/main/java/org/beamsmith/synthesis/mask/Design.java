package org.beamsmith.synthesis.mask;

import java.util.function.Consumer;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.PlanarArray;

/**
 * Designs a linear array to a {@link Mask}. The solver holds the peak, bands and nulls, and pushes
 * all ceilings down together. A mask that cannot be met gives the closest design.
 *
 * <pre>{@code
 * Design.to(mask).elements(16).spacing(0.5).solve()
 * Design.to(mask).elements(17).maxLength(9.744).minSpacing(0.5).equalAmplitudes().solve()
 * }</pre>
 */
public final class Design {
  static final int MOST_MOVING = 300;
  private static final int MOST_ELEMENTS = 600;

  private final Request request;

  private Design(Request request) {
    this.request = request;
  }

  /** A design with free complex currents, isotropic elements and half-wave spacing. */
  public static Design to(Mask mask) {
    return new Design(new Request(mask));
  }

  /** A design of the currents of a planar array, whose positions and element pattern are kept. */
  public static PlanarDesign planar(PlanarArray layout) {
    return new PlanarDesign(layout);
  }

  private Design with(Consumer<Request> change) {
    Request copy = request.copy();
    change.accept(copy);
    return new Design(copy);
  }

  /** The number of elements, or of places if the grid is to be thinned. */
  public Design elements(int elements) {
    return with(r -> r.elements = Check.count("elements", elements, 1, MOST_ELEMENTS));
  }

  /** A fixed, equal spacing in wavelengths. */
  public Design spacing(double spacing) {
    return with(r -> r.spacing = Check.positive("spacing", spacing));
  }

  /** Fixed positions in wavelengths, in any order. */
  public Design positions(double... positions) {
    Check.count("the number of positions", positions.length, 1, MOST_ELEMENTS);
    double[] z = Vectors.distinct(Check.finite("positions", positions));
    Check.that(z.length == positions.length, "positions holds the same value twice");
    return with(r -> r.positions = z);
  }

  /** Lets the elements move, with no gap under this many wavelengths. The default is 0.25. */
  public Design minSpacing(double minSpacing) {
    return with(r -> r.minSpacing = Check.positive("minSpacing", minSpacing));
  }

  /** Lets the elements move within this many wavelengths. The default is one for each gap. */
  public Design maxLength(double maxLength) {
    return with(r -> r.maxLength = Check.positive("maxLength", maxLength));
  }

  /** Fills only this many of the grid's places. */
  public Design thinnedTo(int elements) {
    return with(r -> r.thinnedTo = Check.count("thinnedTo", elements, 2, MOST_ELEMENTS));
  }

  /** Keeps the positions symmetric about the centre. */
  public Design symmetric() {
    return with(r -> r.symmetric = true);
  }

  /**
   * Equal amplitudes. The phases are the steering, with 180 degrees where the beam needs a sign.
   */
  public Design equalAmplitudes() {
    return with(r -> r.equalAmplitudes = true);
  }

  /** Equal amplitudes, each with a phase of its own. */
  public Design phaseOnly() {
    return equalAmplitudes().with(r -> r.freePhases = true);
  }

  /** The pattern of one element. The mask applies to the total pattern. */
  public Design element(ElementPattern element) {
    return with(r -> r.element = element);
  }

  /**
   * Bounds the root of the sum of the squared currents, with the beam at 0 dB. N equal currents in
   * a pencil beam have 1/sqrt(N). A bound keeps close spacing from going superdirective.
   */
  public Design maxCurrentNorm(double norm) {
    return with(
        r -> r.maxNorm = Check.range("norm", Check.positive("norm", norm), 0, Spec.LOOSEST_NORM));
  }

  /** Fits the mask's fields and ceilings by least squares, not by their worst error. */
  public Design leastSquares() {
    return with(r -> r.leastSquares = true);
  }

  /** The seed of a search's starts. The default is 0. */
  public Design seed(long seed) {
    return with(r -> r.seed = seed);
  }

  /** Multiplies the number of a search's starts, and so its time. The default is 1. */
  public Design effort(double effort) {
    return with(r -> r.effort = Check.range("effort", effort, 0.01, 10_000));
  }

  /** Finds the design. */
  public DesignResult solve() {
    try (Progress progress = Progress.start("Designing")) {
      return Planner.solve(request, progress);
    }
  }

  /**
   * The design with the fewest elements that meets the mask, up to the number given to {@link
   * #elements} (or 200). If none does, the closest one tried. A thinned grid keeps its places.
   */
  public DesignResult fewestElements() {
    boolean thinning = request.thinnedTo > 0;
    Check.that(
        thinning || request.positions.length == 0,
        "positions fixes the number of elements; add thinnedTo to choose among them");
    int most = thinning ? request.thinnedTo : request.elements > 0 ? request.elements : 200;
    if (request.maxLength > 0) {
      most = Math.min(most, 1 + (int) (request.maxLength / request.gap() + 1e-9));
    }
    int stride = thinning && request.symmetric ? 2 : 1;
    try (Progress progress = Progress.start("Looking for the fewest elements")) {
      return new Fewest(
              count ->
                  Planner.solve(
                      with(r -> {
                            r.thinnedTo = thinning ? count : 0;
                            r.elements = thinning ? r.elements : count;
                          })
                          .request,
                      progress),
              stride)
          .among(Math.max(2, most));
    }
  }
}
