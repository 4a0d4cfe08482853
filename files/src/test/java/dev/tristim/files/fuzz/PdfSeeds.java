package dev.tristim.files.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tristim.engine.Profile;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.files.testing.MadePng;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Small PDFs with each thing that paints. Few streams are compressed, so that changes reach them.
 */
final class PdfSeeds {
  private static final String BOX = " 0 0 9 9 re B ";
  private static final String RAMP = "<</FunctionType 2/Domain[0 1]/N 1/C0[1 1 1]/C1[1 .2 0]>>";
  private static final String WHITE = "/WhitePoint[.95 1 1.09]";

  private PdfSeeds() {}

  static List<byte[]> all() {
    return List.of(spaces(), inks(), nested(), images(), shadings(), annotations(), packed());
  }

  private static byte[] spaces() {
    MadePdf pdf = new MadePdf();
    String profile =
        pdf.stream("/N 1/Alternate/DeviceGray/Range[0 1]", Profile.builtIn("gray").bytes());
    String spaces =
        ("/A[/ICCBased %s]/B[/CalRGB<<%2$s/Gamma[2 2 2]/Matrix[.5 .3 0 .3 .6 .1 .2 .1 1]>>]"
                + "/C[/Lab<<%2$s/Range[-90 90 -90 90]>>]/D[/Indexed/DeviceRGB 1<ff0000 0080ff>]"
                + "/DefaultGray[/CalGray<<%2$s/Gamma 2.2>>]")
            .formatted(profile, WHITE);
    return pdf.page(
            "/ColorSpace<<" + spaces + ">>/ExtGState<</S<</OP true/OPM 1/RI/Saturation>>>>",
            String.join(
                BOX,
                "/A cs .5 sc /B CS .1 .5 .9 SC",
                "q /C cs 50 20 -20 scn /D CS 1 SCN",
                "Q .3 g 1 0 0 RG /Perceptual ri",
                "/S gs 1 1 .9 0 k",
                ""))
        .bytes();
  }

  private static byte[] inks() {
    MadePdf pdf = new MadePdf();
    String cut = pdf.add("[/Separation/Cut/DeviceRGB" + RAMP + "]");
    String program =
        pdf.stream(
            "/FunctionType 4/Domain[0 1 0 1 0 1]/Range[0 1 0 1 0 1 0 1]",
            "{dup .5 gt {2 index mul 0} {1 exch sub .2} ifelse 4 1 roll}");
    String table =
        pdf.stream(
            "/FunctionType 0/Domain[0 1]/Range[0 100 -99 99 -99 99]/Size[2]/BitsPerSample 8"
                + "/Filter/ASCIIHexDecode",
            "ff8080 80a060>");
    String spaces =
        ("/A %s/B[/DeviceN[/Cut/Gold/Black]/DeviceCMYK %s<</Subtype/NChannel/Colorants<</Cut %1$s>>"
                + "/Process<</ColorSpace/DeviceCMYK/Components[/Cyan/Magenta/Yellow/Black]>>>>]"
                + "/C[/Separation/Sky[/Lab<<%s>>]%s]")
            .formatted(cut, program, WHITE, table);
    return pdf.page(
            "/ColorSpace<<" + spaces + ">>",
            "/A CS .5 SCN /B cs .2 .4 1 scn" + BOX + "/C cs .7 scn" + BOX)
        .bytes();
  }

