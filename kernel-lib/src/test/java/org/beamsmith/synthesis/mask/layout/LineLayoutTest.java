package org.beamsmith.synthesis.mask.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.mask.layout.LineLayout.Ceiling;
import org.junit.jupiter.api.Test;

class LineLayoutTest {
  private static List<Ceiling> beyond(double from, double to) {
    return List.of(new Ceiling(-1, from, -20), new Ceiling(to, 1, -20));
  }

  @Test
  void aLongLinePassesThePublicRecordOf132Elements() {
    double edge = Math.sin(Math.toRadians(0.86));
    LinearArray line =
        LinearArray.at(new LineLayout(132, 0.5, 90.5, 0, beyond(-edge, edge)).run(0.05, 0));
    assertThat(Vectors.min(line.gaps())).isGreaterThanOrEqualTo(0.5);
    assertThat(line.length()).isLessThanOrEqualTo(90.5);
    assertThat(line.pattern().highestDb(edge, 1)).isLessThan(-25.81);
  }

  @Test
  void aSteeredLineKeepsItsGratingLobeAndADeeperCeilingDown() {
    List<Ceiling> ceilings =
        List.of(new Ceiling(-1, 0.55, -14), new Ceiling(0.65, 1, -14), new Ceiling(0.1, 0.15, -30));
    LinearArray line =
        LinearArray.at(new LineLayout(50, 0.4, 35, 0.6, ceilings).run(0.05, 0)).steeredTo(0.6);
    for (Ceiling ceiling : ceilings) {
      assertThat(line.pattern().highestDb(ceiling.from(), ceiling.to()))
          .isLessThan(ceiling.levelDb());
    }
  }

  @Test
  void aLineWithNoRoomIsEvenAndOneWithLessIsRefused() {
    assertThat(new LineLayout(9, 0.5, 4, 0, beyond(-0.3, 0.3)).run(0.01, 0))
        .containsExactly(Vectors.centred(9, 0.5), within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new LineLayout(9, 0.5, 3.9, 0, beyond(-0.3, 0.3)))
        .withMessageContaining("maxLength");
  }
}
