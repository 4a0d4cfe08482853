package dev.tristim.files.convert;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRuleCost;
import dev.tristim.engine.Notice;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.InputImage;
import dev.tristim.files.format.OutputFile;
import dev.tristim.files.format.OutputImage;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.job.ConverterException;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.OverBudgetException;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts the current page of an image, and writes its gamut map in the same pass. */
final class Conversion {
  private static final int STRIP_PIXELS = 1 << 18;
  private static final int STRIPS_IN_FLIGHT = 3;
  private static final int STRIP_SHARE = 20;

  private final JobContext context;
  private final Recipe recipe;
  private final String name;
  private final InputImage image;
  private final OutputFile output;
  private final ImageHeader out;
  private final SourceProfile source;
  private final Outcome.FirstPage page;
  private final Route route;
  private final InkSorter sorter;
  private final Flattener flattener;
  private final @Nullable Backdrop backdrop;
  private final Memory memory;

  Conversion(
      JobContext context, Recipe recipe, InputImage image, OutputFile output, Memory memory) {
    this.context = context;
    this.recipe = recipe;
    this.memory = memory;
    name = image.name();
    this.image = image;
    this.output = output;
    ImageHeader in = image.header();
    out = OutputHeader.of(name, in, recipe, output, context.notices());
    source = new SourceProfile(context.converter(), recipe, context.notices(), name, in);
    DeviceProfile profile = source.find();
    page =
        new Outcome.FirstPage(
            profile,
            source.choiceOf(profile),
            recipe.destination(),
            output.format(),
            out.width(),
            out.height(),
            out.layout(),
            out.placement());
    route = new Route(in.layout().space(), profile, recipe.steps(), name + ": ", context.notices());
    sorter = InkSorter.of(name, in, profile, context.notices());
    Background background =
        Objects.requireNonNullElse(recipe.options().flatten(), Background.PAPER);
    backdrop =
        in.layout().hasAlpha() && !out.layout().hasAlpha()
            ? new Backdrop(context.converter(), recipe, background)
            : null;
    flattener =
        backdrop == null
            ? new Flattener(in.layout(), out.layout())
            : new Flattener(in.layout(), out.layout(), backdrop.inSource(in.layout(), profile));
  }

  /** Shows each strip, as it is read, to {@code onRead}. */
  Outcome run(
      OutputImage result,
      Executor writers,
      @Nullable OutputImage map,
      boolean measure,
      Consumer<byte[]> onRead,
      DoubleConsumer progress) {
    InkRuleGauge rules =
        new InkRuleGauge(context.converter(), recipe.options().link(), route, flattener.layout());
    PixelSample sample =
        new PixelSample((long) out.width() * out.height(), flattener.layout().bytesPerPixel());
    try (StripConverter converter = openConverter();
        GamutGauge gauge = map == null ? null : openGaugeForMap()) {
      if (backdrop != null) {
        converter.layOver(backdrop, flattener.backgroundPixel());
      }
      if (map != null) {
        map.startPage(GamutMap.header(out));
      }
      result.startPage(out);
      Consumer<byte[]> observer =
          gauge == null || map == null
              ? _ -> {}
              : strip -> map.write(GamutMap.paint(gauge, strip, pixelsIn(strip)));
      Stream.concat(
              converter.notices().stream(),
              gauge == null ? Stream.empty() : gauge.notices().stream())
          .distinct()
          .filter(
              notice -> !(rules.applies() && notice.code().equals(InkRuleGauge.GENERAL_WARNING)))
          .forEach(notice -> context.notices().accept(notice.in(name)));
      try (WriteBehind writer = new WriteBehind(result, writers)) {
        pump(converter, onRead, observer.andThen(sample::add), writer, progress);
      }
      reportLosses(converter.highestInkUnderAlpha());
      InkRuleCost cost =
          rules.applies()
              ? rules.measure(sample.pixels(), notice -> context.notices().accept(notice.in(name)))
              : null;
      Outcome.Gamut gamut = gauge != null ? gauge.result(false) : measure ? estimate(sample) : null;
      return new Outcome(1, page, profileNames(), converter.ink(), cost, gamut, List.of());
    }
  }

