package org.beamsmith.synthesis;

/** Why an iterative method stopped. */
public enum Outcome {
  /** It met its tolerance. */
  CONVERGED,

  /** It took all the steps that it was given. */
  OUT_OF_STEPS,

  /** Its error grew. */
  DIVERGED,

  /** Two elements met or passed each other. */
  ELEMENTS_CROSSED,

  /** Its equations had no unique solution. */
  SINGULAR
}
