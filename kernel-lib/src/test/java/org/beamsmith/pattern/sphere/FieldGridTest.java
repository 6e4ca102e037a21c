package org.beamsmith.pattern.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;

class FieldGridTest {
  private static SphereField sphere(FieldGrid grid) {
    return new SphereField(grid.radiation(), OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** The theta and the phi of each sample. */
  private static double[][] angles(double[] theta, double[] phi) {
    int n = theta.length * phi.length;
    return new double[][] {
      Vectors.of(n, k -> theta[k % theta.length]), Vectors.of(n, k -> phi[k / theta.length])
    };
  }

  private static FieldGrid sampled(SphereField field, double[][] at) {
    Function<Polarisation, Phasors> part =
        p ->
            Phasors.of(
                at[0].length,
                k ->
                    field
                        .at(Math.abs(at[0][k]), at[1][k] + (at[0][k] < 0 ? 180 : 0), p)
                        .multiply(at[0][k] < 0 ? -1 : 1));
    return FieldGrid.of(
        new GridLayout(at[0], at[1]), part.apply(Polarisation.THETA), part.apply(Polarisation.PHI));
  }

  @Test
  void aGridOfAPatchIsTheWholeElement() {
    for (int last : new int[] {90, 180}) {
      double[][] at = angles(Vectors.spaced(0, last, last / 5 + 1), Vectors.spaced(0, 360, 73));
      double[] cosine = Vectors.map(at[0], t -> t >= 90 ? 0 : Math.cos(Math.toRadians(t)));
      SphereField grid = sphere(FieldGrid.ofMagnitudes(new GridLayout(at[0], at[1]), cosine));
      ElementPattern patch = ElementPattern.likeSphere(grid);
      assertThat(grid.directivity()).isCloseTo(6, within(1e-3));
      assertThat(grid.sidelobes()).isEmpty();
      assertThat(
              PlanarArray.rectangular(8, 8, .5, .5).withElement(patch).pattern().directivityDbi())
          .isCloseTo(23.22, within(0.005));
      assertThat(LinearArray.uniform(8, .5).withElement(patch).pattern().directivityDbi())
          .isCloseTo(15.21, within(0.005));
    }
  }

  @Test
  void everyConventionGivesTheFieldBetweenItsSamples() {
    SphereField exact =
        AntennaArray.of(
                PlanarArray.rectangular(2, 2, .4, .3).withElement(ElementPattern.halfWaveDipole()))
            .turnedDeg(30, 40, 50)
            .shifted(2, -1, 1.5)
            .pattern();
    List<double[][]> grids =
        List.of(
            angles(Vectors.spaced(0, 180, 37), Vectors.spaced(0, 355, 72)),
            angles(Vectors.spaced(-180, 180, 73), Vectors.spaced(0, 175, 36)),
            angles(Vectors.spaced(177.5, 2.5, 36), Vectors.spaced(-180, 180, 73)));
    Random random = new Random(4);
    for (double[][] at : grids) {
      FieldGrid grid = sampled(exact, at);
      assertThat(grid.centre()).containsExactly(new double[] {2, -1, 1.5}, within(0.02));
      SphereField read = sphere(grid);
      for (int k = 0; k < 300; k++) {
        double theta = k < 40 ? k % 2 * 174 + 6 * random.nextDouble() : 180 * random.nextDouble();
        double phi = 360 * random.nextDouble();
        assertThat(
                read.at(theta, phi, Polarisation.X)
                    .subtract(exact.at(theta, phi, Polarisation.X))
                    .abs())
            .isLessThan(1e-3);
      }
      assertThat(read.directivityDbi()).isCloseTo(exact.directivityDbi(), within(1e-3));
    }
  }

  @Test
  void noiseOnAGridIsNoLobe() {
    double[] taper = Tapers.chebyshev(8, -25);
    SphereField exact =
        PlanarArray.rectangular(8, 8, .5, .5).withTaper(taper, taper).pattern().sphere();
    double[][] at = angles(Vectors.spaced(0, 90, 181), Vectors.spaced(0, 358, 180));
    Random random = new Random(5);
    double[] noisy =
        Vectors.of(
            at[0].length,
            k ->
                exact.magnitude(at[0][k], at[1][k])
                    * Units.amplitude(0.05 * random.nextGaussian()));
    SphereField read = sphere(FieldGrid.ofMagnitudes(new GridLayout(at[0], at[1]), noisy));
    assertThat(read.sidelobeLevelDb()).isCloseTo(-25, within(0.2));
    assertThat(read.directivityDbi())
        .isCloseTo(exact.directivityDbi() + Units.db(Math.sqrt(2)), within(0.25));
  }

  @Test
  void partOfASphereSaysWhatItLacks() {
    double[][] cap = angles(Vectors.spaced(0, 60, 13), Vectors.spaced(0, 350, 36));
    double[][] side = angles(Vectors.spaced(0, 180, 19), Vectors.spaced(0, 180, 19));
    assertThat(new GridLayout(cap[0], cap[1]).lack().orElseThrow())
        .contains("theta runs from 0 to 60");
    assertThat(new GridLayout(side[0], side[1]).lack().orElseThrow()).contains("all round");
  }
}
