package org.beamsmith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Shape;
import org.junit.jupiter.api.Test;

class DipoleArrayTest {
  @Test
  void impedancesAreThoseOfTheInducedEmfMethod() {
    DipoleArray ring = DipoleArray.ring(6, 0.25);
    assertThat(ring.impedance(0, 0).subtract(new Complex(73.13, 42.54)).abs()).isLessThan(0.01);
    assertThat(ring.impedance(0, 3).subtract(new Complex(40.79, -28.35)).abs()).isLessThan(0.01);
    assertThat(ring.impedance(1, 4).subtract(new Complex(-12.53, -29.93)).abs()).isLessThan(0.01);
  }

  @Test
  void aDipoleAmongOpenOnesIsOmnidirectional() {
    LoadedDipoles lone = DipoleArray.at(new double[] {0.3}, new double[] {0.2}).withLoads();
    assertThat(lone.gainDbi(77)).isCloseTo(2.151, within(1e-3));
    assertThat(lone.vswr(50)).isCloseTo(2.18, within(0.01));
    assertThatThrownBy(() -> lone.pattern().halfPowerBeamwidthDeg())
        .hasMessageContaining("omnidirectional");
    assertThat(
            DipoleArray.ring(1, 0.2)
                .withLoads(Double.POSITIVE_INFINITY)
                .inputImpedance()
                .subtract(lone.inputImpedance())
                .abs())
        .isLessThan(1e-4);
  }

  @Test
  void loadsBecomeParts() {
    var parts =
        DipoleArray.ring(4, 0.3)
            .withLoads(-100, 100, 0, Double.NEGATIVE_INFINITY)
            .components(1e9 / (2 * Math.PI));
    assertThat(parts)
        .extracting(Object::toString)
        .containsExactly("10.00 pF", "100.0 nH", "short", "open");
    assertThatThrownBy(() -> DipoleArray.at(new double[2], new double[2]))
        .hasMessageContaining("touch");
  }

  @Property(seed = "10")
  void measuresDoNotDependOnWhereZeroIs(@ForAll long seed) {
    Random random = new Random(seed);
    double[] loads = random.doubles(6, -150, 150).toArray();
    FarField first = DipoleArray.ring(6, 0.3).withLoads(loads).pattern();
    FarField turned =
        DipoleArray.ring(6, 0.3).withLoads(Vectors.of(6, n -> loads[(n + 1) % 6])).pattern();
    assertThat(Math.IEEEremainder(first.peak().direction() - turned.peak().direction() - 60, 360))
        .isCloseTo(0, within(1e-3));
    assertThat(turned.highestDb(350, 10)).isCloseTo(first.highestDb(50, 70), within(1e-6));
    assertThat(turned.lobes()).hasSameSizeAs(first.lobes());
    assertThat(turned.nulls()).hasSameSizeAs(first.nulls());
    if (first.nulls().length > 0) {
      assertThat(turned.halfPowerBeamwidthDeg())
          .isCloseTo(first.halfPowerBeamwidthDeg(), within(1e-5));
    }
  }

  @Test
  void aCardioidStraddlesZero() {
    FarField field =
        DipoleArray.at(new double[] {0, 0.25}, new double[2])
            .withCurrents(new Complex[] {Complex.ONE, new Complex(0, -1)})
            .pattern();
    assertThat(field.halfPowerBeamwidthDeg()).isCloseTo(180, within(1e-6));
    assertThat(field.nulls()).containsExactly(new double[] {180}, within(0.1));
    assertThat(Vectors.map(new double[] {355, 5, -5, 10, 20}, Shape.sectorPhiDeg(350, 10)::at))
        .containsExactly(1, 1, 1, 0.5, 0);
  }
}
