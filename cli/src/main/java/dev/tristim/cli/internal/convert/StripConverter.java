package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.route.DeviceProfile;
import dev.tristim.cli.internal.route.Route;
import dev.tristim.client.Links;
import dev.tristim.client.PixelStream;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes strips to the output's values, and finds the highest sum of inks on the way.
 *
 * <p>A proof is two links in a row: ink rules belong to a link that ends in inks, and black point
 * compensation must not undo itself on the way back.
 */
final class StripConverter implements AutoCloseable {
  private final Layout device;
  private final PixelStream toDevice;
  private final @Nullable PixelStream toDisplay;
  private double highestInk;

  StripConverter(TristimClient client, Recipe recipe, Route route, Layout in, Layout out) {
    DeviceProfile display = recipe.display();
    // Integers, even between float images, since a press has nothing beyond 0..1.
    device =
        display == null
            ? out
            : new Layout(recipe.lastSpace(), 16, in.transparency(), in.extraChannels());
    Link link = route.link(recipe.request().options()).setExtendedRange(in.isFloat()).build();
    toDevice = Streams.open(client, link, in, device);
    try {
      toDisplay =
          display == null ? null : Streams.open(client, wayBack(recipe, display), device, out);
    } catch (RuntimeException e) {
      toDevice.close();
      throw e;
    }
  }

  private static Link wayBack(Recipe recipe, DeviceProfile display) {
    return Links.of(recipe.steps().getLast().ref(), display.ref())
        .setIntent(
            recipe.request().paper()
                ? Intent.INTENT_ABSOLUTE_COLORIMETRIC
                : Intent.INTENT_RELATIVE_COLORIMETRIC)
        .build();
  }

  List<String> warnings() {
    return Stream.concat(Stream.of(toDevice), Stream.ofNullable(toDisplay))
        .flatMap(stream -> stream.info().getWarningsList().stream())
        .distinct()
        .toList();
  }

  void send(byte[] strip) {
    toDevice.send(ByteBuffer.wrap(strip));
  }

  /** Returns the result of the oldest strip that was sent. */
  byte[] receive() {
    byte[] strip = toDevice.receive();
    if (device.space().isInk()) {
      sumInks(strip);
    }
    return toDisplay == null ? strip : toDisplay.convert(strip);
  }

  /** Returns a percentage, or nothing if the device has no inks. */
  OptionalDouble highestInk() {
    return device.space().isInk()
        ? OptionalDouble.of(100 * highestInk / device.fullScale())
        : OptionalDouble.empty();
  }

  private void sumInks(byte[] strip) {
    ByteBuffer samples = ByteBuffer.wrap(strip);
    int inks = device.space().channels();
    int step = device.bytesPerPixel();
    for (int pixel = 0; pixel < strip.length; pixel += step) {
      samples.position(pixel);
      double sum = 0;
      for (int i = 0; i < inks; i++) {
        sum += device.value(device.get(samples));
      }
      if (sum > highestInk) {
        highestInk = sum;
      }
    }
  }

  @Override
  public void close() {
    try (PixelStream _ = toDisplay) {
      toDevice.close();
    }
  }
}
