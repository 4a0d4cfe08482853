package dev.tristim.cli.internal.inspect.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The colours that a device can make.
 *
 * <p>A colour on the boundary has no freedom left to move outwards, so all but two of its channels
 * are off or full. The boundary is therefore among the images of the square faces of the device's
 * cube, and a slice is the outline of where those cross a lightness.
 */
public final class Gamut {
  /** Beyond this many channels there are too many faces, and only some are taken. */
  public static final int MAX_FULL_CHANNELS = 8;

  private static final int POINT_BUDGET = 40_000;

  private final int side;
  private final List<double[]> lab;

  private Gamut(int side, List<double[]> lab) {
    this.side = side;
    this.lab = lab;
  }

  private record Face(int across, int down, int fullChannels) {}

  /** Measures a device of two or more channels. */
  public static Gamut of(Probe probe) {
    int channels = probe.subject().channels();
    List<Face> faces = faces(channels);
    int side = Math.clamp((long) Math.sqrt((double) POINT_BUDGET / faces.size()), 4, 49);
    // Linear light changes fastest near zero.
    double spacing = probe.subject().isPress() ? 1 : 2;
    List<double[]> device = new ArrayList<>();
    for (Face face : faces) {
      for (int node = 0; node < side * side; node++) {
        int row = node / side;
        double[] values = new double[channels];
        Arrays.setAll(values, channel -> (face.fullChannels >> channel) & 1);
        values[face.across] = Math.pow(node % side / (side - 1.0), spacing);
        values[face.down] = Math.pow(row / (side - 1.0), spacing);
        device.add(values);
      }
    }
    return new Gamut(side, probe.toLab(probe.subject().plotIntent(), device));
  }

  private static List<Face> faces(int channels) {
    int mostFull = channels <= MAX_FULL_CHANNELS ? channels : 2;
    List<Face> faces = new ArrayList<>();
    for (int across = 0; across < channels; across++) {
      for (int down = 0; down < across; down++) {
        int free = (1 << across) | (1 << down);
        for (int full = 0; full < 1 << channels; full++) {
          if ((full & free) == 0 && Integer.bitCount(full) <= mostFull) {
            faces.add(new Face(across, down, full));
          }
        }
      }
    }
    return faces;
  }

  /** Returns the closed outlines, in a* and b*, of the colours of one lightness. */
  public List<List<Point>> slice(double lightness) {
    List<Outline.Segment> segments = new ArrayList<>();
    for (int node = 0; node < lab.size(); node++) {
      if (node % side < side - 1 && node / side % side < side - 1) {
        cut(lightness, segments, node, node + 1, node + side + 1);
        cut(lightness, segments, node, node + side, node + side + 1);
      }
    }
    return Outline.around(segments);
  }

  private void cut(double lightness, List<Outline.Segment> segments, int... triangle) {
    Point first = null;
    for (int corner = 0; corner < 3; corner++) {
      double[] from = lab.get(triangle[corner]);
      double[] to = lab.get(triangle[(corner + 1) % 3]);
      if ((from[0] < lightness) != (to[0] < lightness)) {
        double share = (lightness - from[0]) / (to[0] - from[0]);
        Point crossing = new Point(from[1], from[2]).towards(new Point(to[1], to[2]), share);
        if (first != null) {
          segments.add(new Outline.Segment(first, crossing));
        }
        first = crossing;
      }
    }
  }
}
