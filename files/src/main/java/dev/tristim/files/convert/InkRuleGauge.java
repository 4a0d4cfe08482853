package dev.tristim.files.convert;

import dev.tristim.engine.Alpha;
import dev.tristim.engine.ColorDifference;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRuleCost;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.PixelLayout;
import dev.tristim.engine.Profile;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.FileCode;
import dev.tristim.job.Converter;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.StripStream;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.Route;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Measures how far the ink rules move an image's own colours, by printing some both ways. */
record InkRuleGauge(Converter converter, LinkOptions options, Route route, PixelLayout in) {
  /** The engine's warning about colours in general, for which the image's own stands in. */
  static final String GENERAL_WARNING = "INK_RULES_SHIFT";

  /** In CIEDE2000. The rules move a photograph by less. */
  private static final double USUAL_MEAN = 0.7;

  private static final double SHADOWS = 25;
  private static final double SLIGHT = 1.5;

  /** In L*, by which a shadow must be darker than solid K to show it up. */
  private static final double DEEPER = 3;

  /** More such shadows than this share of the solid K are not just the soft edges of type. */
  private static final double MORE_THAN_EDGES = 0.5;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Print(double[] lab, boolean blackAlone, boolean solidBlack) {
    /** Greys in K alone, and shadows that a limit lightens a little, are what the rules are for. */
    boolean isAsAsked(double[] without) {
      return blackAlone
          || (without[0] < SHADOWS && ColorDifference.ciede2000(without, lab) <= SLIGHT);
    }
  }

  /** Returns whether there are rules, and a profile that says what the inks look like. */
  boolean applies() {
    DeviceProfile press = route.target();
    return options.hasInkRules()
        && press != null
        && press.space().isInk()
        && !press.description().forwardIntents().isEmpty();
  }

  /** Returns the cost, and warns if it is more than the rules are meant to have. */
  InkRuleCost measure(byte[] pixels, Consumer<Notice> notices) {
    List<double[]> without =
        print(options.withoutInkRules(), pixels).stream().map(Print::lab).toList();
    List<Print> with = print(options, pixels);
    InkRuleCost cost = InkRuleCost.between(without, with.stream().map(Print::lab).toList());
    InkRuleCost unasked =
        InkRuleCost.between(
            without,
            IntStream.range(0, with.size())
                .mapToObj(
                    i -> with.get(i).isAsAsked(without.get(i)) ? without.get(i) : with.get(i).lab())
                .toList());
    if (unasked.exceedsTolerance() || unasked.mean() > USUAL_MEAN) {
      notices.accept(
          FileCode.INK_RULES_COSTLY.of(
              String.format(
                  Locale.ROOT,
                  "the ink rules move its colours by %.1f dE2000 on average, and those that are neither dark nor grey by up to %.1f",
                  cost.mean(),
                  cost.largest())));
    }
    if (options.inkRules().blackToK()) {
      warnOfPaleBlack(with, notices);
    }
    return cost;
  }

  private static void warnOfPaleBlack(List<Print> prints, Consumer<Notice> notices) {
    List<Print> solids = prints.stream().filter(Print::solidBlack).toList();
    if (solids.isEmpty()) {
      return;
    }
    double solid = solids.getFirst().lab()[0];
    long deeper = prints.stream().filter(print -> print.lab()[0] < solid - DEEPER).count();
    if (deeper > MORE_THAN_EDGES * solids.size()) {
      notices.accept(
          FileCode.BLACK_LIGHTER_THAN_SHADOWS.of(
              "its black prints in solid K, which is lighter than its other shadows and may show in them as pale patches; for a photograph, print grey in black or leave black as it is"));
    }
  }

  /** Prints each pixel that is not wholly transparent. */
  private List<Print> print(LinkOptions rules, byte[] pixels) {
    Alpha alpha = in.hasAlpha() ? Alpha.STRAIGHT : Alpha.NONE;
    PixelLayout lab = Depth.FLOAT.layout(ColorSpace.LAB, alpha, 0);
    DeviceProfile press = Objects.requireNonNull(route.target());
    int channels = Depth.FLOAT.layout(press.space(), alpha, 0).channels();
    Link toInks = route.link(rules).withExtendedRange(Depth.of(in).isFloat());
    Link toLab =
        Link.of(press.profile(), Profile.builtIn("lab")).withIntent(Intent.RELATIVE_COLORIMETRIC);
    try (StripStream inks = converter.open(toInks, in.format(), lab.format());
        StripStream colors = converter.open(toLab, lab.format(), lab.format())) {
      byte[] separated = inks.convert(pixels);
      FloatBuffer amounts = ByteBuffer.wrap(separated).asFloatBuffer();
      FloatBuffer values = ByteBuffer.wrap(colors.convert(separated)).asFloatBuffer();
      List<Print> printed = new ArrayList<>();
      for (int at = 0; values.hasRemaining(); at += channels) {
        double[] color = {values.get(), values.get(), values.get()};
        boolean blackAlone =
            press.space().equals(ColorSpace.CMYK)
                && amounts.get(at) + amounts.get(at + 1) + amounts.get(at + 2) == 0;
        if (!lab.hasAlpha() || values.get() > 0) {
          printed.add(new Print(color, blackAlone, blackAlone && amounts.get(at + 3) == 1));
        }
      }
      return printed;
    }
  }
}
