package dev.tristim.cli.internal.service;

import dev.tristim.client.TristimClient;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Notice;
import dev.tristim.job.Color;
import dev.tristim.job.ConvertedColors;
import dev.tristim.press.match.Matches;
import dev.tristim.press.match.search.RecipeSearch;
import dev.tristim.v1.ConvertColorsResponse;
import dev.tristim.v1.Limits;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.MatchColorsRequest;
import dev.tristim.v1.MatchColorsResponse;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Converts any number of colours, in calls that keep within the server's limits. */
final class ColorBatches {
  /** Stock clients take replies of 4 MiB. */
  private static final long MAX_BYTES = 2 << 20;

  /** A name of 256 characters in UTF-8. */
  private static final int NAME_BYTES = 1024;

  private static final int FRAMING_BYTES = 16;

  /** The largest recipe, and the numbers beside it. */
  private static final int MATCH_VALUES = RecipeSearch.MAX_INKS + 10;

  private ColorBatches() {}

  static ConvertedColors convert(
      TristimClient client, Link link, boolean named, List<Color> colors) {
    // Asked with no colours, since DescribeLink refuses named colours.
    LinkInfo info = client.convertColors(link, List.of()).getLink();
    Set<Notice> notices = new LinkedHashSet<>(FromWire.notices(info));
    List<Color> results = new ArrayList<>(colors.size());
    int size =
        colors.isEmpty()
            ? 1
            : batchSize(client, Math.max(info.getInputChannels(), info.getOutputChannels()), named);
    for (int start = 0; start < colors.size(); start += size) {
      List<Color> batch = colors.subList(start, Math.min(colors.size(), start + size));
      ConvertColorsResponse reply =
          client.convertColors(link, batch.stream().map(ToWire::color).toList());
      reply.getColorsList().forEach(color -> results.add(FromWire.color(color)));
      notices.addAll(FromWire.notices(reply.getLink()));
    }
    return new ConvertedColors(
        results,
        ColorSpace.of(info.getInputSpace(), info.getInputChannels()),
        ColorSpace.of(info.getOutputSpace(), info.getOutputChannels()),
        List.copyOf(notices));
  }

  /** Matches one colour or more. */
  static Matches match(TristimClient client, MatchColorsRequest request, List<Color> colors) {
    Color first = colors.getFirst();
    int size =
        batchSize(client, Math.max(first.values().length, MATCH_VALUES), !first.name().isEmpty());
    MatchColorsResponse.Builder whole = MatchColorsResponse.newBuilder();
    for (int start = 0; start < colors.size(); start += size) {
      List<Color> batch = colors.subList(start, Math.min(colors.size(), start + size));
      // Lists are joined, and the other fields are the same in every reply.
      whole.mergeFrom(
          client.matchColors(
              request.toBuilder()
                  .addAllColors(batch.stream().map(ToWire::color).toList())
                  .build()));
    }
    return FromWire.matches(whole.build());
  }

  private static int batchSize(TristimClient client, int values, boolean named) {
    Limits limits = client.capabilities().getLimits();
    long room =
        Math.min(MAX_BYTES, Math.min(limits.getMaxRequestBytes(), limits.getMaxReplyBytes()) / 2);
    long each = FRAMING_BYTES + (long) Float.BYTES * values + (named ? NAME_BYTES : 0);
    return Math.clamp(room / each, 1, Math.max(1, limits.getMaxColors()));
  }
}
