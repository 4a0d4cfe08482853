package dev.tristim.loadtest.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.FileFormat;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.LinkExport;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.engine.internal.export.Exporter;
import dev.tristim.engine.internal.lut.cube.CubeReader;
import dev.tristim.loadtest.Available;
import dev.tristim.loadtest.internal.lcms.LcmsFormat;
import dev.tristim.loadtest.internal.lcms.LcmsTransform;
import dev.tristim.loadtest.internal.lcms.LittleCms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exported files, as other software applies them. */
@Tag("slow")
class ExportPeerTest {
  private static final int COLORS = 100_000;

  @TempDir private Path folder;

  private static Link link(String steps) throws IOException {
    List<Profile> profiles = new ArrayList<>();
    for (String step : steps.split(" ", -1)) {
      profiles.add(
          step.contains("/")
              ? Profile.parse(Files.readAllBytes(Available.corpus().resolve(step)))
              : Profile.builtIn(step));
    }
    return Link.of(profiles.toArray(Profile[]::new)).withIntent(Intent.RELATIVE_COLORIMETRIC);
  }

  @ParameterizedTest
  @CsvSource({
    "adobe-rgb icc/Coated_FOGRA39_CMYK.icc, RELATIVE_COLORIMETRIC",
    "icc/AdobeRGB.icc icc/Coated_FOGRA39_CMYK.icc, PERCEPTUAL",
    "icc/Coated_FOGRA39_CMYK.icc srgb, RELATIVE_COLORIMETRIC",
    "adobe-rgb srgb, RELATIVE_COLORIMETRIC",
    "linear-srgb display-p3, RELATIVE_COLORIMETRIC",
    "srgb gray, RELATIVE_COLORIMETRIC",
    "gray adobe-rgb, RELATIVE_COLORIMETRIC",
    "srgb lab, RELATIVE_COLORIMETRIC",
    "lab prophoto, RELATIVE_COLORIMETRIC"
  })
  void littleCmsAppliesADeviceLinkWithinFourCodesForNearlyAllColours(String steps, Intent intent)
      throws IOException {
    LittleCms lcms = Available.littleCms();
    Link link = link(steps).withIntent(intent);
    Transform transform = Transform.compile(link, PixelFormat.UINT8, PixelFormat.UINT8);
    byte[] pixels = new byte[COLORS * transform.inputChannels()];
    new Random(4).nextBytes(pixels);
    byte[] ours = transform.apply(pixels);
    byte[] file = LinkExport.of(link, FileFormat.ICC, 0).bytes();

    int[] codes;
    try (LcmsTransform peer =
        lcms.link(
            List.of(file),
            intent,
            LcmsFormat.inputOf(transform, PixelFormat.UINT8),
            LcmsFormat.outputOf(transform, PixelFormat.UINT8),
            Set.of(LittleCms.Flag.NO_OPTIMIZE))) {
      codes = sortedDistances(ours, peer.apply(pixels));
    }
    int percentile99 = codes[COLORS * 99 / 100];
    System.out.printf(
        "%s, %s: 99 %% within %d codes, all within %d%n",
        steps, intent, percentile99, codes[COLORS - 1]);
    assertThat(percentile99).isLessThanOrEqualTo(4);
  }

  private static int[] sortedDistances(byte[] ours, byte[] theirs) {
    int channels = ours.length / COLORS;
    int[] codes = new int[COLORS];
    for (int i = 0; i < ours.length; i++) {
      int distance = Math.abs(Byte.toUnsignedInt(ours[i]) - Byte.toUnsignedInt(theirs[i]));
      codes[i / channels] = Math.max(codes[i / channels], distance);
    }
    Arrays.sort(codes);
    return codes;
  }

  @ParameterizedTest
  @CsvSource({
    "srgb adobe-rgb, CLF",
    "srgb adobe-rgb, CUBE",
    "acescg srgb, CLF",
    "acescg srgb, CUBE",
    "srgb linear-srgb, CUBE",
    "rec2100-pq rec2020, CLF",
    "rec2100-hlg rec2020, CLF",
    "srgb icc/Coated_FOGRA39_CMYK.icc icc/Coated_FOGRA39_CMYK.icc srgb, CLF",
    "clf/resolve_1d3d.cube, CLF",
    "clf/iridas_1d.cube, CUBE",
    "clf/iridas_3d.cube, CUBE"
  })
  void openColorIoGivesOurValuesForAnExportedLut(String steps, FileFormat format)
      throws IOException {
    OpenColorIo ocio = new OpenColorIo();
    Link link = link(steps);
    LinkExport export = LinkExport.of(link, format, 0);
    Path file = folder.resolve("link." + format.name().toLowerCase(Locale.ROOT));
    Files.write(file, export.bytes());
    Colors colors = Colors.device(3, 4);

    Colors theirs = ocio.convert(file, colors);

    // The command's fast powers are good to about this.
    double tolerance = 5e-4;
    // It reads a .cube with tetrahedra, where the library's default, and ours, is trilinear.
    Colors readBack =
        format == FileFormat.CUBE
            ? colors.through(Exporter.tetrahedral(CubeReader.read(export.bytes()).chain()))
            : colors.through(Link.of(Profile.parse(export.bytes())));
    assertThat(readBack.differences(theirs, tolerance)).isEmpty();
    assertThat(colors.through(link).differences(theirs, export.measuredError() + tolerance))
        .isEmpty();
  }
}
