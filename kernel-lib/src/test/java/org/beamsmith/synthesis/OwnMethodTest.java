package org.beamsmith.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.beamsmith.math.Matrix;
import org.junit.jupiter.api.Test;

class OwnMethodTest {
  private static Loop<Double> scaling(double factor) {
    return Iteration.from(1.0, x -> factor * x).measuring("size", Math::abs);
  }

  @Test
  void anIterationKeepsEveryStepAndSaysWhyItStopped() {
    assertThat(scaling(0.5).steps(3).errors()).containsExactly(1, 0.5, 0.25, 0.125);
    assertThat(scaling(0.5).steps(3).outcome()).isEqualTo(Outcome.OUT_OF_STEPS);
    Run<Double> stopped = scaling(0.5).until(size -> size < 0.1).steps(100);
    assertThat(stopped.outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(stopped.result()).isEqualTo(0.0625);
    assertThat(scaling(-1.1).steps(20).outcome()).isEqualTo(Outcome.DIVERGED);
    assertThat(scaling(1e200).steps(20).steps()).isEqualTo(2);
    assertThat(scaling(Double.NaN).steps(20).message()).startsWith("Diverged after 1 step:");
    assertThat(scaling(2).maximising("size", x -> x).steps(5).outcome())
        .isEqualTo(Outcome.OUT_OF_STEPS);
    assertThat(Iteration.from(0, (sum, k) -> sum + k).maximising("sum", x -> x).steps(5).result())
        .isEqualTo(10);
  }

  @Test
  void aStepThatChangesItsArrayInPlaceIsRefused() {
    Loop<double[]> loop = Iteration.from(new double[1], x -> x).measuring("x", x -> x[0]);
    assertThatThrownBy(() -> loop.steps(2)).hasMessageContaining("x.clone()");
  }

  private static double rosenbrock(Matrix x) {
    return Matrix.column(
            x.size() - 1,
            i -> 100 * Math.pow(x.at(i + 1) - x.at(i) * x.at(i), 2) + Math.pow(1 - x.at(i), 2))
        .sum();
  }

  private static double rastrigin(Matrix x) {
    return x.map(v -> 10 + v * v - 10 * Math.cos(2 * Math.PI * v)).sum();
  }

  private static void finds(Run<Matrix> run, Matrix wanted, double tolerance) {
    assertThat(run.result().minus(wanted).abs().max()).as(run.message()).isLessThan(tolerance);
    assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.CONVERGED);
  }

  @Test
  void theLocalSearchFindsTheNearestMinimumAtAnyScale() {
    finds(Minimise.of(OwnMethodTest::rosenbrock).from(Matrix.zeros(8, 1)), Matrix.ones(8, 1), 1e-6);
    Matrix valley = Matrix.column(2.9848557, -1.9899122);
    finds(Minimise.of(OwnMethodTest::rastrigin).from(Matrix.column(3.2, -2.1)), valley, 1e-6);
    for (double unit : new double[] {1e-9, 1e9}) {
      for (double size : new double[] {1e-20, 1e20}) {
        Run<Matrix> run =
            Minimise.of(x -> size * rosenbrock(x.dividedBy(unit)))
                .from(Matrix.column(-1.2, 1).times(unit));
        finds(run, Matrix.ones(2, 1).times(unit), 1e-6 * unit);
      }
    }
    finds(Minimise.of(x -> x.minus(3).norm()).from(Matrix.column(1e-12)), Matrix.column(3.0), 1e-6);
  }

  @Test
  void itTakesCornersBoundsAndForbiddenPoints() {
    Matrix t = Matrix.spaced(-1, 1, 201);
    Matrix powers = Matrix.of(201, 3, (i, k) -> Math.pow(t.at(i), k));
    ToDoubleFunction<Matrix> ripple = c -> powers.times(c).plus(t.map(x -> x * x * x)).abs().max();
    finds(Minimise.of(ripple).from(Matrix.ones(3, 1)), Matrix.column(0, -0.75, 0), 1e-6);
    Random random = new Random(3);
    for (int n = 1; n < 7; n++) {
      Matrix centre = Matrix.normal(n, 1, random).times(2);
      ToDoubleFunction<Matrix> bowl =
          x -> {
            assertThat(x.abs().max()).isLessThanOrEqualTo(1);
            return Math.pow(x.minus(centre).norm(), 2);
          };
      Matrix nearest = centre.map(c -> Math.max(-1, Math.min(1, c)));
      finds(Minimise.of(bowl).between(-1, 1, n).from(Matrix.ones(n, 1)), nearest, 1e-5);
    }
    ToDoubleFunction<Matrix> positive = x -> x.map(v -> v - 0.01 * Math.log(v)).sum();
    finds(Minimise.of(positive).from(Matrix.column(5, 9)), Matrix.column(0.01, 0.01), 1e-6);
  }

  @Test
  void aSearchThatHasNotEndedSaysSo() {
    assertThat(Minimise.of(Matrix::sum).from(Matrix.ones(2, 1)).outcome())
        .isEqualTo(Outcome.DIVERGED);
    Minimise brief = Minimise.of(OwnMethodTest::rosenbrock).generations(20);
    assertThat(brief.from(Matrix.zeros(6, 1)).outcome()).isEqualTo(Outcome.OUT_OF_STEPS);
    assertThatThrownBy(brief::globally).hasMessageContaining("between");
  }

  @Test
  void theGlobalSearchFindsTheKnownMinimaWithEverySeed() {
    for (int seed = 0; seed < 5; seed++) {
      Minimise bumps = Minimise.of(x -> rastrigin(x.minus(1)) - 50).between(-5, 5, 8).seed(seed);
      finds(bumps.globally(), Matrix.ones(8, 1), 1e-5);
      Minimise schwefel =
          Minimise.of(x -> -x.map(v -> v * Math.sin(Math.sqrt(Math.abs(v)))).sum()).seed(seed);
      finds(schwefel.between(-500, 500, 5).globally(), Matrix.ones(5, 1).times(420.96875), 1e-3);
      Minimise valley = Minimise.of(OwnMethodTest::rosenbrock).between(-5, 10, 6).seed(seed);
      assertThat(valley.globally().lastError()).isCloseTo(0, within(1e-9));
    }
    Minimise twice = Minimise.of(OwnMethodTest::rastrigin).between(-4, 5, 3);
    assertThat(twice.globally().errors()).isEqualTo(twice.globally().errors());
  }

  @Test
  void aRunThatSettlesHasNotDiverged() {
    Run<Double> run =
        Iteration.from(0.0, w -> w + 0.1 * (1 - w)).measuring("weight", w -> w).steps(100);
    assertThat(run.outcome()).isEqualTo(Outcome.OUT_OF_STEPS);
    assertThat(run.message()).startsWith("Settled at a worse value").contains("maximising");
  }
}
