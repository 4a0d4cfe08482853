package dev.tristim.files.internal.jpx;

import dev.tristim.files.image.ImageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which components give the colours and the opacity, and through which column of a palette (I.5.3.4
 * to I.5.3.6).
 *
 * @param lumaChroma whether the colours are sYCC, and must be turned into sRGB
 * @param indexed whether the colour is an index, which keeps its number
 */
record Channels(
    List<Channel> colors,
    @Nullable Channel alpha,
    boolean premultiplied,
    boolean lumaChroma,
    boolean indexed) {
  private static final int COLOR = 0;
  private static final int OPACITY = 1;
  private static final int PREMULTIPLIED = 2;
  private static final int MOST_CHANNELS = 255;

  /** A component, and the entries that it selects, if any. */
  record Channel(int component, int depth, List<Integer> entries) {}

  /**
   * Sorts out the channels.
   *
   * @param expected how many colours the image's user says that it has, or 0
   */
  static Channels of(Boxes boxes, Grid grid, int expected, boolean indexed) throws ImageException {
    boolean unmapped = indexed && !boxes.palette.isEmpty();
    List<Channel> all = indexed || boxes.palette.isEmpty() ? components(grid) : mapped(boxes, grid);
    SortedMap<Integer, Channel> colors = new TreeMap<>();
    Channel alpha = null;
    boolean premultiplied = false;
    for (Boxes.Definition definition : unmapped ? List.<Boxes.Definition>of() : boxes.definitions) {
      Faults.require(
          definition.channel() < all.size(), "it defines a channel that it does not have");
      if (definition.type() == COLOR) {
        colors.put(definition.color(), all.get(definition.channel()));
      } else if (alpha == null
          && (definition.type() == OPACITY || definition.type() == PREMULTIPLIED)) {
        alpha = all.get(definition.channel());
        premultiplied = definition.type() == PREMULTIPLIED;
      }
    }
    List<Channel> chosen = List.copyOf(colors.values());
    if (chosen.isEmpty() || (expected > 0 && expected != chosen.size())) {
      int count = colorCount(expected, boxes.color().colors(), all.size(), alpha != null);
      chosen = all.subList(0, count);
      alpha = count < all.size() ? Objects.requireNonNullElse(alpha, all.get(count)) : null;
    }
    boolean lumaChroma =
        chosen.size() == 3
            && (boxes.color().isLumaChroma()
                || (boxes.color().space() == JpxSpace.UNSTATED && hasCoarseChroma(grid)));
    return new Channels(chosen, alpha, premultiplied && alpha != null, lumaChroma, indexed);
  }

  /** Without definitions, the colours come first, and one more channel is opacity. */
  private static int colorCount(int expected, int stated, int channels, boolean hasAlpha) {
    if (expected > 0 && (expected == channels || expected == channels - 1)) {
      return expected;
    }
    if (stated > 0 && (stated == channels || stated == channels - 1)) {
      return stated;
    }
    return channels == 2 || (hasAlpha && channels > 1) ? channels - 1 : channels;
  }

  /** Nobody subsamples green and blue alone, so such a codestream is luma and chroma. */
  private static boolean hasCoarseChroma(Grid grid) {
    List<Grid.Component> all = grid.components();
    return all.size() >= 3
        && all.get(1).dx() > all.get(0).dx()
        && all.get(2).dx() > all.get(0).dx();
  }

  private static List<Channel> components(Grid grid) {
    return IntStream.range(0, grid.components().size())
        .mapToObj(c -> new Channel(c, grid.components().get(c).depth(), List.of()))
        .toList();
  }

  private static List<Channel> mapped(Boxes boxes, Grid grid) throws ImageException {
    List<Boxes.Mapping> mappings =
        boxes.mappings.isEmpty()
            ? IntStream.range(0, boxes.palette.size())
                .mapToObj(i -> new Boxes.Mapping(0, i))
                .toList()
            : boxes.mappings;
    Faults.require(mappings.size() <= MOST_CHANNELS, "it maps more than 255 channels");
    List<Channel> direct = components(grid);
    List<Channel> channels = new ArrayList<>();
    for (Boxes.Mapping mapping : mappings) {
      Faults.require(
          mapping.component() < direct.size() && mapping.column() < boxes.palette.size(),
          "it maps a component or a palette column that it does not have");
      if (mapping.column() < 0) {
        channels.add(direct.get(mapping.component()));
      } else {
        Boxes.Column column = boxes.palette.get(mapping.column());
        channels.add(new Channel(mapping.component(), column.depth(), column.entries()));
      }
    }
    return channels;
  }

  /** Returns the colours, and then the opacity. */
  List<Channel> all() {
    List<Channel> all = new ArrayList<>(colors);
    if (alpha != null) {
      all.add(alpha);
    }
    return all;
  }

  int bytesPerSample() {
    return all().stream().anyMatch(channel -> channel.depth > 8) ? 2 : 1;
  }
}
