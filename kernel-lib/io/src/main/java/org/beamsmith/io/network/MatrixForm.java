package org.beamsmith.io.network;

import java.util.Arrays;
import org.beamsmith.io.text.Lines;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.ComplexLu;
import org.beamsmith.source.model.Network;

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
  Network network(double[] record, Lines lines) {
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
    return new Network(parameter.equals("s") ? matrix : scattering(matrix, lines), ohms);
  }

  /**
   * S = 1 - 2 (z + 1)^-1 for a normalised impedance, and the negative of that for an admittance.
   */
  private Phasors[] scattering(Phasors[] matrix, Lines lines) {
    int sign = parameter.equals("z") ? 1 : -1;
    for (int i = 0; i < ports; i++) {
      for (int j = 0; !normalised && j < ports; j++) {
        matrix[i].multiply(j, Math.pow(ohms[i] * ohms[j], -sign / 2.0), 0);
      }
      matrix[i].re[i] += 1;
    }
    ComplexLu factors = new ComplexLu(matrix);
    if (factors.isSingular()) {
      throw lines.problem("the matrix that ends here has no S-matrix");
    }
    Phasors[] result = new Phasors[ports];
    Arrays.setAll(result, i -> new Phasors(ports));
    for (int j = 0; j < ports; j++) {
      Phasors unit = new Phasors(ports);
      unit.re[j] = 1;
      Phasors column = factors.solve(unit);
      for (int i = 0; i < ports; i++) {
        result[i].re[j] = sign * ((i == j ? 1 : 0) - 2 * column.re[i]);
        result[i].im[j] = -2 * sign * column.im[i];
      }
    }
    return result;
  }
}
