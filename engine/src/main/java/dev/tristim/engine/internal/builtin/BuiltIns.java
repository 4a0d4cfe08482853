package dev.tristim.engine.internal.builtin;

import dev.tristim.engine.internal.color.Bradford;
import dev.tristim.engine.internal.color.Primaries;
import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.IccProfile;
import dev.tristim.engine.internal.icc.ProfileId;
import dev.tristim.engine.internal.icc.write.ElementWriter;
import dev.tristim.engine.internal.icc.write.LutWriter;
import dev.tristim.engine.internal.icc.write.ProfileWriter;
import dev.tristim.engine.internal.icc.write.TagWriter;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.step.ProfileClass;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the built-in profiles. Their bytes are their IDs, so a change here changes those. */
public final class BuiltIns {
  private static final Transfer LINEAR = Transfer.gamma(1);
  private static final Transfer ROMM_CURVE =
      new Transfer.Tone(TagWriter.parametricCurve(3, 1.8, 1, 0, 1.0 / 16, 1.0 / 32));

  private static final Map<String, Supplier<ProfileWriter>> WRITERS = writers();

  private BuiltIns() {}

  private static Map<String, Supplier<ProfileWriter>> writers() {
    Map<String, Supplier<ProfileWriter>> all = new LinkedHashMap<>();
    all.put("srgb", () -> rgb("sRGB", Primaries.REC_709, Transfer.SRGB));
    all.put("linear-srgb", () -> rgb("Linear sRGB", Primaries.REC_709, LINEAR));
    all.put("display-p3", () -> rgb("Display P3", Primaries.P3, Transfer.SRGB));
    all.put(
        "adobe-rgb",
        () ->
            rgb("Compatible with Adobe RGB (1998)", Primaries.ADOBE, Transfer.gamma(563.0 / 256)));
    all.put("prophoto", () -> rgb("ProPhoto RGB", Primaries.ROMM, ROMM_CURVE));
    all.put("rec709", () -> rgb("Rec. ITU-R BT.709", Primaries.REC_709, Transfer.VIDEO));
    all.put("rec2020", () -> rgb("Rec. ITU-R BT.2020", Primaries.REC_2020, Transfer.VIDEO));
    all.put("rec2100-pq", () -> rec2100("Rec. ITU-R BT.2100 PQ", HdrTransfer.pq()));
    all.put("rec2100-hlg", () -> rec2100("Rec. ITU-R BT.2100 HLG", HdrTransfer.hlg()));
    all.put("acescg", () -> rgb("ACEScg", Primaries.AP1, LINEAR));
    all.put("gray", () -> gray("Gray with the sRGB curve", Transfer.SRGB));
    all.put("lab", () -> identity("CIELAB D50", "Lab"));
    all.put("xyz", () -> identity("CIE XYZ D50", "XYZ"));
    return all;
  }

  public static List<String> names() {
    return Stream.concat(WRITERS.keySet().stream(), Presses.NAMES.stream()).toList();
  }

  public static byte[] write(String name) {
    if (Presses.NAMES.contains(name)) {
      return Presses.read(name);
    }
    Supplier<ProfileWriter> writer = WRITERS.get(name);
    if (writer == null) {
      throw Errors.invalid(
          "there is no built-in profile %s; the names are %s",
          Text.quote(name), String.join(", ", names()));
    }
    return writer.get().toBytes();
  }

  /** Writes a profile of stated numbers in the way that the built-in ones are written. */
  public static byte[] calibratedRgb(Primaries primaries, List<Transfer> curves) {
    String description = "Calibrated RGB";
    requireSound(primaries);
    if (curves.size() != 1 && curves.size() != 3) {
      throw Errors.invalid("RGB needs one transfer curve or three");
    } else if (curves.size() == 1 && curves.getFirst() instanceof Transfer.Hdr hdr) {
      HdrTransfer transfer = hdr.elements().get();
      return withHdrTags(clipped(description, primaries, transfer), primaries, transfer).toBytes();
    }
    return rgb(description, primaries, curves.toArray(Transfer[]::new)).toBytes();
  }

  public static byte[] calibratedGray(Transfer curve) {
    return gray("Calibrated gray", curve).toBytes();
  }

  private static void requireSound(Primaries primaries) {
    Xyz white = primaries.white();
    // From candlelight to blue sky, a white lies well within these bounds.
    if (!(white.x() > 0.5 && white.x() < 2 && white.z() > 0.05 && white.z() < 3)) {
      throw Errors.invalid("the white point is not a possible white");
    }
    Matrix corners = Primaries.columns(primaries.red(), primaries.green(), primaries.blue());
    boolean surrounded =
        corners
            .inverse()
            .filter(
                inverse ->
                    Arrays.stream(white.through(inverse).toArray())
                        .allMatch(share -> share > 0.001))
            .isPresent();
    if (!surrounded
        || !Stream.of(primaries.red(), primaries.green(), primaries.blue())
            .allMatch(corner -> Math.abs(corner.x()) <= 2 && Math.abs(corner.y()) <= 2)) {
      throw Errors.invalid("the primaries do not form a triangle around the white point");
    }
  }

