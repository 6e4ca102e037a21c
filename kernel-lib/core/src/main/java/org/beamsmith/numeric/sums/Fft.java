package org.beamsmith.numeric.sums;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * X[k] = sum of x[n] exp(+j 2 pi n k / N), unscaled, by Cooley and Tukey's method. It transforms
 * all the columns of a matrix together, so that each butterfly is a loop along two rows, which the
 * JIT vectorises, and reordering moves only references.
 */
final class Fft {
  /** The longest transform that a fast path may ask for: 128 MB of data. */
  static final int LONGEST = 1 << 23;

  /** Columns that are worth a loop, and few enough to stay in the cache. */
  static final int COLUMNS = 96;

  /** The tables of short transforms are kept, since an iteration asks for one again and again. */
  private static final Map<Integer, Fft> KEPT = new ConcurrentHashMap<>();

  private static final int LONGEST_KEPT = 1 << 17;

  private final Phasors roots;

  /** What {@link #of} multiplies each row by, between its two rounds of transforms. */
  private final Lazy<Phasors[]> twiddles = new Lazy<>(this::twiddles);

  /** From the last stage to the first. */
  private final int[] radices;

  private Fft(int n) {
    Check.that(isSmooth(n), "there is no transform of length %s", n);
    int[] factors = new int[Integer.SIZE];
    int count = 0;
    for (int rest = n; rest > 1; rest /= factors[count++]) {
      factors[count] = radix(rest);
    }
    radices = Arrays.copyOf(factors, count);
    roots = new Phasors(n);
    Turns.fill(1.0 / n, Vectors.spaced(0, n - 1, n), roots);
  }

  private static Fft ofLength(int n) {
    return n > LONGEST_KEPT ? new Fft(n) : KEPT.computeIfAbsent(n, Fft::new);
  }

  private Phasors[] twiddles() {
    int n = roots.size();
    Phasors[] rows = new Phasors[height(n)];
    Arrays.setAll(rows, k -> twiddles(k, n, n / rows.length));
    return rows;
  }

  private static Phasors twiddles(int row, int n, int width) {
    Phasors twiddles = new Phasors(width);
    Turns.fill(row / (double) n, Vectors.spaced(0, width - 1, width), twiddles);
    return twiddles;
  }

  private static int height(int n) {
    int height = (int) Math.sqrt(n);
    while (n % height != 0) {
      height--;
    }
    return height;
  }

  /** The first length from {@code n} on that is 8 times a product of twos, threes and one five. */
  static int size(double n) {
    long best = Integer.MAX_VALUE;
    for (int odd : new int[] {1, 3, 5, 9, 15, 27, 45}) {
      long length = 8L * odd;
      while (length < Math.min(n, (double) best)) {
        length *= 2;
      }
      best = Math.min(best, length);
    }
    return (int) best;
  }

  /** Rough nanoseconds for one transform of at least {@code n} points; infinite if too long. */
  static double cost(double n) {
    return n > LONGEST ? Double.POSITIVE_INFINITY : 3000 + 0.8 * n * Math.getExponent(n + 1);
  }

  /** Whether a length is a product of twos, threes and fives, as every transform's must be. */
  static boolean isSmooth(int n) {
    return n == 1 || (n % radix(n) == 0 && isSmooth(n / radix(n)));
  }

  /** The transform of a vector's first n values, as those of a matrix's columns and then rows. */
  static Phasors of(Phasors x, int n) {
    int height = height(n);
    int width = n / height;
    Phasors[] rows = new Phasors[height];
    for (int i = 0; i < height; i++) {
      rows[i] = x.range(i * width, (i + 1) * width);
    }
    rows = ofColumns(rows);
    for (int k = 1; k < height; k++) {
      rows[k].multiply(n > LONGEST_KEPT ? twiddles(k, n, width) : ofLength(n).twiddles.get()[k]);
    }
    rows = ofColumns(transposed(rows));
    Phasors out = new Phasors(n);
    for (int k = 0; k < width; k++) {
      out.set(k * height, rows[k]);
    }
    return out;
  }

  /** The transform of each column. It reuses the rows' arrays, which must be distinct. */
  static Phasors[] ofColumns(Phasors[] rows) {
    Work.checkInterrupt();
    Fft fft = ofLength(rows.length);
    Phasors[] out = new Phasors[rows.length];
    // Depth first, so that the short transforms stay in the cache; a recursion compiles slowly.
    for (int i = 0; i < out.length; i++) {
      out[i] = rows[fft.reversed(i)];
      for (int part = 1, level = fft.radices.length - 1; level >= 0; level--) {
        int length = part * fft.radices[level];
        if ((i + 1) % length != 0) {
          break;
        }
        for (int k = 0; k < part; k++) {
          fft.join(out, i + 1 - length + k, part, fft.radices[level], k * (out.length / length));
        }
        part = length;
      }
    }
    return out;
  }

