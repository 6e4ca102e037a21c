package org.beamsmith.io.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beamsmith.io.text.Lines;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/** How a Touchstone file writes a matrix. Each field starts as the standard's default. */
final class MatrixForm {
  int ports;
  String parameter = "s";
  String pairs = "ma";
  String triangle = "full";
  double[] ohms = {50};

  /** A two-port alone may be stored as S11, S21, S12, S22. */
  boolean byColumns = true;

  /** Version 1 gives Z and Y in units of the reference; version 2 in ohms and siemens. */
  boolean normalised = true;

  /** The numbers at one frequency, itself included. */
  int length() {
    return 1 + (triangle.equals("full") ? 2 * ports * ports : ports * (ports + 1));
  }

  /** The S-matrix of one frequency's numbers. */
  Networks.Sample sample(double[] record, Lines lines) {
    if (ohms.length == 1) {
      double each = ohms[0];
      ohms = Vectors.of(ports, n -> each);
    }
    if (ohms.length != ports || Vectors.min(ohms) <= 0) {
      throw lines.problem(
          "the %s ports need one positive reference, or one each; %s are given",
          ports, ohms.length);
    }
    Phasors[] matrix = new Phasors[ports];
    Arrays.setAll(matrix, i -> new Phasors(ports));
    boolean full = triangle.equals("full");
    boolean swapped = ports == 2 && byColumns;
    int at = 1;
    for (int i = 0; i < ports; i++) {
      for (int j = triangle.equals("upper") ? i : 0;
          j < (triangle.equals("lower") ? i + 1 : ports);
          j++) {
        double size = pairs.equals("db") ? Math.pow(10, record[at] / 20) : record[at];
        double angle = Math.toRadians(record[at + 1]);
        double re = pairs.equals("ri") ? size : size * Math.cos(angle);
        double im = pairs.equals("ri") ? record[at + 1] : size * Math.sin(angle);
        if (!(Math.abs(re) + Math.abs(im) < 1e100)) {
          throw lines.problem("an entry of the matrix that ends here is too large");
        }
        if (!full || !swapped) {
          matrix[i].re[j] = re;
          matrix[i].im[j] = im;
        }
        if (!full || swapped) {
          matrix[j].re[i] = re;
          matrix[j].im[i] = im;
        }
        at += 2;
      }
    }
    return new Networks.Sample(
        parameter.equals("s") ? matrix : scattering(matrix, lines),
        new Phasors(ohms, new double[ports]));
  }

  /**
   * S = 1 - 2 (z + 1)^-1 for a normalised impedance, and the negative of that for an admittance.
   */
  private Phasors[] scattering(Phasors[] matrix, Lines lines) {
    int sign = parameter.equals("z") ? 1 : -1;
    Matrix one = Matrix.identity(ports);
    Matrix z =
        Matrix.complex(
            ports,
            ports,
            (i, j) ->
                matrix[i]
                    .get(j)
                    .multiply(normalised ? 1 : Math.pow(ohms[i] * ohms[j], -sign / 2.0)));
    try {
      Matrix s = one.minus(z.plus(one).solve(one).times(2)).times(sign);
      return IntStream.range(0, ports)
          .mapToObj(i -> Phasors.of(ports, j -> s.get(i, j)))
          .toArray(Phasors[]::new);
    } catch (IllegalArgumentException singular) {
      throw lines.problem("the matrix that ends here has no S-matrix");
    }
  }
}
