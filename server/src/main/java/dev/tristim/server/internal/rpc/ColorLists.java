package dev.tristim.server.internal.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.server.internal.admission.CallMemory;
import dev.tristim.server.internal.cache.CompiledLink;
import dev.tristim.server.internal.contract.Failures;
import dev.tristim.server.internal.contract.ServerLimits;
import dev.tristim.v1.Color;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.PixelFormat;
import dev.tristim.v1.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Carries lists of colours as float pixels, so that both give the same numbers. */
final class ColorLists {
  static final PixelFormat FORMAT =
      PixelFormat.newBuilder().setSampleType(SampleType.SAMPLE_TYPE_FLOAT32).build();

  /** A colour's message and list, and its values as pixels, in that list and on the wire. */
  private static final int BYTES_PER_COLOR = 144;

  private static final int BYTES_PER_VALUE = 16;

  /** Overshoot and fluorescence stay below this. */
  private static final float HIGHEST_PLAUSIBLE = 2;

  private ColorLists() {}

  /** Takes the memory for a reply's colours before any is made. */
  static void reserveReply(int colors, LinkInfo link, ServerLimits limits) {
    long values = (long) colors * link.getOutputChannels();
    limits.replyBytes().check("The size of the converted colours", values * Float.BYTES);
    CallMemory.current().reserve((long) colors * BYTES_PER_COLOR + values * BYTES_PER_VALUE);
  }

  static ByteString pack(List<Color> colors, LinkInfo link) {
    int channels = link.getInputChannels();
    for (int i = 0; i < colors.size(); i++) {
      int values = colors.get(i).getValuesCount();
      if (values != channels) {
        throw Failures.invalidPixels(
            "colors["
                + i
                + "] has "
                + values
                + " values, but the link reads "
                + link.getInputSpace()
                + ", which has "
                + channels);
      }
    }
    ByteBuffer pixels =
        ByteBuffer.allocate(colors.size() * channels * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (Color color : colors) {
      for (int channel = 0; channel < channels; channel++) {
        pixels.putFloat(color.getValues(channel));
      }
    }
    return UnsafeByteOperations.unsafeWrap(pixels.flip());
  }

  /**
   * Returns the link's info, with a warning if the largest value lies where the link no longer
   * tells values apart.
   */
  static LinkInfo withDoubtOfScale(List<Color> colors, CompiledLink link) {
    int suspect = -1;
    float largest = HIGHEST_PLAUSIBLE;
    for (int i = 0; i < colors.size(); i++) {
      for (int channel = 0; channel < colors.get(i).getValuesCount(); channel++) {
        float value = colors.get(i).getValues(channel);
        if (value > largest && Float.isFinite(value)) {
          suspect = i;
          largest = value;
        }
      }
    }
    LinkInfo info = link.info();
    if (suspect < 0 || info.getInputSpace().equals("Lab")) {
      return info;
    }
    Color color = colors.get(suspect);
    Color further =
        Color.newBuilder()
            .addAllValues(
                color.getValuesList().stream().map(value -> value > 1 ? 2 * value : value).toList())
            .build();
    byte[] results = link.transform().apply(pack(List.of(color, further), info).toByteArray());
    int half = results.length / 2;
    return Arrays.equals(results, 0, half, results, half, results.length)
        ? info.toBuilder()
            .addWarnings(
                "colors["
                    + suspect
                    + "] holds "
                    + largest
                    + ", which the link clips: full scale is 1, not 100 or 255")
            .build()
        : info;
  }

  static List<Color> unpack(ByteString batch, LinkInfo link) {
    ByteBuffer pixels = batch.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    List<Color> colors = new ArrayList<>();
    while (pixels.hasRemaining()) {
      Color.Builder color = Color.newBuilder();
      for (int channel = 0; channel < link.getOutputChannels(); channel++) {
        color.addValues(pixels.getFloat());
      }
      colors.add(color.build());
    }
    return colors;
  }
}
