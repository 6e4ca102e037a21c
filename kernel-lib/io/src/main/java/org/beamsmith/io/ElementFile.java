package org.beamsmith.io;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.table.ElementTable;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.source.model.Saver;
import tech.tablesaw.api.Table;

/**
 * Reads and writes an array's elements as a table. The plain form has the header {@code
 * position,amplitude,phase_deg}, in wavelengths; docs/file-formats.md lists the rest.
 */
public final class ElementFile {
  private ElementFile() {}

  /** A linear array from a file. */
  public static LinearArray read(Path file) {
    return read(file, ReadOptions.create());
  }

  /** A linear array from a file that needs a frequency, a spacing or a decimal mark. */
  public static LinearArray read(Path file, ReadOptions options) {
    return linear(ElementTable.of(file, options.reading(file)));
  }

  /** A linear array from a Tablesaw table with the same columns as a file. */
  public static LinearArray read(Table table) {
    return read(table, ReadOptions.create());
  }

  /** A linear array from a Tablesaw table that needs a frequency. */
  public static LinearArray read(Table table, ReadOptions options) {
    return linear(ElementTable.of(table, options.reading("the table")));
  }

  /** A planar array from a file with columns x and y. */
  public static PlanarArray readPlanar(Path file, ReadOptions options) {
    return planar(ElementTable.of(file, options.reading(file)));
  }

  /** A planar array from a Tablesaw table with columns x and y. */
  public static PlanarArray readPlanar(Table table, ReadOptions options) {
    return planar(ElementTable.of(table, options.reading("the table")));
  }

  /** Isotropic elements anywhere in space, from a file with columns x, y and z. */
  public static AntennaArray readArray(Path file, ReadOptions options) {
    return spatial(ElementTable.of(file, options.reading(file)));
  }

  /** Isotropic elements anywhere in space, from a Tablesaw table with columns x, y and z. */
  public static AntennaArray readArray(Table table, ReadOptions options) {
    return spatial(ElementTable.of(table, options.reading("the table")));
  }

  /** The weights alone, in the file's order, for {@code withWeights} on an array that you have. */
  public static Complex[] readWeights(Path file, ReadOptions options) {
    ElementTable elements = ElementTable.of(file, options.reading(file));
    return elements.result(elements.weights());
  }

  private static LinearArray linear(ElementTable elements) {
    double[] positions = elements.alongLine();
    return elements.result(LinearArray.of(positions, elements.weights()));
  }

  private static PlanarArray planar(ElementTable elements) {
    double[][] at = elements.inPlane();
    return elements.result(PlanarArray.of(at[0], at[1], elements.weights()));
  }

  private static AntennaArray spatial(ElementTable elements) {
    double[][] at = elements.inSpace();
    return elements.result(AntennaArray.at(at[0], at[1], at[2]).withWeights(elements.weights()));
  }

  /**
   * Writes positions and currents as CSV that reads back exactly. The element pattern is left out.
   */
  public static Path write(Path file, LinearArray array) {
    return FieldCsv.write(file, List.of("position"), List.of(array.positions()), array.currents());
  }

  /** Writes a planar array's positions and currents as CSV that reads back exactly. */
  public static Path write(Path file, PlanarArray array) {
    return FieldCsv.write(file, List.of("x", "y"), List.of(array.x(), array.y()), array.currents());
  }

  /**
   * Writes any array's positions and weights as CSV that reads back exactly. It warns if the array
   * has more than that, such as element patterns; {@link ArrayFile} saves everything.
   */
  public static Path write(Path file, AntennaArray array) {
    List<String> lost = Saver.beyondTable(array.manifold(), array.beamformer());
    if (!lost.isEmpty()) {
      System.err.println(
          Text.format(
              "Warning: %s holds positions and weights, but not the array's %s. To save the whole"
                  + " array, use ArrayFile.write.",
              file.getFileName(), String.join(", ", lost)));
    }
    return FieldCsv.write(
        file, List.of("x", "y", "z"), List.of(array.x(), array.y(), array.z()), array.weights());
  }

  /**
   * Writes the tab-separated layout that CST's array task imports: positions in metres, linear
   * amplitudes and phases in degrees. The elements' own angles are written as zeros.
   */
  public static Path writeCst(Path file, AntennaArray array, double frequencyHz) {
    Endings.require(file, "a CST layout", "tsv", "txt");
    double wavelength = Units.metres(1, frequencyHz);
    StringBuilder text = new StringBuilder("# Created by Beamsmith\n# unit: meters\n");
    text.append(Text.format("# design frequency: %.0f Hz\n", frequencyHz));
    text.append("# Element\tX\tY\tZ\tMagnitude\tPhase\tPhi\tTheta\tGamma\n");
    List<double[]> places = List.of(array.x(), array.y(), array.z());
    double[] amplitudes = array.amplitudes();
    double[] phases = array.phasesDeg();
    for (int n = 0; n < array.size(); n++) {
      text.append(n + 1);
      for (double[] axis : places) {
        text.append('\t').append(axis[n] * wavelength);
      }
      text.append('\t').append(amplitudes[n]).append('\t').append(phases[n]).append("\t0\t0\t0\n");
    }
    return SafeFile.write(file, text.toString());
  }

  /**
   * Writes the weights as HFSS's Edit Sources loads them for a modal design: each port's power in
   * watts, which is its weight squared, and its phase.
   *
   * @param sources the names in HFSS, such as "Port1:1", in order; with none, "1:1", "2:1" and so
   *     on
   */
  public static Path writeHfss(Path file, AntennaArray array, String... sources) {
    Endings.require(file, "a list of HFSS sources", "csv");
    List<String> names =
        sources.length > 0
            ? List.of(sources)
            : IntStream.rangeClosed(1, array.size()).mapToObj(n -> n + ":1").toList();
    Check.size("sources", names.size(), array.size(), "port");
    StringBuilder text = new StringBuilder("Source,Magnitude,Phase\n");
    double[] amplitudes = array.amplitudes();
    double[] phases = array.phasesDeg();
    for (int n = 0; n < names.size(); n++) {
      String name = names.get(n);
      Check.that(
          name.matches("[\\p{L}\\p{N}_][^\"\\p{Cntrl}]*"),
          "sources[%s] must start with a letter or a digit, and have no quotes or line ends",
          n);
      text.append(name.contains(",") ? '"' + name + '"' : name);
      text.append(',').append(BigDecimal.valueOf(amplitudes[n] * amplitudes[n]).toPlainString());
      text.append("W,").append(BigDecimal.valueOf(phases[n]).toPlainString()).append("deg\n");
    }
    return SafeFile.write(file, text.toString());
  }
}
