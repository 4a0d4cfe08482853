package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.LinkOptions;
import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.Transparency;
import dev.tristim.cli.internal.route.DeviceProfile;
import dev.tristim.cli.internal.route.Route;
import dev.tristim.client.Links;
import dev.tristim.client.PixelStream;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures how far pixels lie from the gamut of the device that a route ends in.
 *
 * <p>They go by way of Lab, so that float values beyond 0..1 are kept at the source and yet clipped
 * at the device.
 */
final class GamutGauge implements AutoCloseable {
  /** In CIEDE2000. It is past what a press profile's two tables commonly disagree by. */
  static final int THRESHOLD = 2;

  private final Flattener withoutExtras;
  private final Layout lab;
  private final PixelStream toLab;

  /** Null if the pixels are the device's own values, which it can always make. */
  private final @Nullable PixelStream toDistance;

  private long outside;
  private long measured;
  private double worst;

  /** Receives one pixel's L* and its distance. A wholly transparent one counts as white. */
  @FunctionalInterface
  interface Readings {
    void accept(float lightness, float distance);
  }

  /** Throws {@link CommandException} with the reason if there is no gamut to measure. */
  GamutGauge(TristimClient client, LinkOptions options, Route route, Layout in) {
    DeviceProfile target = route.target();
    if (target == null) {
      throw new CommandException("the values come from a LUT or a device link, with no profile");
    }
    Link asked = route.link(options).build();
    Intent intent =
        asked.getIntent() == Intent.INTENT_ABSOLUTE_COLORIMETRIC
            ? asked.getIntent()
            : Intent.INTENT_RELATIVE_COLORIMETRIC;
    Transparency alpha = in.hasAlpha() ? Transparency.STRAIGHT : Transparency.NONE;
    lab = new Layout(Space.LAB, Layout.FLOAT_DEPTH, alpha, 0);
    withoutExtras = new Flattener(in, lab);
    Link first = route.toLab(options, intent).setExtendedRange(in.isFloat()).build();
    Link second =
        Links.of(Profiles.named("lab"), target.ref())
            .setIntent(intent)
            .setBlackPointCompensation(asked.getBlackPointCompensation())
            .setMeasureGamut(true)
            .build();
    toLab = Streams.open(client, first, withoutExtras.layout(), lab);
    try {
      Layout distance = Layout.opaque(Space.GRAY, Layout.FLOAT_DEPTH);
      toDistance = route.changesNothing() ? null : Streams.open(client, second, lab, distance);
    } catch (RuntimeException e) {
      toLab.close();
      throw e;
    }
  }

  List<String> warnings() {
    return toDistance == null ? List.of() : toDistance.info().getWarningsList();
  }

  void measure(byte[] pixels, Readings readings) {
    byte[] colors = toLab.convert(withoutExtras.apply(pixels));
    int count = colors.length / lab.bytesPerPixel();
    FloatBuffer labs = ByteBuffer.wrap(colors).asFloatBuffer();
    FloatBuffer distances =
        toDistance == null
            ? FloatBuffer.allocate(count)
            : ByteBuffer.wrap(toDistance.convert(colors)).asFloatBuffer();
    for (int i = 0; i < count; i++) {
      int start = i * lab.channels();
      if (lab.hasAlpha() && labs.get(start + 3) <= 0) {
        readings.accept(100, 0);
      } else {
        float distance = distances.get(i);
        measured++;
        outside += distance > THRESHOLD ? 1 : 0;
        worst = Math.max(worst, distance);
        readings.accept(labs.get(start), distance);
      }
    }
  }

  Outcome.Gamut result(boolean sampled) {
    return new Outcome.Gamut(outside, measured, worst, sampled);
  }

  @Override
  public void close() {
    try (PixelStream _ = toDistance) {
      toLab.close();
    }
  }
}
