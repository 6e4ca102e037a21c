package org.beamsmith.source;

import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.math.Matrix;

/** Builds a steering matrix from the array's responses, one direction at a time. */
final class SteeringMatrix {
  private final IntFunction<Complex[]> responses;
  private Complex[] latest = new Complex[0];

  private SteeringMatrix(IntFunction<Complex[]> responses) {
    this.responses = responses;
  }

  /** The transpose is made, since a matrix is filled a column at a time. */
  static Matrix of(int directions, int ports, IntFunction<Complex[]> responses) {
    return Matrix.complex(ports, directions, new SteeringMatrix(responses)::entry).transpose();
  }

  private Complex entry(int port, int direction) {
    if (port == 0) {
      latest = responses.apply(direction);
    }
    return latest[port];
  }
}
