package org.beamsmith.synthesis.mask.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Region;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.layout.Ceilings.Ceiling;
import org.junit.jupiter.api.Test;

class LayoutSearchTest {
  private static Ceilings spot(double u, double v, double radius) {
    return new Ceilings(
        Direction.ofUv(u, v), List.of(new Ceiling(Region.disc(u, v, radius).outside(), 0)));
  }

  /** The worst level over the ceilings by the plain sum, on a fine grid and along the edges. */
  private static double worstDb(PlanarArray array, Ceilings ceilings) {
    double[] x = array.x();
    double[] y = array.y();
    Complex[] currents = array.currents();
    double worst = Double.NEGATIVE_INFINITY;
    for (Ceiling ceiling : ceilings.all()) {
      var edges = ceiling.region().edges();
      for (int k = 0; k < 12_000; k++) {
        double radius = Math.sqrt(k / 12_000.0);
        Direction d =
            k % 12 == 0
                ? edges.get(k / 12 % edges.size()).apply(k / 12_000.0)
                : Direction.ofUv(radius * Math.cos(2.4 * k), radius * Math.sin(2.4 * k));
        if (ceiling.region().contains(d)) {
          double field = Samplers.plainSum(currents, n -> x[n] * d.x() + y[n] * d.y()).abs();
          worst = Math.max(worst, 20 * Math.log10(field / x.length) - ceiling.levelDb());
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
    Ceilings ceilings = spot(0, 0, 0.18);
    PlanarArray array = new LayoutSearch(Outline.disc(4.5), 100, 0.5, ceilings).run(0.1, 0);
    assertLegal(array, 100, Outline.disc(4.5), 0.5);
    assertThat(worstDb(array, ceilings)).isLessThan(-28.97);
  }

  @Test
  void aSteeredRectangleKeepsADeeperCeilingWhereItIsAsked() {
    Outline outline = Outline.rectangle(6, 4);
    Ceiling rest = new Ceiling(Region.box(0.05, 0.55, -0.55, 0.15).outside(), -18);
    Ceiling quiet = new Ceiling(Region.disc(-0.4, 0.3, 0.1), -40);
    Ceilings ceilings = new Ceilings(Direction.ofUv(0.3, -0.2), List.of(rest, quiet));
    PlanarArray array = new LayoutSearch(outline, 47, 0.45, ceilings).run(0.3, 0);
    assertLegal(array, 47, outline, 0.45);
    assertThat(array.pattern().at(0.3, -0.2).abs()).isCloseTo(47, within(1e-9));
    assertThat(worstDb(array, ceilings)).isNegative();
  }

  @Test
  void theSeedAloneDecidesTheLayout() {
    LayoutSearch search = new LayoutSearch(Outline.disc(1.5), 12, 0.5, spot(0, 0, 0.5));
    assertThat(search.run(0.01, 4).x())
        .isEqualTo(search.run(0.01, 4).x())
        .isNotEqualTo(search.run(0.01, 5).x());
  }

  @Test
  void countsThatFitOnlyOnALatticeAreFitted() {
    Ceilings ceilings = spot(0, 0, 0.7);
    for (Packing tight :
        List.of(
            new Packing(Outline.disc(0.5), 7, 0.5),
            new Packing(Outline.rectangle(2, 2), 25, 0.5),
            new Packing(Outline.rectangle(0.01, 3), 7, 0.5))) {
      PlanarArray array =
          new LayoutSearch(tight.outline(), tight.elements(), 0.5, ceilings).run(0.01, 0);
      assertLegal(array, tight.elements(), tight.outline(), 0.5);
    }
  }

  @Test
  void whatCannotBeDoneIsRefused() {
    Ceilings ceilings = spot(0, 0, 0.7);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new LayoutSearch(Outline.disc(1), 100, 0.5, ceilings))
        .withMessageContaining("do not fit in a disc of radius 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new LayoutSearch(Outline.disc(0.5), 8, 0.5, ceilings).run(0.01, 0))
        .withMessageContaining("could not be fitted");
    Direction up = Direction.ofUv(0, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Ceilings(up, List.of(new Ceiling(Region.disc(0, 0, 0.2), -20))))
        .withMessageContaining("the peak lies in a region");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Ceilings(up, List.of(new Ceiling(Region.cone(180, 0, 20), -20))))
        .withMessageContaining("needs a ceiling");
  }

  @Property(seed = "2", tries = 5)
  void theNormHasThePlainSumsMaximumAndItsOwnGradient(@ForAll long seed) {
    Random random = new Random(seed);
    Outline outline = Outline.rectangle(random.nextDouble(1, 4), random.nextDouble(1, 4));
    Ceilings ceilings = spot(random.nextDouble(-0.6, 0.6), random.nextDouble(-0.6, 0.6), 0.4);
    double[] xy = new Packing(outline, 15, 0).tapered(1, new SplittableRandom(seed));
    SidelobeNorm norm = new SidelobeNorm(outline, 15, ceilings, 12, 5);
    double[] gradient = new double[30];
    norm.at(xy, 16, gradient);
    PlanarArray array =
        PlanarArray.at(Vectors.of(15, n -> xy[2 * n]), Vectors.of(15, n -> xy[2 * n + 1]))
            .steeredTo(ceilings.aim().x(), ceilings.aim().y());
    assertThat(norm.worstDb()).isCloseTo(worstDb(array, ceilings), within(0.05));

    double[] way = random.doubles(30, -1, 1).toArray();
    double ahead = norm.at(Vectors.plus(xy, 1e-6, way), 16, new double[30]);
    double behind = norm.at(Vectors.plus(xy, -1e-6, way), 16, new double[30]);
    assertThat(Vectors.dot(gradient, way)).isCloseTo((ahead - behind) / 2e-6, within(1e-6));
  }
}
