package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.CalibratedSpace;
import dev.tristim.engine.ColorException;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Profile;
import dev.tristim.engine.TransferCurve;
import dev.tristim.files.image.FileCode;
import dev.tristim.job.route.DeviceProfile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

/** Reads CalGray, CalRGB and Lab. Their black points are ignored, as viewers ignore them. */
final class CieSpaces {
  private static final List<Float> IDENTITY = List.of(1f, 0f, 0f, 0f, 1f, 0f, 0f, 0f, 1f);

  /** Files round their white points, and the matrices that should add up to them. */
  private static final double SAME_WHITE = 0.003;

  private final Notices notices;
  private final Recent<Formula, Optional<DeviceProfile>> profiles = new Recent<>(64);
  private final Map<String, DeviceProfile> builtIns = new HashMap<>();

  CieSpaces(Notices notices) {
    this.notices = notices;
  }

  ProfileSpace gray(COSArray stated) {
    float gamma = gamma(entries(stated).getFloat(COSName.GAMMA, 1));
    List<Float> bounds = ProfileSpace.boundsOf(ColorSpace.GRAY);
    return new ProfileSpace(
        stated, "CalGray", ColorSpace.GRAY, bounds, builtIn("lab"), new Formula.CalGray(gamma));
  }

  ProfileSpace rgb(COSArray stated) {
    COSDictionary entries = entries(stated);
    Formula.CalRgb formula =
        new Formula.CalRgb(
            white(entries, "CalRGB"),
            Parts.numbers(entries, COSName.GAMMA, 3).orElse(List.of(1f, 1f, 1f)).stream()
                .map(this::gamma)
                .toList(),
            Parts.numbers(entries, COSName.MATRIX, 9).orElse(IDENTITY));
    List<Float> bounds = ProfileSpace.boundsOf(ColorSpace.RGB);
    return profiles
        .get(formula, () -> profileOf(formula))
        .map(profile -> ProfileSpace.of(stated, "CalRGB", profile))
        .orElseGet(
            () -> {
              notices.accept(
                  FileCode.SOURCE_DOUBTFUL.of(
                      "a CalRGB space is no ordinary RGB, and viewers and RIPs differ on it; it is read by its formula, and clipped to sRGB"));
              return new ProfileSpace(
                  stated, "CalRGB", ColorSpace.RGB, bounds, builtIn("srgb"), formula);
            });
  }

  ProfileSpace lab(COSArray stated) {
    COSDictionary entries = entries(stated);
    List<Float> bounds = new ArrayList<>(List.of(0f, 100f));
    bounds.addAll(Parts.range(entries, 2).orElse(List.of(-100f, 100f, -100f, 100f)));
    List<Float> white = white(entries, "Lab");
    Formula formula = same(white, Cie.D50) ? null : new Formula.Lab(white);
    return new ProfileSpace(
        stated, "Lab", ColorSpace.LAB, List.copyOf(bounds), builtIn("lab"), formula);
  }

  /**
   * Returns the profile of a space that is an ordinary RGB, so that the engine does all the work.
   */
  private static Optional<DeviceProfile> profileOf(Formula.CalRgb space) {
    List<Float> m = space.matrix();
    List<Float> sum =
        IntStream.range(0, 3).mapToObj(i -> m.get(i) + m.get(3 + i) + m.get(6 + i)).toList();
    // A primary with no luminance has no place in a chromaticity diagram.
    if (!same(sum, space.white()) || Math.min(m.get(1), Math.min(m.get(4), m.get(7))) <= 0) {
      return Optional.empty();
    }
    try {
      Profile profile =
          Profile.of(
              CalibratedSpace.rgb(
                  xy(m.subList(0, 3)),
                  xy(m.subList(3, 6)),
                  xy(m.subList(6, 9)),
                  xy(sum),
                  space.gamma().stream().map(TransferCurve::gamma).toArray(TransferCurve[]::new)));
      return Optional.of(new DeviceProfile(profile, "CalRGB", profile.describe()));
    } catch (ColorException _) {
      return Optional.empty();
    }
  }

  private static CalibratedSpace.Chromaticity xy(List<Float> xyz) {
    double sum = (double) xyz.get(0) + xyz.get(1) + xyz.get(2);
    return new CalibratedSpace.Chromaticity(xyz.get(0) / sum, xyz.get(1) / sum);
  }

  private static boolean same(List<Float> one, List<Float> other) {
    return IntStream.range(0, 3).allMatch(i -> Math.abs(one.get(i) - other.get(i)) < SAME_WHITE);
  }

  private List<Float> white(COSDictionary entries, String family) {
    Optional<List<Float>> white =
        Parts.numbers(entries, COSName.WHITE_POINT, 3).filter(Cie::isWhite);
    if (white.isEmpty()) {
      doubt("a " + family + " space has no usable white point; taken as D50");
    }
    // Y must be 1, but is sometimes 100.
    return white.map(w -> w.stream().map(value -> value / w.get(1)).toList()).orElse(Cie.D50);
  }

  private float gamma(float stated) {
    if (stated > 0) {
      return stated;
    }
    doubt("a calibrated space has a gamma that is not positive; taken as 1");
    return 1;
  }

  private void doubt(String text) {
    notices.accept(FileCode.COLOR_SPACE_DAMAGED.of(text));
  }

  private static COSDictionary entries(COSArray stated) {
    return Parts.at(stated, 1) instanceof COSDictionary entries ? entries : new COSDictionary();
  }

  private DeviceProfile builtIn(String name) {
    return builtIns.computeIfAbsent(name, DeviceProfile::builtIn);
  }
}
