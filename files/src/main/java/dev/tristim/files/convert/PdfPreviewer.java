package dev.tristim.files.convert;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.PixelLayout;
import dev.tristim.engine.Profile;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.format.OutputFile;
import dev.tristim.files.format.OutputImage;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.Extent;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.Placement;
import dev.tristim.files.image.Tagging;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.ColorRules;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.files.internal.pdf.render.PagePicture;
import dev.tristim.files.internal.pdf.render.View;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.Route;
import dev.tristim.job.route.RouteStep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the previews and the gamut map of the chosen page of a PDF. The proof is drawn from the
 * converted document, so that it shows what was written, with its kept inks and its black text.
 *
 * @param rules those of the conversion
 */
record PdfPreviewer(JobContext context, ColorRules rules, ConvertOptions options) {
  /** The pixels along the longer side of a gamut map that is not a preview. */
  private static final int MAP_SIDE = 1200;

  private static final int STRIP_PIXELS = 1 << 15;
  private static final PixelLayout RGB = Depth.EIGHT.layout(ColorSpace.RGB);

  /** Tells whether any output is drawn from the input. */
  static boolean needsInput(Outputs outputs) {
    Outputs.Previews previews = outputs.previews();
    return outputs.gamutMap() != null
        || (previews != null && (previews.original() != null || previews.gamutMap() != null));
  }

  /** Takes the document after it has been saved. */
  void showResult(PdfFile converted, Outputs.Previews previews, Memory memory) {
    DeviceProfile device = rules.destination();
    boolean inks = device.space().isInk();
    Intent intent = options.paper() ? Intent.ABSOLUTE_COLORIMETRIC : Intent.RELATIVE_COLORIMETRIC;
    ColorRules back = onScreen("srgb", null, Map.of(device.space(), device), null, intent);
    show(
        "preview",
        converted,
        new View(back, inks, false, _ -> false),
        previews.side(),
        previews.proof(),
        memory);
  }

  /** Takes the document as it was read, and returns the page's gamut if that was measured. */
  Outcome.@Nullable Gamut showInput(PdfFile input, Outputs outputs, Memory memory) {
    Outcome.Gamut gamut = null;
    if (outputs.gamutMap() != null) {
      try {
        gamut = map(input, MAP_SIDE, outputs.gamutMap(), memory);
      } catch (PdfException e) {
        throw e.in("--gamut-map: page " + options.pdf().page());
      }
    }
    Outputs.Previews previews = outputs.previews();
    if (previews != null && previews.original() != null) {
      View view = new View(asRead("srgb"), false, false, _ -> false);
      show("picture of the input", input, view, previews.side(), previews.original(), memory);
    }
    if (previews != null && previews.gamutMap() != null) {
      try {
        gamut = map(input, previews.side(), previews.gamutMap(), memory);
      } catch (PdfException | JobException e) {
        leaveOut("gamut map", e);
      }
    }
    return gamut;
  }

  private void show(
      String what, PdfFile file, View view, int side, OutputFile output, Memory memory) {
    try (Memory part = memory.part()) {
      PagePicture picture;
      try {
        picture = draw(what, file, view, side, part);
      } catch (PdfException | JobException e) {
        leaveOut(what, e);
        return;
      }
      write(picture, output, strip -> strip, part);
    }
  }

  /**
   * The page is drawn in ProPhoto RGB, which clips no colour that any device can make. What prints
   * in an ink of its own is drawn in a grey that every press has.
   */
  private Outcome.Gamut map(PdfFile file, int side, OutputFile output, Memory memory) {
    List<RouteStep> steps = new ArrayList<>(rules.via());
    steps.add(rules.destination());
    if (steps.getFirst().takesValues()) {
      throw new PdfException("the gamut cannot be measured through a LUT or a device link");
    }
    View view =
        new View(
            asRead("prophoto"),
            false,
            rules.destination().space().isInk() && rules.via().isEmpty(),
            spot -> !rules.convertSpots() || rules.keptSpots().contains(spot));
    Route route = new Route(ColorSpace.RGB, view.rules().destination(), steps, "", _ -> {});
    try (Memory part = memory.part();
        GamutGauge gauge = new GamutGauge(context.converter(), options.link(), route, RGB)) {
      PagePicture picture = draw("gamut map", file, view, side, part);
      write(
          picture,
          output,
          strip -> GamutMap.paint(gauge, strip, strip.length / RGB.bytesPerPixel()),
          part);
      return gauge.result(false);
    }
  }

  /** Returns the rules that read each colour as the conversion did, and show it as it is. */
  private ColorRules asRead(String screen) {
    Map<ColorSpace, DeviceProfile> assumed = new HashMap<>(rules.assumed());
    // Inks that name no press are meant for the first that they meet.
    Stream.concat(rules.via().stream(), Stream.of(rules.destination()))
        .forEach(
            step -> {
              if (step instanceof DeviceProfile press && press.space().isInk()) {
                assumed.putIfAbsent(press.space(), press);
              }
            });
    return onScreen(
        screen, rules.from(), assumed, rules.outputIntent(), Intent.RELATIVE_COLORIMETRIC);
  }

  private static ColorRules onScreen(
      String screen,
      @Nullable DeviceProfile from,
      Map<ColorSpace, DeviceProfile> assumed,
      @Nullable DeviceProfile outputIntent,
      Intent intent) {
    return new ColorRules(
        List.of(),
        DeviceProfile.builtIn(screen),
        from,
        assumed,
        outputIntent,
        intent,
        false,
        InkRules.NONE,
        true,
        List.of());
  }

  private PagePicture draw(String what, PdfFile file, View view, int side, Memory memory) {
    int page = options.pdf().page();
    PagePicture picture = PagePicture.draw(file, page - 1, side, view, context, memory);
    for (String flaw : picture.flaws()) {
      context
          .notices()
          .accept(
              FileCode.PREVIEW_INEXACT.of("in the %s of page %d, %s".formatted(what, page, flaw)));
    }
    return picture;
  }

  private void write(
      PagePicture picture, OutputFile file, UnaryOperator<byte[]> paint, Memory memory) {
    Tagging srgb = new Tagging.Embedded(Profile.builtIn("srgb").bytes());
    ImageHeader header =
        new ImageHeader(picture.width(), picture.height(), RGB, srgb, Placement.DEFAULT);
    try (OutputImage image = new OutputImage(file, Encoding.USUAL, Extent.of(header), memory)) {
      image.startPage(header);
      int rows = Math.ceilDiv(STRIP_PIXELS, picture.width());
      for (int top = 0; top < picture.height(); top += rows) {
        context.supervisor().checkpoint();
        image.write(paint.apply(picture.rows(top, Math.min(rows, picture.height() - top))));
      }
      image.finish();
    }
  }

  private void leaveOut(String what, RuntimeException cause) {
    context
        .notices()
        .accept(
            FileCode.PREVIEW_LEFT_OUT.of(
                "there is no %s of page %d: %s"
                    .formatted(what, options.pdf().page(), cause.getMessage())));
  }
}
