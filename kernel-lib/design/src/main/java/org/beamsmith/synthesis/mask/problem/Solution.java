package org.beamsmith.synthesis.mask.problem;

/**
 * What a method found.
 *
 * @param best the design
 * @param unknowns what may be changed to refine it
 * @param bound the certificate: no design costs less than this; 0 if none is known
 * @param proven whether the design is as good as that, to within the method's tolerance
 * @param note what the user should know of how the method ended; often empty
 */
public record Solution(
    Evaluation best, Unknowns unknowns, double bound, boolean proven, String note) {
  /** A design within this factor, 0.02 dB, of the lower bound is called optimal. */
  public static final double PROOF = 1.0023;

  /** The best design found, with no certificate. */
  public static Solution found(Evaluation best, Unknowns unknowns) {
    return new Solution(best, unknowns, 0, false, "");
  }

  /** A design with a lower bound on the cost of any. */
  public static Solution bounded(Evaluation best, Unknowns unknowns, double bound) {
    return new Solution(best, unknowns, bound, best.held && best.cost <= bound * PROOF, "");
  }

  /** The problem that the design was judged by. */
  public Problem problem() {
    return best.problem;
  }

  /** With a further remark. */
  public Solution noting(String remark) {
    return new Solution(best, unknowns, bound, proven, (note + " " + remark).strip());
  }

  /** For a design that is still the plain taper it started as: says why, if it misses the mask. */
  public Solution asPlainTaper() {
    return best.marginDb() >= 0 || !best.held || best.candidate.map().size() == 1
        ? this
        : noting(
            (proven ? "No weights do" : "No weights were found that do")
                + " better than this plain taper; check whether a grating lobe, or the beam's"
                + " mirror image, falls in a sidelobe region.");
  }

  /** The better of two. */
  public static Solution better(Solution a, Solution b) {
    return Evaluation.better(a.best, b.best).equals(a.best) ? a : b;
  }
}
