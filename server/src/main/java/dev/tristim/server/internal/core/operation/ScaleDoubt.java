package dev.tristim.server.internal.core.operation;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Notice;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.server.internal.core.cache.CompiledLink;
import dev.tristim.server.internal.core.contract.FromEngine;
import dev.tristim.server.internal.core.contract.ServerCode;
import dev.tristim.v1.Color;
import dev.tristim.v1.ConvertColorsResponse;
import java.util.Arrays;
import java.util.List;

/** Warns of a list of colours whose largest value looks like a percentage or an 8-bit code. */
final class ScaleDoubt {
  /** Overshoot stays below this. */
  private static final float HIGHEST_OVERSHOOT = 2;

  /** Fluorescence stays below this. */
  private static final float HIGHEST_FACTOR = 4;

  /** The L* of that factor. */
  private static final float HIGHEST_LIGHTNESS = 168;

  private final CompiledLink link;
  private final boolean lab;

  // The channels whose size shows the scale. Of Lab that is L* alone, after any angles.
  private final int firstChannel;
  private final int endChannel;

  ScaleDoubt(CompiledLink link) {
    this.link = link;
    int channels = link.info().getInputChannels();
    lab = reads(link, ColorSpace.LAB);
    firstChannel = lab ? channels - 3 : 0;
    endChannel = lab ? firstChannel + 1 : channels;
  }

  /** Returns the reply to those colours, with a warning if their scale is in doubt. */
  ConvertColorsResponse addTo(ConvertColorsResponse reply, List<Color> colors) {
    int suspect = -1;
    float largest = lab ? HIGHEST_LIGHTNESS : HIGHEST_OVERSHOOT;
    for (int i = 0; i < colors.size(); i++) {
      for (int channel = firstChannel; channel < endChannel; channel++) {
        float value = colors.get(i).getValues(channel);
        if (value > largest && Float.isFinite(value)) {
          suspect = i;
          largest = value;
        }
      }
    }
    if (suspect < 0) {
      return reply;
    }
    boolean clipped = isClipped(colors.get(suspect));
    if (!clipped && (largest <= HIGHEST_FACTOR || mayBeMeant(reply.getColors(suspect)))) {
      return reply;
    }
    String warning =
        ("colors[" + suspect + "] holds " + largest)
            + (clipped ? ", which the link clips: " : ", which is far past white: ")
            + (lab ? "full scale of L* is 100, not 255" : "full scale is 1, not 100 or 255");
    List<Notice> doubt = List.of(ServerCode.VALUE_SCALE_SUSPECT.notice(warning));
    return reply.toBuilder().setLink(FromEngine.with(reply.getLink(), doubt)).build();
  }

  /** Whether a link's input is in a space, perhaps after angles, which its name then puts first. */
  private static boolean reads(CompiledLink link, ColorSpace space) {
    return link.transform().inputSpace().endsWith(space.name());
  }

  /** Whether the colour lies where the link no longer tells values apart. Names cannot show it. */
  private boolean isClipped(Color color) {
    if (link.transform().readsNames() || link.transform().writesNames()) {
      return false;
    }
    Color.Builder further = color.toBuilder();
    for (int channel = firstChannel; channel < endChannel; channel++) {
      if (color.getValues(channel) > 1) {
        further.setValues(channel, 2 * color.getValues(channel));
      }
    }
    byte[] pair = ColorLists.pack(List.of(color, further.build()), link.info()).toByteArray();
    byte[] results = link.transform().apply(pair);
    int half = results.length / 2;
    return Arrays.equals(results, 0, half, results, half, results.length);
  }

  /** Whether the link is one for light far above white, such as highlights or spectral lines. */
  private boolean mayBeMeant(Color result) {
    if (link.spectrumKind() != null) {
      return link.spectrumKind() == SpectralSpace.Kind.EMISSION;
    }
    return link.source().getExtendedRange() || link.startsAtLutFile() || fitsHdr(result);
  }

  /** Only an HDR space has room below full scale for such XYZ or Lab. */
  private boolean fitsHdr(Color result) {
    return (lab || reads(link, ColorSpace.XYZ))
        && ColorSpace.of(link.transform().outputSpace()).equals(ColorSpace.RGB)
        && !link.transform().writesNames()
        && result.getValuesList().stream().allMatch(value -> value < 1);
  }
}
