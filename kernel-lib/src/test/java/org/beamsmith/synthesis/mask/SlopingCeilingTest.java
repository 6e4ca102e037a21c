package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.junit.jupiter.api.Test;

/** Ceilings that are functions of the direction, in every method. */
class SlopingCeilingTest {
  private static final DoubleUnaryOperator ENVELOPE =
      u -> -20 - 25 * Math.log10(Math.min(0.5, Math.abs(u)) / 0.07);
  private static final DoubleUnaryOperator TILT = u -> -12 - 14 * Math.abs(u);

  private static Mask beyond(double edge, DoubleUnaryOperator levelDb) {
    return Mask.create().peakAt(0).below(-1, -edge, levelDb).below(edge, 1, levelDb);
  }

  /** The margin by the plain sum, on a fine grid. */
  private static double marginDb(LinearArray array, double edge, DoubleUnaryOperator levelDb) {
    double[] z = array.positions();
    Complex[] w = array.currents();
    DoubleUnaryOperator db = u -> Units.db(Samplers.plainSum(w, n -> z[n] * u).abs());
    return db.applyAsDouble(0)
        + Vectors.min(
            Vectors.map(
                Vectors.spaced(edge, 1, 8001),
                u ->
                    Math.min(
                        levelDb.applyAsDouble(u) - db.applyAsDouble(u),
                        levelDb.applyAsDouble(-u) - db.applyAsDouble(-u))));
  }

  @Test
  void aRegulatorsEnvelopeHasTheMarginThatCvxpyFinds() {
    DesignResult result = Design.to(beyond(0.07, ENVELOPE)).elements(48).solve();
    assertThat(marginDb(result.array(), 0.07, ENVELOPE))
        .isCloseTo(12.57, within(0.02))
        .isCloseTo(result.marginDb(), within(1e-3));
    assertThat(result.provenOptimal()).isTrue();
    assertThat(result.fit().readings().get(2).limit().name())
        .isEqualTo("the ceiling of -20 to -41.35 dB at u = 0.07 to 1");
    assertThat(Units.db(result.fit().mask().limits().get(2).upper(0.14)))
        .isCloseTo(-27.526, within(1e-3));
  }

  @Test
  void stepsInAFunctionActAsSeparateCeilings() {
    DoubleUnaryOperator steps = u -> u > 0.6 && u < 0.603 ? -45 : u < -0.5 ? -30 : -20;
    UnaryOperator<Mask> separate =
        beam ->
            beam.below(-1, -0.3, -20)
                .below(0.3, 1, -20)
                .below(-1, -0.5, -30)
                .below(0.6, 0.603, -45);
    for (Mask beam : List.of(Mask.create().peakAt(0), Mask.create().shaped(-0.1, 0.1, u -> 1, 1))) {
      DesignResult result =
          Design.to(beam.below(-1, -0.3, steps).below(0.3, 1, steps)).elements(14).solve();
      assertThat(result.provenOptimal()).isTrue();
      assertThat(result.marginDb())
          .isCloseTo(separate.apply(beam).check(result.array()).marginDb(), within(1e-4))
          .isCloseTo(Design.to(separate.apply(beam)).elements(14).solve().marginDb(), within(0.02));
    }
  }

  /** Each method must do better under the slope than it does when it is told of a level ceiling. */
  @Test
  void everyMethodOnALineFollowsTheSlope() {
    Map<Double, UnaryOperator<Design>> methods =
        Map.of(
            0.008, d -> d.elements(320),
            0.03, d -> d.elements(64).minSpacing(0.3).maxLength(40).equalAmplitudes().effort(0.02),
            0.12, d -> d.elements(18).minSpacing(0.3).maxLength(10).equalAmplitudes().effort(0.1),
            0.1, d -> d.elements(24).maxAmplitudeRatio(3).effort(0.1),
            0.11, d -> d.elements(24).attenuatorBits(4, 1).effort(0.1));
    methods.forEach(
        (edge, method) -> {
          DesignResult told = method.apply(Design.to(beyond(edge, TILT))).solve();
          DesignResult untold = method.apply(Design.to(beyond(edge, u -> -20))).solve();
          assertThat(marginDb(told.array(), edge, TILT))
              .as("edge %s", edge)
              .isCloseTo(told.marginDb(), within(0.02))
              .isGreaterThan(marginDb(untold.array(), edge, TILT) + 1);
        });
  }

  @Test
  void aLayoutInAPlaneFollowsTheSlope() {
    Region rest = Region.disc(0, 0, 0.4).outside();
    Mask tilted = Mask.create().peakAt(0, 0).below(rest, (u, v) -> -5 - 20 * Math.hypot(u, v));
    Function<Mask, AntennaArray> placed =
        mask -> Design.to(mask).inDisc(24, 2).equalAmplitudes().effort(0.05).solve().array();
    assertThat(tilted.check(placed.apply(tilted)).marginDb())
        .isGreaterThan(
            1 + tilted.check(placed.apply(Mask.create().peakAt(0, 0).below(rest, -20))).marginDb());
  }

  @Test
  void aSlopeMovesWithAScanAndWithTheGainCurve() {
    Design design = Design.to(beyond(0.2, TILT)).elements(16);
    DesignResult scanned = design.overScan(0, 0.3).solve();
    Mask moved =
        Mask.create()
            .peakAt(0.3)
            .below(-1, 0.1, u -> TILT.applyAsDouble(Math.max(-1, u - 0.3)))
            .below(0.5, 1, u -> TILT.applyAsDouble(u - 0.3));
    assertThat(moved.check(scanned.array().steeredTo(0.3)).marginDb())
        .isCloseTo(scanned.marginDb(), within(0.02));
    DesignResult lowered = (DesignResult) design.gainAgainstSidelobes(-24.8).designs().get(0);
    assertThat(marginDb(lowered.array(), 0.2, TILT)).isCloseTo(10, within(0.02));
  }

  @Test
  void aFunctionThatIsNoLevelUnderTheBeamIsRefusedAtOnce() {
    assertThatThrownBy(() -> Mask.create().below(-1, -0.07, u -> -20 - 25 * Math.log10(u / 0.07)))
        .hasMessageContaining("levelDb is NaN at u = -1");
    assertThatThrownBy(() -> Mask.create().inThetaDeg().below(1, 48, t -> 32 - 25 * Math.log10(t)))
        .hasMessageContaining("subtract the peak gain");
    assertThatThrownBy(() -> Mask.create().peakAt(0.3).below(0.2, 1, TILT))
        .hasMessageContaining("contradicts");
  }
}
