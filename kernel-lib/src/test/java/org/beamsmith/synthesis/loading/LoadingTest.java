package org.beamsmith.synthesis.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.DipoleModel;
import org.beamsmith.source.LoadedDipoles;
import org.junit.jupiter.api.Test;

class LoadingTest {
  private static final DipoleArray A = DipoleArray.ring(6, 0.25);
  private static final DipoleArray B = DipoleArray.star(12, 0.25, 0.5);
  private static final MagnitudeTarget NARROW = MagnitudeTarget.of(Shape.gaussianPhiDeg(0, 5));

  @Test
  void printedLoadsGiveThePrintedFigures() {
    LoadedDipoles printed = A.withLoads(-73, -109, 26, 18, 23, -101);
    assertThat(NARROW.error(printed)).isCloseTo(0.28, within(0.005));
    assertThat(printed.q()).isCloseTo(5.52, withinPercentage(1.5));
  }

  @Property(seed = "11", tries = 15)
  void theGradientMatchesDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    DipoleArray dipoles =
        random.nextBoolean() ? A : A.withModel(DipoleModel.thinWire(0.5, 0.001, 7));
    LoadProblem problem = new LoadProblem(dipoles, NARROW.weighted(phi -> 1 + phi / 100));
    double[] loads = random.doubles(6, -200, 200).toArray();
    double[] way = random.doubles(6, -1, 1).toArray();
    double[] gradient = new double[6];
    problem.error(loads, 0.2, 0.3, gradient);
    DoubleUnaryOperator along =
        t -> problem.error(Vectors.plus(loads, t, way), 0.2, 0.3, new double[6]);
    assertThat(Vectors.dot(gradient, way))
        .isCloseTo((along.applyAsDouble(1e-3) - along.applyAsDouble(-1e-3)) / 2e-3, within(1e-8));
    Complex exact = dipoles.withLoads(Vectors.plus(loads, 0.01, way)).currents()[2];
    Complex before = dipoles.withLoads(loads).currents()[2];
    assertThat(
            LoadUpdate.firstOrder(dipoles.withLoads(loads), Vectors.times(way, 0.01))
                .currents()[2]
                .subtract(exact)
                .abs())
        .isLessThan(0.01 * before.subtract(exact).abs());
  }

  @Test
  void theSearchReachesItsFiguresOnArrayB() {
    double[][] cases = {{5, 0.06}, {1.5, 0.002}, {1, 0.002}};
    for (double[] each : cases) {
      MagnitudeTarget target = MagnitudeTarget.of(Shape.gaussianPhiDeg(0, each[0]));
      assertThat(target.error(LoadSearch.toward(target).run(B))).isLessThan(each[1]);
    }
  }

  @Test
  void boundsAndTheCapOnQAreKeptAndSeedsRepeat() {
    LoadSearch search = LoadSearch.toward(NARROW).starts(32).loadsBetween(-200, 50).maxQ(6).seed(3);
    LoadedDipoles found = search.run(B).result();
    assertThat(found.q()).isBetween(5.0, 6.0);
    assertThat(Arrays.stream(found.reactances())).allMatch(x -> x >= -200 && x <= 50);
    assertThat(search.run(B).result().reactances()).containsExactly(found.reactances());
    assertThat(search.maxQ(0.01).run(A).message()).contains("No start met the cap");
  }

  @Test
  void rosenbrockPassesALoadThroughInfinity() {
    DipoleArray pair = DipoleArray.ring(1, 0.2);
    MagnitudeTarget target = MagnitudeTarget.of(Shape.like(pair.withLoads(-150)));
    var run = Rosenbrock.run(target, pair.withLoads(450), 50);
    assertThat(run.result().reactances()[0]).isCloseTo(-150, within(0.5));
    assertThat(Rosenbrock.run(NARROW, A.withLoads(-100, -100, 50, 50, 50, -100), 100).errors())
        .matches(e -> e[e.length - 1] < 0.2775);
  }

  /** The expected values are from NumPy, with pinv(T, 1000 ** -0.5) and 20 steps. */
  @Test
  void withinTheReportsLimitDrivingAllIsNotSuperdirective() {
    MagnitudeTarget target = MagnitudeTarget.of(Shape.sectorPhiDeg(305, 55));
    DipoleArray dipoles = DipoleArray.star(12, 0.35, 0.7);
    var run = OptimalExcitation.asPublished(target, dipoles, phi -> 0);
    assertThat(target.error(run)).isCloseTo(0.042716, within(1e-5));
    assertThat(run.result().q()).isCloseTo(1.047, within(0.005));
    assertThat(OptimalExcitation.run(target, dipoles, 0).result().q()).isGreaterThan(1000);
  }

  @Test
  void drivingAllIsNoWorseEvenWhenIllConditioned() {
    for (DipoleArray dipoles : List.of(A, DipoleArray.star(12, 0.02, 0.04))) {
      double[] errors = OptimalExcitation.run(NARROW, dipoles, 0).errors();
      assertThat(IntStream.range(1, errors.length))
          .allMatch(k -> errors[k] < errors[k - 1] + 1e-14);
      assertThat(errors[errors.length - 1])
          .isLessThan(NARROW.error(LoadSearch.toward(NARROW).starts(16).run(dipoles)));
    }
  }
}
