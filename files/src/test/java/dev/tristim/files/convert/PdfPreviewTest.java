package dev.tristim.files.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Supervisor;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.OutputFile;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.files.testing.MemoryChannel;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.StripStream;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PdfPreviewTest {
  private static final EngineConverter ENGINE = new EngineConverter();
  private static final String PRESS = "fogra39";
  private static final String FILL = " 0 0 200 200 re f";
  private static final String PLACE = "200 0 0 200 0 0 cm ";
  private static final String SPOT =
      "/Spot[/Separation/Neon/DeviceRGB<</FunctionType 2/N 1/Domain[0 1]/C0[1 1 1]/C1[0 1 0]>>]";

  private final MemoryChannel output = new MemoryChannel();
  private final MemoryChannel proof = new MemoryChannel();
  private final MemoryChannel original = new MemoryChannel();
  private final MemoryChannel map = new MemoryChannel();
  private final List<Notice> notices = new ArrayList<>();
  private final MadePdf pdf = new MadePdf();
  private Supervisor supervisor = () -> {};
  private String to = "srgb";

  /** Each content paints the middle of the page, whose colour follows from ISO 32000. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          0.2 0.4 0.6 rg FILL                                        | 51  | 102 | 153
          /Palette cs 1 sc FILL                                      | 64  | 80  | 96
          /Spot cs 0.5 scn FILL                                      | 128 | 255 | 128
          /Half gs 1 0 0 rg FILL                                     | 255 | 128 | 128
          /Masked gs 0 0 1 rg FILL                                   | 191 | 191 | 255
          /Axial sh                                                  | 128 | 0   | 128
          /Circles sh                                                | 64  | 0   | 191
          /Pattern cs /Tiles scn FILL                                | 0   | 255 | 0
          /Pattern cs /Fading scn FILL                               | 191 | 191 | 255
          /Uncoloured cs 1 0 1 /Stamp scn FILL                       | 255 | 0   | 255
          PLACE /Faint Do                                            | 255 | 191 | 191
          PLACE /Keyed Do                                            | 255 | 255 | 255
          0 1 1 rg PLACE BI /W 1 /H 1 /IM true /F/AHx ID 00> EI      | 0   | 255 | 255
          PLACE BI /W 1 /H 1 /BPC 8 /CS/RGB /F/AHx ID 102030> EI     | 16  | 32  | 48
          1 0 0 rg BT /Font 900 Tf -25 -200 Td (I) '  ET             | 255 | 0   | 0
          """)
  void whateverPaintsIsShown(String content, int red, int green, int blue) throws IOException {
    String ramp =
        "/ColorSpace/DeviceRGB/Function<</FunctionType 2/N 1/Domain[0 1]/C0[1 0 0]/C1[0 0 1]>>";
    String mask =
        pdf.add(
            "<</SMask<</S/Luminosity/G %s>>>>"
                .formatted(
                    pdf.stream(
                        "/Subtype/Form/BBox[0 0 200 200]/Group<</S/Transparency/CS/DeviceGray>>",
                        "0.25 g" + FILL)));
    String tile =
        "/PatternType 1/TilingType 1/BBox[0 0 200 200]/XStep 30000/YStep 30000/PaintType ";
    String image = "/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/Filter/ASCIIHexDecode";
    String resources =
        """
        /ColorSpace<<%s/Palette[/Indexed/DeviceRGB 1<102030405060>]/Uncoloured[/Pattern/DeviceRGB]>>
        /ExtGState<</Half<</ca 0.5>>/Masked %s>>
        /Shading<</Axial<</ShadingType 2/Coords[1 0 201 0]%s>>
          /Circles<</ShadingType 3/Coords[-399 99 250 601 99 250]%3$s>>>>
        /Pattern<</Tiles %s/Stamp %s/Fading %s>>
        /XObject<</Faint %s/Keyed %s>>
        /Font<</Font<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>
        """
            .formatted(
                SPOT,
                mask,
                ramp,
                pdf.stream(tile + "1/Resources<<>>", "0 1 0 rg" + FILL),
                pdf.stream(tile + "2/Resources<<>>", FILL),
                pdf.stream(
                    tile + "1/Resources<</ExtGState<</M " + mask + ">>>>", "/M gs 0 0 1 rg" + FILL),
                pdf.stream(
                    image
                        + "/ColorSpace/DeviceRGB/SMask "
                        + pdf.stream(image + "/ColorSpace/DeviceGray", "40>"),
                    "ff0000>"),
                pdf.stream(image + "/ColorSpace/DeviceRGB/Mask[255 255 0 0 0 0]", "ff0000>"));
    pdf.page(resources, content.replace("FILL", FILL).replace("PLACE", PLACE));
    convert(PdfOptions.DEFAULT);
    assertMiddle(original, red, green, blue);
    assertMiddle(proof, red, green, blue);
    assertThat(previewNotices()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1 0 0.4 0 k,255,0,102,0", "0 g,0,0,0,255", "0 0 0 rg,0,0,0,255"})
  void theProofShowsTheInksThatWereWritten(String color, int c, int m, int y, int k)
      throws IOException {
    to = PRESS;
    pdf.page("", color + FILL);
    convert(PdfOptions.DEFAULT);
    Link link =
        Link.of(Profile.builtIn(PRESS), Profile.builtIn("srgb"))
            .withIntent(Intent.ABSOLUTE_COLORIMETRIC);
    try (StripStream engine = ENGINE.open(link, PixelFormat.UINT8, PixelFormat.UINT8)) {
      byte[] rgb = engine.convert(new byte[] {(byte) c, (byte) m, (byte) y, (byte) k});
      assertMiddle(proof, rgb[0] & 0xff, rgb[1] & 0xff, rgb[2] & 0xff);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fogra39,0 0 1 rg,false,true", "fogra39,0.6 0.5 0.4 rg,false,false",
        "fogra39,0 0 0 rg,false,false", "fogra39,1 0 0 0 k,false,false",
    "fogra39,/Spot cs,false,false", "fogra39,/Spot cs,true,true",
        "srgb,/Lab cs 60 -80 0 sc,false,true", "srgb,0 1 0 rg,false,false"
  })
  void theMapMarksWhatTheDestinationCannotMake(
      String destination, String color, boolean convertSpots, boolean outside) {
    to = destination;
    pdf.page("/ColorSpace<<" + SPOT + "/Lab[/Lab<</WhitePoint[0.9642 1 0.8249]>>]>>", color + FILL);
    Outcome.Gamut gamut =
        Objects.requireNonNull(
            convert(new PdfOptions(false, convertSpots, List.of(), null, false, 1)).gamut());
    assertThat(gamut.outside()).isEqualTo(outside ? 100 * 100 : 0);
  }

  @Test
  void theChosenPageIsShownUprightAndTheFileIsTheSame() throws IOException {
    String form = pdf.stream("/Subtype/Form/BBox[0 0 200 200]", "0 0 1 rg" + FILL);
    pdf.page("", "1 0 0 rg" + FILL)
        .page("/XObject<</F " + form + ">>", "/F Do", "/CropBox[0 0 200 100]/Rotate 90");
    convert(new PdfOptions(false, false, List.of(), null, false, 2));
    assertMiddle(original, 0, 0, 255);
    assertThat(List.of(read(map).getWidth(), read(map).getHeight())).containsExactly(50, 100);
    assertThat(output.bytes()).isEqualTo(pdf.convert(to).bytes());
  }

  @Test
  void overprintingIsNotHidden() {
    to = PRESS;
    pdf.page("/ExtGState<</Over<</op true/OPM 1>>>>", "/Over gs 0 0 1 0 k" + FILL);
    convert(PdfOptions.DEFAULT);
    assertThat(previewNotices()).singleElement().asString().contains("overprint");
  }

  @Test
  void anImageThatCannotBeDecodedIsNamed() {
    String image =
        pdf.stream("/Subtype/Image/Width 8/Height 8/ImageMask true/Filter/JBIG2Decode", "");
    pdf.page("/XObject<</I " + image + ">>", PLACE + "/I Do");
    convert(PdfOptions.DEFAULT);
    assertThat(previewNotices()).hasSize(3).allMatch(text -> text.contains("JBIG2"));
  }

  @Test
  void aFontPastTheBudgetLeavesThePreviewsEmpty() throws IOException {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(deflated)) {
      out.write(new byte[12 << 20]);
    }
    String program = pdf.stream("/Filter/FlateDecode", deflated.toByteArray());
    pdf.page(
        "/Font<</F<</Type/Font/Subtype/TrueType/FontDescriptor<</FontFile2 " + program + ">>>>>>",
        "BT /F 9 Tf (a) Tj ET");
    convert(PdfOptions.DEFAULT);
    assertThat(List.of(proof, original, map)).allMatch(channel -> channel.bytes().length == 0);
    assertThat(previewNotices()).hasSize(3).allMatch(text -> text.contains("a font"));
    assertThat(output.bytes()).isNotEmpty();
  }

  @Test
  void drawingCanBeCancelled() {
    pdf.page("", FILL);
    supervisor =
        () -> {
          if (StackWalker.getInstance()
              .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("drawPage")))) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> convert(PdfOptions.DEFAULT)).isInstanceOf(CancellationException.class);
  }

  private Outcome convert(PdfOptions options) {
    JobContext context =
        new JobContext(Profile::builtIn, ENGINE, () -> 32 << 20, supervisor, notices::add);
    return new FileJob(MadePdf.options(to, Map.of(), LinkOptions.DEFAULT, options), context)
        .spillingTo(MemoryChannel::new)
        .convert(
            new InputFile("made.pdf", new MemoryChannel(pdf.bytes())),
            new Outputs(
                new OutputFile("out.pdf", ImageFormat.PDF, output),
                null,
                new Outputs.Previews(100, png(proof), png(map), png(original)),
                false),
            FileJob.Watcher.NONE);
  }

  private List<String> previewNotices() {
    return notices.stream().map(Notice::text).filter(text -> text.contains(" of page ")).toList();
  }

  private static OutputFile png(MemoryChannel channel) {
    return new OutputFile("picture", ImageFormat.PNG, channel);
  }

  private static BufferedImage read(MemoryChannel png) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(png.bytes()));
  }

  private static void assertMiddle(MemoryChannel png, int... expected) throws IOException {
    BufferedImage picture = read(png);
    int[] found =
        picture.getRaster().getPixel(picture.getWidth() / 2, picture.getHeight() / 2, new int[3]);
    for (int c = 0; c < 3; c++) {
      assertThat(found[c]).as("channel %d", c).isBetween(expected[c] - 1, expected[c] + 1);
    }
  }
}
