package org.beamsmith.numeric.sums;

/** The product of two dense matrices, real or complex, on all cores. */
public final class Product {
  private Product() {}

  /**
   * The real and the imaginary columns of a times b. Each factor is given by its columns, and a
   * real one has no imaginary columns.
   */
  public static double[][][] of(
      int rows, double[][] aRe, double[][] aIm, double[][] bRe, double[][] bIm) {
    double[][] re = new double[bRe.length][rows];
    double[][] im = new double[aIm.length + bIm.length == 0 ? 0 : bRe.length][rows];
    for (int j = 0; j < re.length; j++) {
      org.beamsmith.numeric.Work.checkInterrupt();
      RowProducts.add(bRe[j], aRe, re[j]);
      if (aIm.length > 0) {
        RowProducts.add(bRe[j], aIm, im[j]);
      }
      if (bIm.length > 0) {
        RowProducts.add(bIm[j], aRe, im[j]);
      }
      if (aIm.length > 0 && bIm.length > 0) {
        RowProducts.add(org.beamsmith.numeric.Vectors.times(bIm[j], -1), aIm, re[j]);
      }
    }
    return new double[][][] {re, im};
  }
}
