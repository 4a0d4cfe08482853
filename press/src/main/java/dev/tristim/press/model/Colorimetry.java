package dev.tristim.press.model;

import java.util.Arrays;

/** CIELAB under D50, with XYZ as shares of the white's. */
public final class Colorimetry {
  private static final double[] D50 = {0.9642, 1, 0.8249};
  static final double KNEE = 6.0 / 29;

  /** Bradford's cone responses, for XYZ in shares of D50. */
  private static final double[][] TO_CONES =
      keepingWhite(
          new double[][] {
            {0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}
          });

  private static final double[][] FROM_CONES = inverse(TO_CONES);

  private Colorimetry() {}

  /** Returns CIELAB's cube root with its straight toe. */
  public static double compand(double share) {
    return share > KNEE * KNEE * KNEE
        ? StrictMath.cbrt(share)
        : share / (3 * KNEE * KNEE) + 4.0 / 29;
  }

  static double expand(double root) {
    return root > KNEE ? root * root * root : (root - 4.0 / 29) * 3 * KNEE * KNEE;
  }

  public static double[] shares(double[] lab) {
    double y = (lab[0] + 16) / 116;
    return new double[] {expand(y + lab[1] / 500), expand(y), expand(y - lab[2] / 200)};
  }

  public static double[] lab(double[] shares) {
    double y = compand(shares[1]);
    return new double[] {
      116 * y - 16, 500 * (compand(shares[0]) - y), 200 * (y - compand(shares[2]))
    };
  }

  /** Returns a colour against the paper, as relative colorimetry has it (ICC.1 6.3.2.2). */
  public static double[] relative(double[] lab, double[] paper) {
    double[] shares = shares(lab);
    double[] white = shares(paper);
    return lab(new double[] {shares[0] / white[0], shares[1] / white[1], shares[2] / white[2]});
  }

  /** Returns a colour after the scaling of XYZ that keeps white and takes one black to another. */
  public static double[] withBlack(double[] lab, double[] from, double[] to) {
    double[] shares = shares(lab);
    double[] old = shares(from);
    double[] wanted = shares(to);
    for (int c = 0; c < 3; c++) {
      shares[c] = 1 - (1 - shares[c]) * (1 - wanted[c]) / (1 - old[c]);
    }
    return lab(shares);
  }

  public static double[] cones(double[] lab) {
    return times(TO_CONES, shares(lab));
  }

  static double[] labOfCones(double[] cones) {
    return lab(times(FROM_CONES, cones));
  }

  public static double[] times(double[][] matrix, double[] v) {
    double[] product = new double[matrix.length];
    for (int row = 0; row < product.length; row++) {
      product[row] = matrix[row][0] * v[0] + matrix[row][1] * v[1] + matrix[row][2] * v[2];
    }
    return product;
  }

  /** Returns a matrix of XYZ as one of shares of D50, scaled so that white gives ones. */
  public static double[][] keepingWhite(double[][] matrix) {
    double[] white = times(matrix, D50);
    double[][] scaled = new double[3][3];
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        scaled[row][column] = matrix[row][column] * D50[column] / white[row];
      }
    }
    return scaled;
  }

  private static double[][] inverse(double[][] m) {
    double[][] adjugate = new double[3][3];
    for (int r = 0; r < 3; r++) {
      for (int c = 0; c < 3; c++) {
        adjugate[c][r] =
            m[(r + 1) % 3][(c + 1) % 3] * m[(r + 2) % 3][(c + 2) % 3]
                - m[(r + 1) % 3][(c + 2) % 3] * m[(r + 2) % 3][(c + 1) % 3];
      }
    }
    double determinant =
        m[0][0] * adjugate[0][0] + m[0][1] * adjugate[1][0] + m[0][2] * adjugate[2][0];
    for (double[] row : adjugate) {
      Arrays.setAll(row, c -> row[c] / determinant);
    }
    return adjugate;
  }
}
