package org.beamsmith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.RandomArrays.assertSameMeasures;
import static org.beamsmith.RandomArrays.element;
import static org.beamsmith.RandomArrays.layout;
import static org.beamsmith.RandomArrays.polarised;
import static org.beamsmith.RandomArrays.values;
import static org.beamsmith.pattern.Polarisation.CO;
import static org.beamsmith.pattern.Polarisation.PHI;
import static org.beamsmith.pattern.Polarisation.THETA;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.sphere.Frame;

/** The laws of docs/conventions.md, over random layouts, elements and orders of calls. */
@PropertyDefaults(tries = 25, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class ArrayLawsTest {
  private static Direction anywhere(Random random) {
    return Direction.ofDeg(random.nextDouble(10, 85), random.nextDouble(-80, 80));
  }

  private static AntennaArray steered(AntennaArray array, Direction d) {
    return array.steeredToDeg(d.thetaDeg(), d.phiDeg());
  }

  private static void assertSameField(AntennaArray actual, AntennaArray expected) {
    double[] theta = Vectors.spaced(7, 173, 6);
    double[] phi = Vectors.spaced(3, 317, 7);
    assertThat(actual.pattern().magnitudes(theta, phi))
        .containsExactly(expected.pattern().magnitudes(theta, phi), within(1e-7));
  }

  @Property(seed = "1")
  void steeringForgetsEarlierSteeringAndFrequencies(@ForAll long seed) {
    Random random = new Random(seed);
    AntennaArray start = layout(random).withElement(element(random));
    start = random.nextBoolean() ? start.withTimeDelay() : start;
    AntennaArray array = start;
    double ratio = 1;
    for (int step = 0; step < 3; step++) {
      double change = random.nextDouble(0.8, 1.25);
      array = steered(array, anywhere(random)).atFrequency(change);
      ratio *= change;
    }
    Direction d = anywhere(random);
    assertSameField(steered(array, d), steered(start.atFrequency(ratio), d));
  }

  @Property(seed = "2", tries = 100)
  void steeringAddsTheFieldsInPhase(@ForAll long seed) {
    Random random = new Random(seed);
    Direction d = anywhere(random);
    AntennaArray array = steered(layout(random).withElement(polarised(random)), d);
    Complex[] theta = array.responses(d.thetaDeg(), d.phiDeg(), THETA);
    Complex[] phi = array.responses(d.thetaDeg(), d.phiDeg(), PHI);
    Complex sumTheta = array.pattern().at(d.thetaDeg(), d.phiDeg(), THETA).conjugate();
    Complex sumPhi = array.pattern().at(d.thetaDeg(), d.phiDeg(), PHI).conjugate();
    // The most that any phases could give in the polarisation that the beam has.
    double most =
        Vectors.sum(
            Vectors.of(
                array.size(), n -> theta[n].multiply(sumTheta).add(phi[n].multiply(sumPhi)).abs()));
    double field = array.pattern().magnitude(d.thetaDeg(), d.phiDeg());
    assertThat(field * field).isGreaterThanOrEqualTo(0.995 * most);
  }

  @Property(seed = "3")
  void anArrayOfSubarraysIsTheArrayOfTheirElements(@ForAll long seed) {
    Random random = new Random(seed);
    ElementPattern element = element(random);
    AntennaArray tile =
        AntennaArray.of(PlanarArray.rectangular(2, 2, 0.4, 0.5))
            .withWeights(Samplers.currents(random, 4).toArray());
    double[][] at = {values(random, 3, 2), values(random, 3, 2), values(random, 3, 1)};
    double[][] turn = {values(random, 3, 50), values(random, 3, 360), values(random, 3, 360)};
    Complex[] weights = Samplers.currents(random, 3).toArray();
    AntennaArray outer =
        AntennaArray.at(at[0], at[1], at[2])
            .withOrientationsDeg(turn[0], turn[1], turn[2])
            .withWeights(weights);
    double[][] all = new double[6][12];
    for (int n = 0; n < 12; n++) {
      double[] arm =
          Frame.ofDeg(turn[0][n / 4], turn[1][n / 4], turn[2][n / 4])
              .vector(tile.x()[n % 4], tile.y()[n % 4], 0);
      for (int c = 0; c < 3; c++) {
        all[c][n] = at[c][n / 4] + arm[c];
        all[c + 3][n] = turn[c][n / 4];
      }
    }
    AntennaArray flat =
        AntennaArray.at(all[0], all[1], all[2])
            .withOrientationsDeg(all[3], all[4], all[5])
            .withElement(element)
            .withWeights(
                Phasors.of(12, n -> weights[n / 4].multiply(tile.weights()[n % 4])).toArray());
    assertSameField(outer.withSubarray(tile.withElement(element)), flat);
    assertSameField(outer.withElement(element).withSubarray(tile), flat);
    AntennaArray tiled = outer.withSubarray(tile).withElement(element);
    assertSameField(tiled.atFrequency(1.2), flat.atFrequency(1.2));
    assertSameMeasures(tiled.pattern(), flat.pattern(), 1e-4);
  }

  @Property(seed = "4")
  void unrelatedCallsCommute(@ForAll long seed) {
    Random random = new Random(seed);
    AntennaArray start = layout(random);
    ElementPattern element = element(random);
    Direction d = anywhere(random);
    double[] taper = Vectors.map(values(random, start.size(), 1), a -> a + 0.2);
    AntennaArray pair = AntennaArray.of(LinearArray.uniform(2, 0.3));
    List<UnaryOperator<AntennaArray>> calls =
        new ArrayList<>(
            List.of(
                a -> a.withElement(element),
                a -> steered(a, d),
                a -> a.withTaper(taper),
                a -> a.withSubarray(pair),
                a -> a.shifted(0.3, -2, 1),
                a -> a.withFrequencyHz(28e9),
                AntennaArray::withTimeDelay));
    AntennaArray[] built = {start, start};
    for (int k = 0; k < 2; k++) {
      Collections.shuffle(calls, random);
      for (UnaryOperator<AntennaArray> call : calls) {
        built[k] = call.apply(built[k]);
      }
    }
    assertSameField(built[0], built[1]);
    assertSameField(built[0].atFrequencyHz(30e9), built[1].atFrequencyHz(30e9));
  }

  @Property(seed = "5")
  void turningAndShiftingChangeNoMeasure(@ForAll long seed) {
    Random random = new Random(seed);
    AntennaArray start = layout(random).withElement(element(random));
    Direction d = anywhere(random);
    double[] by = {random.nextDouble(180), random.nextDouble(360), random.nextDouble(360)};
    Frame turn = Frame.ofDeg(by[0], by[1], by[2]);
    UnaryOperator<AntennaArray> moved = a -> a.turnedDeg(by[0], by[1], by[2]).shifted(3, -1, 7);
    AntennaArray after = moved.apply(steered(start, d));
    assertSameField(steered(moved.apply(start), turn.outOf(d)), after);
    SphereField before = steered(start, d).pattern();
    assertSameMeasures(after.pattern(), before, 2e-3);
    if (before.isPolarised()) {
      Direction e = anywhere(random);
      Direction turned = turn.outOf(e);
      assertThat(after.pattern().at(turned.thetaDeg(), turned.phiDeg(), CO).abs())
          .isCloseTo(before.at(e.thetaDeg(), e.phiDeg(), CO).abs(), within(1e-7));
    }
  }

  @Property(seed = "6", tries = 4)
  void aFormulaMeasuresAsItsElementsDo(@ForAll long seed) {
    Random random = new Random(seed);
    int columns = 4 + random.nextInt(30);
    int rows = 4 + random.nextInt(12);
    double u0 = random.nextDouble(0.4);
    SphereField elements =
        PlanarArray.rectangular(columns, rows, 0.5, 0.5)
            .withElement(ElementPattern.cosine(0))
            .steeredTo(u0, 0)
            .pattern()
            .sphere();
    SphereField formula =
        AntennaArray.at(new double[1], new double[1], new double[1])
            .withElement(ElementPattern.ofUv((u, v) -> line(columns, u - u0) * line(rows, v)))
            .pattern();
    assertSameMeasures(formula, elements, 1e-3);
  }

  private static double line(int count, double u) {
    return Math.abs(u) < 1e-12 ? count : Turns.sin(count * u / 4) / Turns.sin(u / 4);
  }

  @Property(seed = "7")
  void aGroundIsTheArrayWithItsImage(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] at = {values(random, 3, 1), values(random, 3, 1), values(random, 3, 1)};
    double[][] turn = {values(random, 3, 180), values(random, 3, 360), values(random, 3, 360)};
    Complex[] weights = Samplers.currents(random, 3).toArray();
    AntennaArray both =
        AntennaArray.at(
                Vectors.join(at[0], at[0]),
                Vectors.join(at[1], at[1]),
                Vectors.of(6, n -> (n < 3 ? 1 : -1) * (at[2][n % 3] + 0.3)))
            .withOrientationsDeg(
                Vectors.join(turn[0], Vectors.map(turn[0], t -> 180 - t)),
                Vectors.join(turn[1], turn[1]),
                Vectors.join(turn[2], Vectors.times(turn[2], -1)))
            .withElement(ElementPattern.halfWaveDipole())
            .withWeights(Phasors.of(6, n -> weights[n % 3]).toArray());
    SphereField ground =
        AntennaArray.at(at[0], at[1], at[2])
            .withOrientationsDeg(turn[0], turn[1], turn[2])
            .withElement(ElementPattern.halfWaveDipole())
            .withWeights(weights)
            .shifted(0, 0, 0.3)
            .overGround()
            .pattern();
    Direction d = anywhere(random);
    assertThat(ground.directivityDbi(d.thetaDeg(), d.phiDeg()))
        .isCloseTo(
            both.pattern().directivityDbi(d.thetaDeg(), d.phiDeg()) + 10 * Math.log10(2),
            within(1e-6));
    assertThat(ground.magnitude(180 - d.thetaDeg(), d.phiDeg())).isZero();
  }
}
