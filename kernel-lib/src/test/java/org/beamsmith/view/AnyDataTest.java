package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.view.chart.Pictures;
import org.beamsmith.view.chart.Style;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Charts, tables and studies of whatever a reader computes. */
class AnyDataTest {
  /** The different labels that painting asks for between two values of y. */
  private static List<String> ticks(XYChart chart, double low, double high) {
    List<String> labels = new ArrayList<>();
    Function<Double, String> own = chart.getStyler().getYAxisTickLabelsFormattingFunction();
    chart
        .getStyler()
        .setYAxisTickLabelsFormattingFunction(
            y -> {
              if (y > low && y < high) {
                assertThat(Double.parseDouble(own.apply(y)))
                    .isCloseTo(y, within(Math.min(Math.abs(y) + 1e-300, high - low) / 100));
                labels.add(own.apply(y));
              }
              return own.apply(y);
            });
    Pictures.image(chart, 1);
    return labels.stream().distinct().toList();
  }

  @Test
  void anyRangeHasTicksThatTellTheTruth() {
    Random random = new Random(4);
    for (int trial = 0; trial < 40; trial++) {
      double low = random.nextDouble(-9, 9) * Math.pow(10, random.nextInt(-200, 200));
      double high = low + Math.abs(low) * Math.pow(10, random.nextDouble(-9.5, 1));
      double[] y = Vectors.spaced(low, high, 2 + random.nextInt(30));
      XYChart chart = Plot.xy("", "x", "y").line("", y, y).chart();
      assertThat(ticks(chart, low, high)).as("%s to %s", low, high).hasSizeGreaterThan(2);
      assertThat(chart.getSeries("series 0").getYData()).isEqualTo(y);
    }
    for (int steps : new int[] {4, 25, 280}) {
      var run = Iteration.from(4.7e-14, x -> x / 9).measuring("error", x -> x).steps(steps);
      assertThat(ticks(Plot.convergence(run).chart(), run.lastError(), 4.7e-14))
          .hasSizeBetween(3, 12);
    }
  }

  @Test
  void aConstantWithRoundingNoiseIsDrawnFlat() {
    AntennaArray line = AntennaArray.of(LinearArray.uniform(8, 0.5));
    XYChart chart = Sweep.overThetaDeg(line, 0, 50, 60, 70, 80, 90).gain().chart();
    assertThat(ticks(chart, 8, 10)).contains("8.4", "9.6");
  }

  @Test
  void everySeriesOfALongLegendIsSeen() {
    XyPlot plot = Plot.xy("", "x", "y");
    for (int k = 0; k < 60; k++) {
      plot = plot.dots("jumpy " + k, new double[] {0, 1}, new double[] {0, 1});
    }
    BufferedImage image = Pictures.image(plot.chart(), 1);
    int[] legend = image.getRGB(image.getWidth() - 120, 0, 120, image.getHeight(), null, 0, 120);
    for (int k = 0; k < 60; k++) {
      assertThat(legend).contains(Style.colour(k).getRGB());
    }
  }

  @Test
  void aVeryLongLineKeepsItsSpikeAndStaysSmall() {
    double[] x = Vectors.spaced(0, 1, 1_000_000);
    double[] y = Vectors.of(x.length, i -> i == 654_321 ? 77.5 : i == 9 ? Double.NaN : i % 3);
    String live = Views.of(Plot.xy("", "x", "y").line("", x, y).live()).get(0).vega();
    assertThat(live).contains(",77.5,").hasSizeLessThan(200_000);
  }

  @Test
  void chartsTakeAMatrixAListOrAColumn() {
    XYChart chart =
        Plot.xy("", "x", "y")
            .line("a", List.of(1, 2), Matrix.column(3, 4))
            .dots("b", DoubleColumn.create("c", 1.0, 2.0), new int[] {5, 6})
            .chart();
    assertThat(chart.getSeries("a").getYData()).containsExactly(3, 4);
    assertThat(chart.getSeries("b").getXData()).containsExactly(1, 2);
    assertThatThrownBy(
            () -> Plot.xy("", "", "").line("", List.of(1), Matrix.complexNormal(1, 1, 1)))
        .hasMessageContaining("abs()");
  }

  @Test
  void aMatrixShowsEverySizeAndPassesThroughATable() {
    Matrix a = Matrix.of(new double[][] {{1e-20, 3}, {Double.NaN, 4e30}});
    assertThat(Views.of(a).get(0).text()).contains("0 | 1E-20 | 3", "1 | NaN | 4E+30");
    Matrix b = Matrix.normal(4, 2, 1);
    assertThat(Tables.matrix(Tables.of(b, "p", "q"), "q")).isEqualTo(b.column(1));
  }

  @Test
  void aStudyPutsEachValueInItsPlace() {
    Study study =
        Study.of("sum", "a", List.of(0.5, 0.25), "b", new int[] {30, 10, 20}, Double::sum);
    Table table = study.table();
    assertThat(Tables.matrix(table, "a").plus(Tables.matrix(table, "b")))
        .isEqualTo(Tables.matrix(table, "sum"));
    assertThat(study.pivot().doubleColumn("b = 10").asDoubleArray()).containsExactly(10.5, 10.25);
    assertThat(study.curves().chart().getSeries("b = 20").getYData()).containsExactly(20.25, 20.5);
    BufferedImage map = Pictures.image(study.chart(), 1);
    assertThat(map.getRGB(300, 60) & 0xFF00).isGreaterThan(map.getRGB(300, 320) & 0xFF00);
    Study lobes =
        Study.of(
            "level",
            "d",
            List.of(0.1, 1),
            d -> LinearArray.uniform(3, d).pattern().sidelobeLevelDb());
    assertThat(lobes.table().column("level").countMissing()).isEqualTo(1);
    assertThat(Views.of(lobes)).hasSize(2);
  }

  @Test
  void aGoalThatTwoResultsAgreeCanFail() {
    Goals goals =
        Goals.of("")
            .agree("same", new double[] {1, 2}, Matrix.column(1, 2), 1e-9)
            .agree("apart", 1, 1.01, 1e-9)
            .agree("lost", Double.NaN, 1, 1e-9);
    assertThat(goals.missed()).hasSize(2).allMatch(line -> !line.contains("same"));
  }
}
