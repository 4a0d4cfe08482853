package dev.tristim.loadtest.peer;

import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Transform;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A list of colours in the float units of PixelFormat. */
final class Colors {
  private final float[] values;
  private final int channels;

  private Colors(float[] values, int channels) {
    this.values = values;
    this.channels = channels;
  }

  /** Each channel alone, a ramp of equal channels from end to end, and seeded random colours. */
  static Colors device(int channels, int randomColors) {
    var random = new SplittableRandom(channels);
    List<float[]> colors = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      colors.add(new float[channels]);
      colors.getLast()[channel] = 1;
    }
    for (float level : new float[] {0, 0.01f, 0.04f, 0.2f, 0.5f, 0.8f, 0.96f, 0.99f, 1}) {
      colors.add(new float[channels]);
      Arrays.fill(colors.getLast(), level);
    }
    FloatBuffer values = FloatBuffer.allocate((colors.size() + randomColors) * channels);
    colors.forEach(values::put);
    while (values.hasRemaining()) {
      values.put(random.nextFloat());
    }
    return new Colors(values.array(), channels);
  }

  /** Returns as many colours as these, read from little-endian floats. */
  Colors with(byte[] bytes) {
    float[] floats = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(floats);
    return new Colors(floats, floats.length / count());
  }

  byte[] bytes() {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
    return bytes.array();
  }

  /** Returns these colours as the engine converts them. */
  Colors through(Link link) {
    return with(Transform.compile(link, PixelFormat.FLOAT32, PixelFormat.FLOAT32).apply(bytes()));
  }

  /** Returns these colours as the reference converts them. */
  Colors through(Chain chain) {
    FloatBuffer results = FloatBuffer.allocate(count() * chain.output().channels());
    for (int i = 0; i < values.length; i += channels) {
      double[] color = IntStream.range(i, i + channels).mapToDouble(c -> values[c]).toArray();
      Arrays.stream(Reference.evaluate(chain, color)).forEach(value -> results.put((float) value));
    }
    return new Colors(results.array(), chain.output().channels());
  }

  Colors map(DoubleUnaryOperator function) {
    float[] mapped = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      mapped[i] = (float) function.applyAsDouble(values[i]);
    }
    return new Colors(mapped, channels);
  }

  /** Little CMS leaves the floats that come out of a parametric curve unclipped. */
  Colors clipped() {
    return map(value -> Math.clamp(value, 0, 1));
  }

  int count() {
    return values.length / channels;
  }

  float[] get(int index) {
    return Arrays.copyOfRange(values, index * channels, (index + 1) * channels);
  }

  String show(int index) {
    return Arrays.toString(get(index));
  }

  /** Returns the largest difference in any channel of one colour. */
  double distance(Colors other, int index) {
    if (other.channels != channels) {
      throw new AssertionError(channels + " channels against " + other.channels);
    }
    return IntStream.range(index * channels, (index + 1) * channels)
        .mapToDouble(i -> Math.abs(values[i] - other.values[i]))
        .max()
        .orElseThrow();
  }

  /** Describes each colour that is further than the tolerance from a peer's. */
  List<String> differences(Colors peer, double tolerance) {
    return IntStream.range(0, count())
        .filter(i -> !(distance(peer, i) <= tolerance))
        .mapToObj(i -> "colour " + i + ": ours " + show(i) + ", theirs " + peer.show(i))
        .toList();
  }
}