  /** The columns of a matrix as rows. */
  static Phasors[] transposed(Phasors[] rows) {
    double[][] re = new double[rows.length][];
    double[][] im = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      re[i] = rows[i].re;
      im[i] = rows[i].im;
    }
    Phasors[] columns = new Phasors[rows[0].size()];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = new Phasors(RowProducts.column(re, j), RowProducts.column(im, j));
    }
    return columns;
  }

  private static int radix(int n) {
    return n % 2 == 0 ? 2 : n % 3 == 0 ? 3 : 5;
  }

  /** The index whose digits, in the mixed radix, are those of another backwards. */
  private int reversed(int index) {
    int reversed = 0;
    for (int level = radices.length - 1, rest = index; level >= 0; level--) {
      reversed = reversed * radices[level] + rest % radices[level];
      rest /= radices[level];
    }
    return reversed;
  }

  /** Joins one output of each of some shorter transforms, whose twiddles are powers of a root. */
  private void join(Phasors[] rows, int first, int step, int radix, int root) {
    if (radix == 2) {
      butterfly(rows[first], rows[first + step], roots.re[root], roots.im[root]);
      return;
    }
    for (int r = 1; root > 0 && r < radix; r++) {
      rows[first + r * step].multiply(roots.re[r * root], roots.im[r * root]);
    }
    oddButterfly(rows, first, step, radix);
  }

  /** Turns a and b into a + w b and a - w b. */
  private static void butterfly(Phasors a, Phasors b, double cos, double sin) {
    double[] ar = a.re;
    double[] ai = a.im;
    double[] br = b.re;
    double[] bi = b.im;
    for (int i = 0; i < ar.length; i++) {
      double xr = ar[i];
      double xi = ai[i];
      double yr = br[i];
      double yi = bi[i];
      double re = yr * cos - yi * sin;
      double im = yi * cos + yr * sin;
      ar[i] = xr + re;
      br[i] = xr - re;
      ai[i] = xi + im;
      bi[i] = xi - im;
    }
  }

  /** Outputs k and -k are C + jS and C - jS, for the sums C of cosines and S of sines. */
  private void oddButterfly(Phasors[] rows, int first, int step, int radix) {
    double[][] re = new double[radix][];
    double[][] im = new double[radix][];
    for (int r = 0; r < radix; r++) {
      re[r] = rows[first + r * step].re;
      im[r] = rows[first + r * step].im;
    }
    for (double[][] part : new double[][][] {re, im}) {
      cosinesAndSines(part);
    }
    rows[first] = new Phasors(re[0], im[0]);
    for (int k = 1; 2 * k < radix; k++) {
      RowProducts.sumAndDifference(re[k], im[radix - k]);
      RowProducts.sumAndDifference(im[k], re[radix - k]);
      rows[first + k * step] = new Phasors(im[radix - k], im[k]);
      rows[first + (radix - k) * step] = new Phasors(re[k], re[radix - k]);
    }
  }

  /** Replaces three or five real rows by their sums of cosines, at k, and of sines, at -k. */
  private void cosinesAndSines(double[][] rows) {
    if (rows.length == 3) {
      ofThree(rows[0], rows[1], rows[2]);
    } else {
      RowProducts.sumAndDifference(rows[1], rows[4]);
      RowProducts.sumAndDifference(rows[2], rows[3]);
      ofFive(rows[0], rows[1], rows[2], rows[3], rows[4]);
    }
  }

  private static void ofThree(double[] a, double[] b, double[] c) {
    double sine = Math.sqrt(0.75);
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      double sum = b[i] + c[i];
      double difference = b[i] - c[i];
      a[i] = first + sum;
      b[i] = first - 0.5 * sum;
      c[i] = sine * difference;
    }
  }

  /** From the first row, the two sums and the two differences. */
  private void ofFive(double[] a, double[] b, double[] c, double[] d, double[] e) {
    double root = Math.sqrt(5) / 4;
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      double sum = b[i] + c[i];
      double spread = root * (b[i] - c[i]);
      double middle = first - 0.25 * sum;
      a[i] = first + sum;
      b[i] = middle + spread;
      c[i] = middle - spread;
    }
    double one = roots.im[roots.size() / 5];
    double two = roots.im[2 * roots.size() / 5];
    for (int i = 0; i < a.length; i++) {
      double near = e[i];
      double far = d[i];
      e[i] = near * one + far * two;
      d[i] = near * two - far * one;
    }
  }
}