  private static byte[] nested() {
    MadePdf pdf = new MadePdf();
    String group = "/Subtype/Form/BBox[0 0 9 9]/Group<</S/Transparency/CS/DeviceRGB>>";
    String form = pdf.stream(group + "/Matrix[2 0 0 2 0 0]", BOX + "0 1 0 rg" + BOX);
    String tile =
        "/PatternType 1/TilingType 1/BBox[0 0 9 9]/XStep 9/YStep 9/Resources<<>>/PaintType ";
    String font =
        "<</Subtype/Type3/FontMatrix[1 0 0 1 0 0]/CharProcs<</a %s>>/Encoding<</Differences[97/a]>>>>"
            .formatted(pdf.stream("", "1 0 d0 1 0 0 rg" + BOX));
    String resources =
        ("/XObject<</F %s>>/Pattern<</P %s/U %s>>/Font<</T%s>>/ColorSpace<</A[/Pattern/DeviceRGB]>>"
                + "/ExtGState<</M<</ca .5/BM/Multiply/SMask<</S/Luminosity/G %1$s/BC[1 0 0]>>>>>>")
            .formatted(
                form, pdf.stream(tile + 1, "0 0 1 rg" + BOX), pdf.stream(tile + 2, BOX), font);
    return pdf.page(
            resources,
            "1 0 1 rg /F Do /Pattern cs /P scn /A CS 1 .5 0 /U SCN"
                + BOX
                + "/M gs 0 g BT /T 9 Tf 2 Tr [(a) 5 <61>] TJ ET",
            "/Group<</S/Transparency/CS/DeviceRGB>>/UserUnit 2")
        .bytes();
  }

  private static byte[] images() {
    MadePdf pdf = new MadePdf();
    String small = "/Subtype/Image/Width 2/Height 2/BitsPerComponent ";
    String rgb = "/ColorSpace/DeviceRGB";
    String alpha = pdf.stream(small + "8/ColorSpace/DeviceGray/Matte[0 0 0]", "0123");
    String large = "/Subtype/Image/Width 18/Height 18/BitsPerComponent 8" + rgb;
    List<String> images =
        List.of(
            pdf.stream(small + 8 + rgb + "/SMask " + alpha, "0123456789ab"),
            pdf.stream(small + 4 + rgb + "/Mask[0 3 0 3 0 3]/Decode[1 0 0 1 0 1]", "012345"),
            pdf.stream(
                small + "1/ColorSpace[/Indexed/DeviceRGB 1(abcdef)]/Filter/RunLengthDecode",
                "\1ab\200"),
            pdf.stream(
                small
                    + "16/ColorSpace/DeviceCMYK/Filter/FlateDecode/DecodeParms<</Predictor 12/Colors 4/BitsPerComponent 16/Columns 2>>",
                MadePng.deflate(new byte[34])),
            pdf.stream(
                large + "/Filter/DCTDecode",
                ImageSeeds.byTheJdk("jpeg", BufferedImage.TYPE_INT_RGB, 1, _ -> {})));
    StringBuilder names = new StringBuilder();
    StringBuilder content = new StringBuilder("BI/W 1/H 1/BPC 8/CS/RGB/F/A85 ID 5sdp~> EI");
    for (int i = 0; i < images.size(); i++) {
      names.append("/I").append(i).append(' ').append(images.get(i));
      content.append(" /I").append(i).append(" Do");
    }
    return pdf.page("/XObject<<" + names + ">>", content.toString()).bytes();
  }

  private static byte[] shadings() {
    MadePdf pdf = new MadePdf();
    String rgb = "/ColorSpace/DeviceRGB/ShadingType ";
    String mesh =
        "/BitsPerCoordinate 8/BitsPerComponent 8/BitsPerFlag 8/Decode[0 9 0 9 0 1 0 1 0 1]";
    String stitched =
        "<</FunctionType 3/Domain[0 1]/Bounds[.4]/Encode[0 1 1 0]/Functions[" + RAMP + RAMP + "]>>";
    String plane = pdf.stream("/FunctionType 4/Domain[0 1 0 1]/Range[0 1 0 1 0 1]", "{.5}");
    String shadings =
        "/A<<%s1/Function %s>>/B<<%1$s2/Coords[0 0 9 9]/Background[1 0 0]/Function%s>>/C %s/D %s/E %s/F %s"
            .formatted(
                rgb,
                plane,
                stitched,
                pdf.stream(rgb + 4 + mesh, "\0aaabc\0azcde\0zaefg\1zzghi"),
                pdf.stream(rgb + 5 + mesh + "/VerticesPerRow 2", "aaabcazcdezaefgzzghi"),
                pdf.stream(rgb + 6 + mesh, "\0" + "adgjmp".repeat(6)),
                pdf.stream(rgb + 7 + mesh + "/Function" + RAMP, "\0" + "adgjmp".repeat(6)));
    String radial =
        "<</PatternType 2/Shading<<" + rgb + "3/Coords[0 0 0 0 0 9]/Function" + RAMP + ">>>>";
    return pdf.page(
            "/Shading<<" + shadings + ">>/Pattern<</P" + radial + ">>",
            "/A sh /B sh /C sh /D sh /E sh /F sh /Pattern cs /P scn" + BOX)
        .bytes();
  }