  private static ProfileWriter gray(String description, Transfer curve) {
    return new ProfileWriter(ProfileClass.DISPLAY, "GRAY", "XYZ", description)
        .tag("kTRC", tag(curve));
  }

  private static byte[] tag(Transfer curve) {
    if (curve instanceof Transfer.Tone tone) {
      return tone.tag();
    }
    throw Errors.invalid("PQ and HLG serve only as the one curve of an RGB space");
  }

  /** Returns whether a profile is one of those that are written here, however it arrived. */
  public static boolean isBuiltIn(IccProfile profile) {
    return Ids.ALL.contains(profile.computedId());
  }

  /** Computed on first use, which most runs never reach. */
  private static final class Ids {
    static final Set<String> ALL =
        WRITERS.keySet().stream()
            .map(BuiltIns::write)
            .map(file -> ProfileId.compute(file, file.length))
            .collect(Collectors.toUnmodifiableSet());
  }

  private static Matrix toD50(Primaries primaries) {
    return primaries.toXyz().then(Bradford.adaptation(primaries.white(), Xyz.D50));
  }

  private static ProfileWriter rgb(String description, Primaries primaries, Transfer... curves) {
    Matrix matrix = toD50(primaries);
    Xyz red = rounded(new Xyz(1, 0, 0).through(matrix));
    Xyz blue = rounded(new Xyz(0, 0, 1).through(matrix));
    // Green takes up the rounding, so that the three add up to the stored white exactly.
    Xyz white = rounded(Xyz.D50);
    Xyz green =
        new Xyz(
            white.x() - red.x() - blue.x(),
            white.y() - red.y() - blue.y(),
            white.z() - red.z() - blue.z());
    return new ProfileWriter(ProfileClass.DISPLAY, "RGB", "XYZ", description)
        .tag("chad", TagWriter.matrix(Bradford.adaptation(primaries.white(), Xyz.D50)))
        .tag("rXYZ", TagWriter.xyz(red))
        .tag("gXYZ", TagWriter.xyz(green))
        .tag("bXYZ", TagWriter.xyz(blue))
        .tag("rTRC", tag(curves[0]))
        .tag("gTRC", tag(curves[1 % curves.length]))
        .tag("bTRC", tag(curves[2 % curves.length]));
  }

  private static Xyz rounded(Xyz xyz) {
    return Xyz.of(
        Arrays.stream(xyz.toArray()).map(value -> Math.rint(value * 65536) / 65536).toArray());
  }

  private static ProfileWriter rec2100(String description, HdrTransfer transfer) {
    ProfileWriter writer =
        clipped(description, Primaries.REC_2020, transfer)
            .tag("cicp", TagWriter.cicp(9, transfer.cicpCode()));
    return withHdrTags(writer, Primaries.REC_2020, transfer);
  }

  /** The tone curves clip at reference white; they are for software that ignores the float tags. */
  private static ProfileWriter clipped(
      String description, Primaries primaries, HdrTransfer transfer) {
    Transfer curve =
        new Transfer.Tone(TagWriter.sampledCurve(TagWriter.sample(1024, transfer.light())));
    return rgb(description, primaries, curve).tag("lumi", TagWriter.xyz(new Xyz(0, 203, 0)));
  }

  private static ProfileWriter withHdrTags(
      ProfileWriter writer, Primaries primaries, HdrTransfer transfer) {
    Matrix matrix = toD50(primaries);
    byte[] forward =
        ElementWriter.tag(
            3,
            3,
            Stream.concat(transfer.toLight().stream(), Stream.of(ElementWriter.matrix(matrix)))
                .toList());
    byte[] reverse =
        ElementWriter.tag(
            3,
            3,
            Stream.concat(
                    Stream.of(ElementWriter.matrix(matrix.inverse().orElseThrow())),
                    transfer.fromLight().stream())
                .toList());
    return withFloatTags(writer, forward, reverse);
  }

  /** The float tags keep the values that the integer encodings would clip. */
  private static ProfileWriter identity(String description, String space) {
    byte[] unchanged =
        ElementWriter.tag(3, 3, List.of(ElementWriter.matrix(Matrix.diagonal(1, 1, 1))));
    ProfileWriter writer =
        new ProfileWriter(ProfileClass.COLOR_SPACE, space, space, description)
            .tag("A2B0", LutWriter.aToB(3, 3).toBytes())
            .tag("B2A0", LutWriter.bToA(3, 3).toBytes());
    return withFloatTags(writer, unchanged, unchanged);
  }

  static ProfileWriter withFloatTags(ProfileWriter writer, byte[] forward, byte[] reverse) {
    for (int intent = 0; intent < 4; intent++) {
      writer.tag("D2B" + intent, forward).tag("B2D" + intent, reverse);
    }
    return writer;
  }
}
