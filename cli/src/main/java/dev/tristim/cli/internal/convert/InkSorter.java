package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.InkOrder;
import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.route.DeviceProfile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the inks that an image names into the order of its profile.
 *
 * @param places for each of the profile's inks, its place in a pixel; empty if none moves
 */
record InkSorter(Layout layout, List<Integer> places) {
  /** Takes no profile if a device link comes first. */
  static InkSorter of(
      Path file, ImageHeader image, @Nullable DeviceProfile profile, Terminal terminal) {
    Space space = image.layout().space();
    List<String> stated = image.metadata().inkNames().stream().limit(space.channels()).toList();
    List<String> wanted =
        space.equals(Space.CMYK)
            ? InkOrder.PROCESS
            : profile == null ? List.of() : profile.channelNames();
    if (!space.isInk() || stated.size() != wanted.size() || !InkOrder.areNamed(wanted)) {
      return new InkSorter(image.layout(), List.of());
    }
    InkOrder order = InkOrder.of(stated, wanted);
    if (order.guessed()) {
      terminal.warning(file + ": " + order.describe(stated, wanted));
    } else if (order.movesInks()) {
      terminal.note(file + ": its inks are not in the profile's order, and are matched by name");
    }
    return new InkSorter(image.layout(), order.movesInks() ? order.places() : List.of());
  }

  byte[] apply(byte[] strip) {
    if (places.isEmpty()) {
      return strip;
    }
    int size = layout.depth() / 8;
    int step = layout.bytesPerPixel();
    byte[] sorted = strip.clone();
    for (int ink = 0; ink < places.size(); ink++) {
      int from = places.get(ink) * size;
      for (int pixel = 0; pixel < strip.length; pixel += step) {
        System.arraycopy(strip, pixel + from, sorted, pixel + ink * size, size);
      }
    }
    return sorted;
  }
}
