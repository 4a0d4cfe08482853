package dev.tristim.files.convert;

import dev.tristim.engine.InkRuleCost;
import dev.tristim.engine.PixelLayout;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.image.Placement;
import dev.tristim.job.route.DeviceProfile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a conversion did.
 *
 * @param pages how many were converted
 * @param profiles the names of what the colours passed through, from each page's source
 * @param ink null if no inks were made
 * @param inkRuleCost on a sample of the pixels of the costliest page; null without rules, or if the
 *     colours of the inks are unknown
 * @param gamut null if it was not measured
 * @param pdfPages empty for an image
 */
public record Outcome(
    int pages,
    FirstPage firstPage,
    List<String> profiles,
    @Nullable Ink ink,
    @Nullable InkRuleCost inkRuleCost,
    @Nullable Gamut gamut,
    List<PdfPage> pdfPages) {
  /** Returns the outcome of these pages and later ones. */
  Outcome plus(Outcome later) {
    List<String> names = new ArrayList<>(profiles);
    if (!List.of(names.getFirst().split(" or ")).contains(later.profiles.getFirst())) {
      names.set(0, names.getFirst() + " or " + later.profiles.getFirst());
    }
    return new Outcome(
        pages + later.pages,
        firstPage,
        names,
        ink == null || later.ink == null ? null : ink.plus(later.ink),
        Stream.of(inkRuleCost, later.inkRuleCost)
            .filter(Objects::nonNull)
            .max(Comparator.comparingDouble(InkRuleCost::mean))
            .orElse(null),
        gamut == null || later.gamut == null ? null : gamut.plus(later.gamut),
        pdfPages);
  }

  /** Where the profile of an input came from. With a LUT or a device link first, none is chosen. */
  public enum SourceChoice {
    UNSPECIFIED,
    GIVEN,
    EMBEDDED,
    STATED,
    ASSUMED
  }

  /**
   * The profiles of the first page, and what was written of it. A PDF has no source or size here.
   */
  public record FirstPage(
      @Nullable DeviceProfile source,
      SourceChoice choice,
      @Nullable DeviceProfile destination,
      ImageFormat format,
      int width,
      int height,
      PixelLayout layout,
      Placement placement) {}

  /** Sums of inks, in percent, over so many pixels. A PDF has no pixels, and so no mean. */
  public record Ink(double highest, double mean, long pixels) {
    Ink plus(Ink other) {
      long all = pixels + other.pixels;
      return new Ink(
          Math.max(highest, other.highest), (mean * pixels + other.mean * other.pixels) / all, all);
    }
  }

  /**
   * How many of the measured pixels a device cannot match.
   *
   * @param worst the largest distance, in CIEDE2000
   */
  public record Gamut(long outside, long measured, double worst, boolean sampled) {
    /** In CIEDE2000. It is past what a press profile's two tables commonly disagree by. */
    public static final int THRESHOLD = 2;

    Gamut plus(Gamut other) {
      return new Gamut(
          outside + other.outside,
          measured + other.measured,
          Math.max(worst, other.worst),
          sampled || other.sampled);
    }
  }
}
