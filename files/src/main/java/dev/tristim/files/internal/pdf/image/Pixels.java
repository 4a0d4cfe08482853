package dev.tristim.files.internal.pdf.image;

import dev.tristim.engine.SampleType;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Recoloring;
import dev.tristim.job.StripStream;
import java.io.IOException;
import java.util.List;

/**
 * Converts strips: by the engine's kernels if it alone does the conversion, and else colour by
 * colour.
 */
final class Pixels implements AutoCloseable {
  /** So few are converted sooner by a link that is open than another link is opened. */
  private static final int FEW = 1 << 12;

  private final StripStream stream;
  private final boolean swapsIn;
  private final boolean swapsOut;

  /** Takes samples that span a range. */
  Pixels(
      Layout from,
      Layout to,
      float[] range,
      Recoloring recoloring,
      Workshop workshop,
      Memory memory)
      throws IOException {
    StripStream engine =
        from.pixels() <= FEW ? null : recoloring.pixels(type(from), type(to)).orElse(null);
    swapsIn = engine != null && from.sampleBytes() == 2;
    swapsOut = engine != null && to.sampleBytes() == 2;

    stream =
        engine != null
            ? engine
            : StripStream.of(
                List.of(),
                new CachedColors(
                    from, to, range, recoloring::convert, workshop.supervisor(), memory));
  }

  private static SampleType type(Layout layout) {
    return layout.sampleBytes() == 2 ? SampleType.UINT16 : SampleType.UINT8;
  }

  /** Takes a strip, whose array it may change. */
  void send(byte[] strip) {
    stream.send(swapsIn ? swap(strip) : strip);
  }

  /** Returns the result of the oldest strip that was sent. */
  byte[] receive() {
    return swapsOut ? swap(stream.receive()) : stream.receive();
  }

  private static byte[] swap(byte[] samples) {
    for (int i = 0; i < samples.length; i += 2) {
      byte first = samples[i];
      samples[i] = samples[i + 1];
      samples[i + 1] = first;
    }
    return samples;
  }

  @Override
  public void close() {
    stream.close();
  }
}
