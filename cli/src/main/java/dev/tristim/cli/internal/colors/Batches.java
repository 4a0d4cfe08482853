package dev.tristim.cli.internal.colors;

import dev.tristim.client.TristimClient;
import dev.tristim.v1.Color;
import dev.tristim.v1.ConvertColorsResponse;
import dev.tristim.v1.Limits;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Converts any number of colours, in calls that keep within the server's limits. */
final class Batches {
  /** Stock clients take replies of 4 MiB. */
  private static final long MAX_BYTES = 2 << 20;

  /** A name of 256 characters in UTF-8. */
  private static final int NAME_BYTES = 1024;

  private static final int FRAMING_BYTES = 16;

  private Batches() {}

  /** Returns one reply for them all, whose link has the warnings of every call. */
  static ConvertColorsResponse convert(
      TristimClient client, Link link, LinkInfo info, boolean named, List<Color> colors) {
    Limits limits = client.capabilities().getLimits();
    long room =
        Math.min(MAX_BYTES, Math.min(limits.getMaxRequestBytes(), limits.getMaxReplyBytes()) / 2);
    long each =
        FRAMING_BYTES
            + (long) Float.BYTES * Math.max(info.getInputChannels(), info.getOutputChannels())
            + (named ? NAME_BYTES : 0);
    int size = Math.clamp(room / each, 1, Math.max(1, limits.getMaxColors()));
    ConvertColorsResponse.Builder all = ConvertColorsResponse.newBuilder();
    Set<String> warnings = new LinkedHashSet<>();
    for (int start = 0; start < colors.size(); start += size) {
      List<Color> batch = colors.subList(start, Math.min(colors.size(), start + size));
      ConvertColorsResponse reply = client.convertColors(link, batch);
      all.addAllColors(reply.getColorsList());
      warnings.addAll(reply.getLink().getWarningsList());
    }
    return all.setLink(info.toBuilder().clearWarnings().addAllWarnings(warnings)).build();
  }
}
