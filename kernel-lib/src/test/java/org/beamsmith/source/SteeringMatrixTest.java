package org.beamsmith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.beamsmith.math.Matrix;
import org.beamsmith.pattern.Polarisation;
import org.junit.jupiter.api.Test;

/** The law: a steering matrix times the weights is the array's own field. */
class SteeringMatrixTest {
  private final Random random = new Random(1);

  private double[] values(int n, double from, double to) {
    return random.doubles(n, from, to).toArray();
  }

  @Test
  void ofALineAndAPlaneWithAnyElement() {
    for (ElementPattern element :
        new ElementPattern[] {ElementPattern.isotropic(), ElementPattern.cosine(1.5)}) {
      Matrix w = Matrix.complexNormal(9, 1, random);
      double[] u = values(20, -0.7, 0.7);
      double[] v = values(20, -0.7, 0.7);
      LinearArray line = LinearArray.at(values(9, -3, 3)).withElement(element).steeredTo(0.3);
      PlanarArray plane = PlanarArray.at(values(9, -2, 2), values(9, -2, 2)).withElement(element);
      for (int i = 0; i < u.length; i++) {
        var onLine = line.withWeights(w).pattern().at(u[i]);
        assertThat(line.steeringMatrix(u).times(w).get(i).subtract(onLine).abs()).isLessThan(1e-9);
        var onPlane = plane.withWeights(w).pattern().at(u[i], v[i]);
        assertThat(plane.steeringMatrix(u, v).times(w).get(i).subtract(onPlane).abs())
            .isLessThan(1e-9);
      }
    }
  }

  @Test
  void ofCoupledWires() {
    DipoleArray wires = DipoleArray.ring(4, 0.4).withModel(DipoleModel.thinWire(0.47, 0.001));
    AntennaArray array = AntennaArray.of(wires, 50).turnedDeg(30, 20, 10);
    Matrix w = Matrix.complexNormal(5, 1, random);
    double[] theta = values(20, 0, 180);
    double[] phi = values(20, 0, 360);
    Matrix total =
        array
            .steeringMatrix(theta, phi, Polarisation.LEFT)
            .times(w)
            .abs()
            .map(array.steeringMatrix(theta, phi, Polarisation.RIGHT).times(w).abs(), Math::hypot);
    Matrix round = wires.steeringMatrix(phi).times(w);
    for (int i = 0; i < theta.length; i++) {
      assertThat(total.at(i))
          .isCloseTo(array.withWeights(w).pattern().magnitude(theta[i], phi[i]), within(1e-9));
      assertThat(round.get(i).subtract(wires.withCurrents(w).pattern().at(phi[i])).abs())
          .isLessThan(1e-9);
    }
    assertThatThrownBy(() -> array.steeringMatrix(theta, phi)).hasMessageContaining("polarised");
  }
}
