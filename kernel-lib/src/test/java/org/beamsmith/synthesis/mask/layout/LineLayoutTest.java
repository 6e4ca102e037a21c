package org.beamsmith.synthesis.mask.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.junit.jupiter.api.Test;

class LineLayoutTest {
  private static LinearArray placed(
      Mask mask, int elements, double gap, double length, double effort) {
    Settings s = new Settings(mask);
    s.elements = elements;
    s.minSpacing = gap;
    s.maxLength = length;
    s.equalAmplitudes = true;
    s.effort = effort;
    LineMap line = new LineMap(new double[] {0}, s.element, Problem.aim(mask).z());
    return LinearArray.at(
            LineLayout.solve(Problem.of(s), line, share -> {}).best().candidate.line().z)
        .steeredTo(line.aim);
  }

  private static Mask beyond(double edge) {
    return Mask.create().peakAt(0).below(-1, -edge, -20).below(edge, 1, -20);
  }

  @Test
  void aLongLinePassesThePublicRecordOf132Elements() {
    double edge = Math.sin(Math.toRadians(0.86));
    LinearArray line = placed(beyond(edge), 132, 0.5, 90.5, 0.05);
    assertThat(Vectors.min(line.gaps())).isGreaterThanOrEqualTo(0.5);
    assertThat(line.length()).isLessThanOrEqualTo(90.5);
    assertThat(line.pattern().highestDb(edge, 1)).isLessThan(-25.81);
  }

  @Test
  void aSteeredLineKeepsItsGratingLobeAndADeeperCeilingDown() {
    Mask mask =
        Mask.create().peakAt(0.6).below(-1, 0.55, -14).below(0.65, 1, -14).below(0.1, 0.15, -30);
    assertThat(mask.check(placed(mask, 50, 0.4, 35, 0.05)).marginDb()).isPositive();
  }

  @Test
  void aLineWithNoRoomIsEven() {
    assertThat(placed(beyond(0.3), 9, 0.5, 4, 0.01).positions())
        .containsExactly(Vectors.centred(9, 0.5), within(1e-12));
  }
}
