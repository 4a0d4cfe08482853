package dev.tristim.cli.internal;

import java.awt.image.BufferedImage;

/** The picture of the example flyer: the sun going down behind hills, over a lake. */
final class Sunset {
  private static final double SHORE = 0.68;
  private static final double SUN_X = 0.56;
  private static final double SUN_Y = 0.43;
  private static final int[] SKY = {0x1B2470, 0x5B3596, 0xD8437F, 0xFF8A3D, 0xFFD470};
  private static final int[] HILLS = {0xB8487A, 0x70337A, 0x3A2662, 0x191A40};

  private final double aspect;
  private final double pixel;

  private Sunset(int width, int height) {
    aspect = (double) width / height;
    pixel = 1.0 / height;
  }

  /** Returns sRGB, the same on every machine. */
  static BufferedImage draw(int width, int height) {
    Sunset sunset = new Sunset(width, height);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.setRGB(x, y, sunset.at((double) x / width, (double) y / height));
      }
    }
    return image;
  }

  private int at(double x, double y) {
    if (y < SHORE) {
      return land(x, y);
    }
    double near = (y - SHORE) / (1 - SHORE);
    double ripple = StrictMath.sin(70 * Math.sqrt(near) + 1.5 * StrictMath.sin(9 * x + 30 * near));
    return mix(land(x + 0.035 * near * ripple, SHORE - 0.4 * near), 0x5B2470, 0.25 - 0.1 * near);
  }

  private int land(double x, double y) {
    double band = Math.min(y / 0.56, 0.999) * (SKY.length - 1);
    int color = mix(SKY[(int) band], SKY[(int) band + 1], band % 1);
    double fromSun = StrictMath.hypot((x - SUN_X) * aspect, y - SUN_Y);
    color = mix(color, 0xFFC15E, 0.9 * StrictMath.exp(-fromSun * fromSun / 0.03));
    color = mix(color, 0xFFF6D5, (0.075 - fromSun) / pixel);
    for (int i = 0; i < HILLS.length; i++) {
      double valley = 0.16 * Math.abs(x - SUN_X + 0.06 * i - 0.05);
      double crest = 0.53 + 0.048 * i - valley + 0.02 * roughness(x * (5 + i) + 2.3 * i);
      int hill = mix(HILLS[i], 0xF08A6C, (y - crest) * (2.4 - 0.7 * i));
      color = mix(color, hill, (y - crest) / pixel);
    }
    return color;
  }

  private static double roughness(double x) {
    double sum = 0;
    for (int wave = 1; wave < 20; wave = 2 * wave + 1) {
      sum += StrictMath.sin(wave * (x + wave)) / wave;
    }
    return sum;
  }

  private static int mix(int from, int to, double share) {
    double part = Math.clamp(share, 0, 1);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      rgb |=
          (int) Math.round((from >> shift & 255) * (1 - part) + (to >> shift & 255) * part)
              << shift;
    }
    return rgb;
  }
}