  private void reportLosses(double inkUnderAlpha) {
    Consumer<Notice> notices = notice -> context.notices().accept(notice.in(output.name()));
    if (inkUnderAlpha > 0) {
      notices.accept(
          FileCode.INK_UNDER_ALPHA.of(
              "transparent pixels carry up to %d %% ink, which prints if alpha is ignored; --flatten lays the image on the paper"
                  .formatted((int) Math.ceil(inkUnderAlpha))));
    }
    if (flattener.sawTransparency() && recipe.options().flatten() == null) {
      notices.accept(
          FileCode.ALPHA_FLATTENED.of(
              output.format() + " cannot hold alpha, so the image is laid over white"));
    }
    if (output.format() == ImageFormat.JPEG
        && out.layout().space().equals(ColorSpace.CMYK)
        && recipe.options().link().hasInkRules()) {
      notices.accept(
          FileCode.INK_RULES_BROKEN.of(
              "JPEG compression moves the inks, so some pixels break the ink rules; write a TIFF"));
    }
  }

  /** Keeps a few strips at the converter, so that reading, converting and writing overlap. */
  private void pump(
      StripConverter converter,
      Consumer<byte[]> onRead,
      Consumer<byte[]> observer,
      WriteBehind result,
      DoubleConsumer progress) {
    int height = out.height();
    int rows = reserveStrips();
    int inFlight = 0;
    for (int top = 0; top < height; top += rows) {
      context.supervisor().checkpoint();
      progress.accept((double) top / height);
      byte[] read = image.read(Math.min(rows, height - top));
      onRead.accept(read);
      byte[] strip = flattener.apply(sorter.apply(read));
      converter.send(strip, flattener.clearShares());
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

  /** Returns the rows in a strip, which are fewer if memory is short. */
  private int reserveStrips() {
    // Each strip in flight is held as read and as converted, with working copies of one of each.
    long row =
        (long) out.width()
            * (STRIPS_IN_FLIGHT + 3)
            * (image.header().layout().bytesPerPixel()
                + out.layout().bytesPerPixel()
                + Float.BYTES);
    long free = memory.available() - image.bytesToDecode();
    // A server gives each of its many jobs the same budget.
    int rows = Math.clamp(free / STRIP_SHARE / row, 1, Math.max(1, STRIP_PIXELS / out.width()));
    try {
      memory.reserve("a row of " + out.width() + " pixels", (double) row * rows);
    } catch (OverBudgetException e) {
      throw JobException.of(name, e);
    }
    return rows;
  }

  private int pixelsIn(byte[] strip) {
    return strip.length / flattener.layout().bytesPerPixel();
  }

  private StripConverter openConverter() {
    try {
      return new StripConverter(
          context.converter(), recipe, route, flattener.layout(), out.layout());
    } catch (JobException e) {
      source.blameIfBroken();
      String steps = String.join(" to ", profileNames());
      throw new JobException(name + ": cannot convert from " + steps + ": " + e.getMessage(), e);
    }
  }

  private GamutGauge openGauge() {
    return new GamutGauge(context.converter(), recipe.options().link(), route, flattener.layout());
  }

  private GamutGauge openGaugeForMap() {
    try {
      return openGauge();
    } catch (JobException e) {
      throw new JobException("--gamut-map: cannot measure the gamut: " + e.getMessage(), e);
    }
  }

  /** The image is written by now, and a gamut that cannot be measured does not undo that. */
  private Outcome.@Nullable Gamut estimate(PixelSample sample) {
    try (GamutGauge gauge = openGauge()) {
      gauge.measure(sample.pixels(), (_, _) -> {});
      return gauge.result(!sample.isWhole());
    } catch (JobException | ConverterException unmeasurable) {
      return null;
    }
  }

  private List<String> profileNames() {
    List<String> names = new ArrayList<>(route.names());
    DeviceProfile display = recipe.display();
    if (display != null) {
      names.add(display.name() + (recipe.options().paper() ? " (proof, with paper)" : " (proof)"));
    } else if (route.changesNothing()) {
      names.add(names.getFirst());
    }
    return names;
  }
}
