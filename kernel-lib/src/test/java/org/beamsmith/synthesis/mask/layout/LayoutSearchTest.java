package org.beamsmith.synthesis.mask.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.Design;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.junit.jupiter.api.Test;

class LayoutSearchTest {
  private static Mask spot(double u, double v, double radius) {
    return Mask.create().peakAt(u, v).below(Region.disc(u, v, radius).outside(), 0);
  }

  private static PlanarArray placed(
      Outline outline, int elements, double gap, Mask mask, double effort, long seed) {
    Design design = Design.to(mask).minSpacing(gap).equalAmplitudes().effort(effort).seed(seed);
    AntennaArray found =
        (outline.round()
                ? design.inDisc(elements, outline.halfWidth())
                : design.inRectangle(elements, 2 * outline.halfWidth(), 2 * outline.halfHeight()))
            .solve()
            .array();
    return PlanarArray.at(found.x(), found.y())
        .steeredTo(Problem.aim(mask).x(), Problem.aim(mask).y());
  }

  /** The worst level over the ceilings by the plain sum, on a fine grid and along the edges. */
  private static double worstDb(PlanarArray array, Mask ceilings) {
    double[] x = array.x();
    double[] y = array.y();
    Complex[] currents = array.currents();
    double worst = Double.NEGATIVE_INFINITY;
    for (Bound ceiling : ceilings.bounds().stream().filter(b -> b.limit().pushed()).toList()) {
      var edges = ((Zone.Area) ceiling.zone()).region().edges();
      for (int k = 0; k < 12_000; k++) {
        double radius = Math.sqrt(k / 12_000.0);
        Direction d =
            k % 12 == 0
                ? edges.get(k / 12 % edges.size()).apply(k / 12_000.0)
                : Direction.ofUv(radius * Math.cos(2.4 * k), radius * Math.sin(2.4 * k));
        if (ceiling.zone().contains(d)) {
          double field = Samplers.plainSum(currents, n -> x[n] * d.x() + y[n] * d.y()).abs();
          worst = Math.max(worst, 20 * Math.log10(field / x.length) - ceiling.limit().db());
        }
      }
    }
    return worst;
  }

  private static void assertLegal(PlanarArray array, int elements, Outline outline, double gap) {
    double[] x = array.x();
    double[] y = array.y();
    assertThat(x).hasSize(elements);
    assertThat(array.amplitudes()).containsOnly(new double[] {1}, within(1e-12));
    for (int a = 0; a < elements; a++) {
      assertThat(outline.round() ? Math.hypot(x[a], y[a]) : Math.abs(x[a]))
          .isLessThanOrEqualTo(outline.halfWidth() + 1e-12);
      assertThat(Math.abs(y[a])).isLessThanOrEqualTo(outline.halfHeight() + 1e-12);
      for (int b = 0; b < a; b++) {
        assertThat(Math.hypot(x[a] - x[b], y[a] - y[b])).isGreaterThanOrEqualTo(gap - 1e-12);
      }
    }
  }

  @Test
  void aHundredElementsPassTheBestPublicLayout() {
    Mask ceilings = spot(0, 0, 0.18);
    PlanarArray array = placed(Outline.disc(4.5), 100, 0.5, ceilings, 0.1, 0);
    assertLegal(array, 100, Outline.disc(4.5), 0.5);
    assertThat(worstDb(array, ceilings)).isLessThan(-28.97);
  }

  @Test
  void aSteeredRectangleKeepsADeeperCeilingWhereItIsAsked() {
    Outline outline = Outline.rectangle(6, 4);
    Mask ceilings =
        Mask.create()
            .peakAt(0.3, -0.2)
            .below(Region.box(0.05, 0.55, -0.55, 0.15).outside(), -18)
            .below(Region.disc(-0.4, 0.3, 0.1), -40);
    PlanarArray array = placed(outline, 47, 0.45, ceilings, 0.3, 0);
    assertLegal(array, 47, outline, 0.45);
    assertThat(array.pattern().at(0.3, -0.2).abs()).isCloseTo(47, within(1e-9));
    assertThat(worstDb(array, ceilings)).isNegative();
  }

  @Test
  void theSeedAloneDecidesTheLayout() {
    LongFunction<double[]> search =
        seed -> placed(Outline.disc(1.5), 12, 0.5, spot(0, 0, 0.5), 0.01, seed).x();
    assertThat(search.apply(4)).isEqualTo(search.apply(4)).isNotEqualTo(search.apply(5));
  }

  @Test
  void countsThatFitOnlyOnALatticeAreFitted() {
    Mask ceilings = spot(0, 0, 0.7);
    for (Packing tight :
        List.of(
            new Packing(Outline.disc(0.5), 7, 0.5),
            new Packing(Outline.rectangle(2, 2), 25, 0.5),
            new Packing(Outline.rectangle(0.01, 3), 7, 0.5))) {
      PlanarArray array = placed(tight.outline(), tight.elements(), 0.5, ceilings, 0.01, 0);
      assertLegal(array, tight.elements(), tight.outline(), 0.5);
    }
  }

  @Test
  void whatCannotBeDoneIsRefused() {
    Mask ceilings = spot(0, 0, 0.7);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> placed(Outline.disc(1), 100, 0.5, ceilings, 1, 0))
        .withMessageContaining("do not fit in a disc of radius 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> placed(Outline.disc(0.5), 8, 0.5, ceilings, 0.01, 0))
        .withMessageContaining("could not be fitted");
    Mask behind = Mask.create().peakAt(0, 0).below(Region.cone(180, 0, 20), -20);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> placed(Outline.disc(2), 8, 0.5, behind, 0.01, 0))
        .withMessageContaining("needs a ceiling");
  }

  @Property(seed = "2", tries = 5)
  void theNormHasThePlainSumsMaximumAndItsOwnGradient(@ForAll long seed) {
    Random random = new Random(seed);
    Outline outline = Outline.rectangle(random.nextDouble(1, 4), random.nextDouble(1, 4));
    Mask ceilings = spot(random.nextDouble(-0.6, 0.6), random.nextDouble(-0.6, 0.6), 0.4);
    double[] xy = new Packing(outline, 15, 0).tapered(1, new SplittableRandom(seed));
    SidelobeNorm norm =
        new SidelobeNorm(outline, 15, new Ceilings(Problem.of(new Settings(ceilings)), 4), 12, 5);
    double[] gradient = new double[30];
    norm.at(xy, 16, gradient);
    PlanarArray array =
        PlanarArray.at(Vectors.of(15, n -> xy[2 * n]), Vectors.of(15, n -> xy[2 * n + 1]))
            .steeredTo(Problem.aim(ceilings).x(), Problem.aim(ceilings).y());
    assertThat(norm.worstDb()).isCloseTo(worstDb(array, ceilings), within(0.05));

    double[] way = random.doubles(30, -1, 1).toArray();
    double ahead = norm.at(Vectors.plus(xy, 1e-6, way), 16, new double[30]);
    double behind = norm.at(Vectors.plus(xy, -1e-6, way), 16, new double[30]);
    assertThat(Vectors.dot(gradient, way)).isCloseTo((ahead - behind) / 2e-6, within(1e-6));
  }
}