  private static byte[] annotations() {
    MadePdf pdf = new MadePdf();
    String look = pdf.stream("/Subtype/Form/BBox[0 0 9 9]", "1 1 0 rg" + BOX);
    String field =
        pdf.add(
            "<</Subtype/Widget/FT/Tx/Rect[0 0 9 9]/DA(0 0 1 rg)/MK<</BG[1 0 0]>>/AP<</N<</On %s>>>>>>"
                .formatted(look));
    String xmp =
        pdf.stream(
            "/Type/Metadata/Subtype/XML",
            "<d xmlns:pdfaid='http://www.aiim.org/pdfa/ns/id/' pdfaid:part='2' pdfaid:conformance='B'/>");
    String intent = pdf.stream("/N 3", Profile.builtIn("srgb").bytes());
    return pdf.page(
            "", BOX, "/Annots[" + field + "<</Subtype/Square/Rect[0 0 9 9]/C[1 0 0]/IC[0 1 0]>>]")
        .catalog("/AcroForm<</DA(1 0 0 rg)/Fields[" + field + "]>>/Metadata " + xmp)
        .catalog("/OutputIntents[<</S/GTS_PDFA1/DestOutputProfile " + intent + ">>]")
        .trailer("/Info<</GTS_PDFXVersion(PDF/X-3:2002)>>")
        .bytes();
  }

  /** Returns a file with an object stream and a cross-reference stream. */
  private static byte[] packed() {
    String catalog = "<</Type/Catalog/Pages 2 0 R>>";
    String tree = "<</Type/Pages/Count 1/Kids[3 0 R]/MediaBox[0 0 9 9]>>";
    String offsets = "1 0 2 %d 3 %d ".formatted(catalog.length(), catalog.length() + tree.length());
    StringBuilder file = new StringBuilder("%PDF-1.5\n");
    ByteBuffer table = ByteBuffer.allocate(4 * 7).putInt(0);
    table.putInt(0x02000500).putInt(0x02000501).putInt(0x02000502);
    table.putInt(1 << 24 | file.length() << 8);
    file.append(stream(4, "", "1 0 0 rg" + BOX));
    table.putInt(1 << 24 | file.length() << 8);
    file.append(
        stream(
            5,
            "/Type/ObjStm/N 3/First " + offsets.length(),
            offsets + catalog + tree + "<</Type/Page/Parent 2 0 R/Contents 4 0 R>>"));
    int start = file.length();
    table.putInt(1 << 24 | start << 8);
    file.append(
        stream(6, "/Type/XRef/Size 7/W[1 2 1]/Root 1 0 R", new String(table.array(), ISO_8859_1)));
    return file.append("startxref\n")
        .append(start)
        .append("\n%%EOF\n")
        .toString()
        .getBytes(ISO_8859_1);
  }

  private static String stream(int number, String entries, String data) {
    return "%d 0 obj\n<<%s/Length %d>>\nstream\n%s\nendstream\nendobj\n"
        .formatted(number, entries, data.length(), data);
  }
}
