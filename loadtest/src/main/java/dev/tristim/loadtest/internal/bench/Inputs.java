package dev.tristim.loadtest.internal.bench;

import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Precision;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.Transform;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;

/** Makes each workload's pixels, the same on every run and whichever other rows are chosen. */
final class Inputs {
  private static final long SEED = 1931;
  private static final int GRAIN_CODES = 3;
  private static final int MOST_IMAGE_CHANNELS = 4;

  /** How many pixels an input of more channels has, which keeps its reference to seconds. */
  private static final int WIDE_PIXELS = 1 << 17;

  private final Corpus corpus;
  private final Photo photo;

  Inputs(Corpus corpus) {
    this.corpus = corpus;
    this.photo = corpus.photo();
  }

  private Samples blank(SampleType type, int channels, Arena arena) {
    int pixels =
        channels > MOST_IMAGE_CHANNELS ? Math.min(photo.pixels(), WIDE_PIXELS) : photo.pixels();
    return Samples.blank(type, (long) pixels * channels, arena);
  }

  Samples make(Workload.Input input, SampleType type, int channels, Arena arena) {
    return switch (input) {
      case PHOTO -> grainyPhoto(type, arena);
      case SEPARATED_PHOTO -> separate(grainyPhoto(type, arena), arena);
      case NOISE -> noise(type, channels, arena);
    };
  }

  /** The grain is as fine as the samples, so that a deep image is not an 8-bit one in disguise. */
  private Samples grainyPhoto(SampleType type, Arena arena) {
    Samples samples = blank(type, 3, arena);
    var random = new SplittableRandom(SEED);
    for (int i = 0; i < 3 * photo.pixels(); i++) {
      double grain =
          type == SampleType.UINT8
              ? random.nextInt(-GRAIN_CODES, GRAIN_CODES + 1)
              : random.nextDouble(-GRAIN_CODES, GRAIN_CODES);
      samples.set(i, Math.clamp(photo.code(i) + grain, 0, 255) / 255 * samples.fullScale());
    }
    return samples;
  }

  /** Uses the reference, so that tuning the kernels never changes what they are timed on. */
  private Samples separate(Samples rgb, Arena arena) {
    Link link =
        corpus
            .link(List.of(Workload.SRGB, Workload.SWOP))
            .withIntent(Intent.RELATIVE_COLORIMETRIC)
            .withPrecision(Precision.REFERENCE);
    PixelFormat format = PixelFormat.of(rgb.type());
    Samples cmyk = blank(rgb.type(), 4, arena);
    Transform.compile(link, format, format).apply(rgb.bytes(), cmyk.bytes());
    return cmyk;
  }

  private Samples noise(SampleType type, int channels, Arena arena) {
    Samples samples = blank(type, channels, arena);
    var random = new SplittableRandom(SEED);
    int fullScale = samples.fullScale();
    for (long i = 0, count = samples.count(); i < count; i++) {
      samples.set(i, fullScale == 1 ? random.nextDouble() : random.nextInt(fullScale + 1));
    }
    return samples;
  }
}
