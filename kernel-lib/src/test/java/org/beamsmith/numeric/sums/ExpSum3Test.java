package org.beamsmith.numeric.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.junit.jupiter.api.Test;

class ExpSum3Test {
  private static final double TOLERANCE = 1e-11;

  private static void assertAgrees(Phasors got, double[][] r, Phasors c, double[][] u) {
    Complex[] currents = c.toArray();
    assertThat(got.size()).isEqualTo(u[0].length);
    for (int k = 0; k <= 30; k++) {
      int i = (int) ((got.size() - 1L) * k / 30);
      Complex plain =
          Samplers.plainSum(
              currents, n -> r[0][n] * u[0][i] + r[1][n] * u[1][i] + r[2][n] * u[2][i]);
      assertThat(got.get(i).subtract(plain).abs())
          .isLessThan(TOLERANCE * Vectors.sum(c.magnitudes()));
    }
  }

  private static double[][] directions(double[] thetaDeg, double[] phiDeg) {
    int n = phiDeg.length;
    double[] theta = Vectors.of(thetaDeg.length * n, i -> Math.toRadians(thetaDeg[i / n]));
    double[] phi = Vectors.of(theta.length, i -> Math.toRadians(phiDeg[i % n]));
    return new double[][] {
      Vectors.of(phi.length, i -> Math.sin(theta[i]) * Math.cos(phi[i])),
      Vectors.of(phi.length, i -> Math.sin(theta[i]) * Math.sin(phi[i])),
      Vectors.map(theta, Math::cos)
    };
  }

  private static void assertEveryPathAgrees(double[][] r, Phasors c, double[] theta, double[] phi) {
    double[][] u = directions(theta, phi);
    ExpSum3 sum = new ExpSum3(r[0], r[1], r[2], c);
    Cluster cluster = new Cluster(r, c);
    Rings rings =
        Rings.grid(Vectors.map(theta, t -> t / 360), Vectors.map(phi, p -> p / 360)).orElseThrow();
    assertAgrees(sum.atAnglesDeg(theta, phi), r, c, u);
    assertAgrees(sum.at(u[0], u[1], u[2]), r, c, u);
    assertAgrees(cluster.shifted(cluster.series().on(rings), u), r, c, u);
    assertAgrees(cluster.shifted(new SphereInterpolant(cluster).at(u), u), r, c, u);
    ExpSum3.Magnitude magnitude = sum.magnitude();
    for (int i = 0; i < u[0].length; i += 1 + u[0].length / 20) {
      assertThat(magnitude.at(u[0][i], u[1][i], u[2][i]))
          .isCloseTo(sum.at(u[0][i], u[1][i], u[2][i]).abs(), within(TOLERANCE * sum.scale()));
    }
  }

