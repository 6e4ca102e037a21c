package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class SweepTest {
  private static final AntennaArray LINE = AntennaArray.of(LinearArray.uniform(16, 0.5));

  @Test
  void aHalfWaveLineKeepsItsGainAndWidensAsItScans() {
    Table scan = Sweep.overThetaDeg(LINE, 0, 90, 60).table();
    assertThat(scan.doubleColumn("realised gain (dBi)").asDoubleArray())
        .containsExactly(new double[] {12.0412, 12.0412}, within(1e-4));
    double[] widths = scan.doubleColumn("beamwidth (deg)").asDoubleArray();
    assertThat(widths[0] / widths[1]).isCloseTo(Math.sqrt(0.75), within(0.002));
    assertThatThrownBy(Sweep.overThetaDeg(LINE, 0, 90)::reflection)
        .hasMessageContaining("no largest active reflection");
  }

  @Test
  void squintFollowsTheRatio() {
    AntennaArray steered = LINE.steeredToDeg(60, 0);
    assertThat(
            Sweep.overFrequency(steered, 1, 1.1)
                .table()
                .doubleColumn("squint (deg)")
                .asDoubleArray())
        .containsExactly(new double[] {0, Math.toDegrees(Math.acos(0.5 / 1.1)) - 60}, within(1e-3));
    assertThat(
            Sweep.overFrequency(steered.withTimeDelay(), 1.1)
                .table()
                .doubleColumn("squint (deg)")
                .get(0))
        .isZero();
  }

  @Test
  void theTableOfMeasuresIsNumericAndNamesATie() {
    LinearArray steered = LinearArray.uniform(8, 0.8).steeredTo(0.7);
    Table measures = Tables.measures(LinearArray.of(steered.positions(), steered.currents()));
    assertThat(measures.doubleColumn("value").get(0)).isCloseTo(0.7 - 1.25, within(1e-6));
    assertThat(measures.stringColumn("note").get(0)).isEqualTo("ties with the lobe at u = 0.700");
  }
}
