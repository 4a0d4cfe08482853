package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.route.DeviceProfile;
import dev.tristim.cli.internal.route.Route;
import dev.tristim.client.TristimClient;
import io.grpc.StatusRuntimeException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts one image, and writes its gamut map in the same pass. */
final class Conversion {
  private static final int STRIP_PIXELS = 1 << 18;
  private static final int STRIPS_IN_FLIGHT = 3;

  private final TristimClient client;
  private final Recipe recipe;
  private final Job job;
  private final InputImage image;
  private final Terminal terminal;
  private final ImageFormat format;
  private final ImageHeader out;
  private final SourceProfile source;
  private final Route route;
  private final InkSorter sorter;
  private final Flattener flattener;

  Conversion(TristimClient client, Recipe recipe, Job job, InputImage image, Terminal terminal) {
    this.client = client;
    this.recipe = recipe;
    this.job = job;
    this.image = image;
    this.terminal = terminal;
    ImageHeader in = image.header();
    format = ImageFormat.ofName(job.output());
    out = OutputHeader.of(in, recipe, job, format, terminal);
    source = new SourceProfile(client, recipe, terminal, job.input(), in);
    DeviceProfile profile = source.find();
    route = new Route(in.layout().space(), profile, recipe.steps(), job.input() + ": ", terminal);
    sorter = InkSorter.of(job.input(), in, profile, terminal);
    flattener = new Flattener(in.layout(), out.layout());
  }

  /**
   * Writes the files, or throws {@link CommandException} having changed nothing.
   *
   * @param measure whether to find the share out of gamut even with no map
   */
  Outcome run(boolean measure, DoubleConsumer progress) {
    Path mapName = job.gamutMap();
    boolean compress = recipe.request().compress();
    PixelSample sample =
        new PixelSample((long) out.width() * out.height(), flattener.layout().bytesPerPixel());
    try (StripConverter converter = openConverter();
        GamutGauge gauge = mapName == null ? null : openGaugeForMap();
        PendingImage map =
            mapName == null ? null : new PendingImage(mapName, GamutMap.header(out), compress);
        PendingImage result = new PendingImage(job.output(), out, compress)) {
      Consumer<byte[]> observer =
          gauge == null || map == null
              ? sample::add
              : strip -> map.write(GamutMap.paint(gauge, strip, pixelsIn(strip)));
      Stream.concat(
              converter.warnings().stream(),
              gauge == null ? Stream.empty() : gauge.warnings().stream())
          .distinct()
          .forEach(warning -> terminal.warning(job.input() + ": " + warning));
      pump(converter, observer, result, progress);
      PendingImage.commit(map == null ? List.of(result) : List.of(map, result));
      if (flattener.sawTransparency()) {
        terminal.warning(
            job.output() + ": " + format + " cannot hold alpha, so the image is laid over white");
      }
      if (format == ImageFormat.JPEG
          && out.layout().space().equals(Space.CMYK)
          && recipe.request().options().hasInkRules()) {
        terminal.warning(
            job.output()
                + ": JPEG compression moves the inks, so some pixels break the ink rules; write a TIFF");
      }
      Outcome.Gamut gamut = gauge != null ? gauge.result(false) : measure ? estimate(sample) : null;
      return new Outcome(profileNames(), converter.highestInk(), gamut);
    }
  }

  /** Keeps a few strips at the server, so that reading, converting and writing overlap. */
  private void pump(
      StripConverter converter,
      Consumer<byte[]> observer,
      PendingImage result,
      DoubleConsumer progress) {
    int height = out.height();
    int rows = Math.max(1, STRIP_PIXELS / out.width());
    int inFlight = 0;
    for (int top = 0; top < height; top += rows) {
      progress.accept((double) top / height);
      byte[] strip = flattener.apply(sorter.apply(image.read(Math.min(rows, height - top))));
      converter.send(strip);
      observer.accept(strip);
      if (++inFlight == STRIPS_IN_FLIGHT) {
        result.write(converter.receive());
        inFlight--;
      }
    }
    for (; inFlight > 0; inFlight--) {
      result.write(converter.receive());
    }
    progress.accept(1);
  }

  private int pixelsIn(byte[] strip) {
    return strip.length / flattener.layout().bytesPerPixel();
  }

  private StripConverter openConverter() {
    try {
      return new StripConverter(client, recipe, route, flattener.layout(), out.layout());
    } catch (CommandException e) {
      source.blameIfBroken();
      String steps = String.join(" to ", profileNames());
      throw new CommandException(
          job.input() + ": cannot convert from " + steps + ": " + e.getMessage(), e);
    }
  }

  private GamutGauge openGauge() {
    return new GamutGauge(client, recipe.request().options(), route, flattener.layout());
  }

  private GamutGauge openGaugeForMap() {
    try {
      return openGauge();
    } catch (CommandException e) {
      throw new CommandException("--gamut-map: cannot measure the gamut: " + e.getMessage(), e);
    }
  }

  /** The image is written by now, and a gamut that cannot be measured does not undo that. */
  private Outcome.@Nullable Gamut estimate(PixelSample sample) {
    try (GamutGauge gauge = openGauge()) {
      gauge.measure(sample.pixels(), (_, _) -> {});
      return gauge.result(!sample.isWhole());
    } catch (CommandException | StatusRuntimeException unmeasurable) {
      return null;
    }
  }

  private List<String> profileNames() {
    List<String> names = new ArrayList<>(route.names());
    DeviceProfile display = recipe.display();
    if (display != null) {
      names.add(display.name() + (recipe.request().paper() ? " (proof, with paper)" : " (proof)"));
    } else if (route.changesNothing()) {
      names.add(names.getFirst());
    }
    return names;
  }
}