  @Property(seed = "3", tries = 30)
  void everyPathAgreesWithThePlainSumOnLinesPlanesAndSolids(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(1 << (1 + random.nextInt(9)));
    double[][] r = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double extent = random.nextInt(4) == 0 ? 0 : 9 * random.nextDouble();
      double offset = random.nextBoolean() ? -extent / 2 : 20 * random.nextGaussian();
      r[axis] = Vectors.of(n, i -> offset + extent * random.nextDouble());
    }
    double step =
        360.0 / (random.nextBoolean() ? 1 + random.nextInt(200) : random.nextDouble(2, 200));
    double first = random.nextBoolean() ? 0 : -180 * random.nextDouble();
    double[] phi =
        Vectors.of(2 + (int) (400 * random.nextDouble(0.1, 1) / step), j -> first + j * step);
    double[] theta = Vectors.join(random.doubles(20, 0, 180).toArray(), 0, 90, 180);
    assertEveryPathAgrees(r, Samplers.currents(random, n), theta, phi);
  }

  @Property(seed = "4", tries = 30)
  void aLatticeGivesThePlainSumWhateverItsWeightsGapsAndOrder(@ForAll long seed) {
    Random random = new Random(seed);
    int columns = 1 + random.nextInt(20);
    int rows = 1 + random.nextInt(20);
    boolean whole = random.nextBoolean();
    double stagger = whole || random.nextBoolean() ? 0 : 0.25;
    double offset = random.nextBoolean() ? 0 : 3;
    // A whole lattice has separable weights. The others have gaps, and places that repeat.
    List<Integer> sites = new ArrayList<>();
    for (int n = 0; n < columns * rows; n++) {
      sites.add(whole ? n : random.nextInt(columns * rows));
    }
    Collections.shuffle(sites, random);
    int n = sites.size();
    double[][] r = {
      Vectors.of(
          n,
          i ->
              0.5 * (sites.get(i) % columns - columns / 2)
                  + stagger * (sites.get(i) / columns % 2)),
      Vectors.of(n, i -> offset + 0.75 * (sites.get(i) / columns - rows / 2)),
      Vectors.of(n, i -> offset)
    };
    Phasors factors = Samplers.currents(random, columns + rows);
    Phasors c =
        Phasors.of(
            n,
            i ->
                factors
                    .get(sites.get(i) % columns)
                    .multiply(factors.get(columns + sites.get(i) / columns)));
    assertEveryPathAgrees(r, c, Vectors.spaced(0, 180, 19), Vectors.spaced(-180, 180, 37));
    Rings rings = new Rings(new double[] {0.03, 0.2}, 0, 12, 12);
    r[2] = new double[n];
    assertAgrees(FoldedLattice.of(r[0], r[1], c).orElseThrow().on(rings), r, c, rings.directions());
  }

  @Test
  void theWorstCaseForAFlatSeriesIsOneCorner() {
    for (double half : new double[] {0.3, 2, 7.75, 20}) {
      double[][] r = {{half, -half, 0.1}, {half, -half, 0.7 * half}, {0, 0, 0}};
      Phasors c = Phasors.of(3, n -> n == 0 ? Complex.ONE : Complex.ZERO);
      assertEveryPathAgrees(r, c, Vectors.spaced(0, 90, 31), Vectors.spaced(0, 360, 78));
    }
  }

  @Test
  void theWorstCaseForTheSeriesIsOneCornerOfManyElements() {
    Random random = new Random(5);
    double[][] r = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      r[axis] = Vectors.of(3000, n -> n == 0 ? 5 : n == 1 ? -5 : random.nextDouble(-5, 5));
    }
    Phasors c = Phasors.of(3000, n -> n == 0 ? Complex.ONE : Complex.ZERO);
    assertEveryPathAgrees(r, c, Vectors.spaced(0, 180, 19), Vectors.spaced(0, 360, 37));
  }

  @Test
  void unequalStepsOfPhiAndVectorsOffTheSphereAreSummedRightly() {
    Random random = new Random(6);
    double[][] r = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      r[axis] = random.doubles(900, -1, 1).toArray();
    }
    Phasors c = Samplers.currents(random, 900);
    ExpSum3 sum = new ExpSum3(r[0], r[1], r[2], c);
    double[] theta = Vectors.spaced(0, 180, 91);
    double[] phi = Vectors.of(120, j -> 3 * j + (j == 60 ? 1e-6 : 0));
    double[][] u = directions(theta, phi);
    assertAgrees(sum.atAnglesDeg(theta, phi), r, c, u);
    u[2] = Vectors.times(u[2], 1.001);
    assertAgrees(sum.at(u[0], u[1], u[2]), r, c, u);
    assertThat(sum.atAnglesDeg(new double[0], phi).size()).isZero();
  }

  @Test
  void anyEqualStepsOfPhiGiveThePlainSum() {
    Random random = new Random(8);
    double[][] r = {
      random.doubles(200, -6, 6).toArray(), random.doubles(200, -5, 7).toArray(), new double[200]
    };
    Phasors c = Samplers.currents(random, 200);
    double[] theta = Vectors.spaced(0, 90, 5);
    for (double[] phi :
        new double[][] {
          Vectors.spaced(0, 360, 500),
          Vectors.spaced(170, -31.3, 211),
          Vectors.spaced(10, 10.01, 300),
          {45, 45, 45},
          Vectors.spaced(-720, 720, 30_011)
        }) {
      assertEveryPathAgrees(r, c, theta, phi);
    }
  }

  @Test
  void wholeTurnsOfPhiCostNoDigits() {
    double[][] r = {{90, 93}, {-70, -71}, {0, 0}};
    Phasors c = Samplers.currents(new Random(7), 2);
    double[] theta = {30, 90};
    double[] phi = Vectors.of(16, j -> j * j);
    ExpSum3 sum = new ExpSum3(r[0], r[1], r[2], c);
    assertAgrees(
        sum.atAnglesDeg(theta, Vectors.map(phi, p -> p + 3_600_000)), r, c, directions(theta, phi));
  }
}
