package dev.tristim.cli.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.shading.PDShading;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;

/** The example PDF: a page in RGB with text, shapes, a gradient, a picture and a cut line. */
final class Flyer {
  /** The one font that PDFBox brings along. */
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private static final float WIDTH = 600;
  private static final float HEIGHT = 360;
  private static final float PICTURE_LEFT = 324;
  private static final float MARGIN = 44;
  private static final float CUT_INSET = 12;
  private static final Color GREY = new Color(0x666666);
  private static final Color ORANGE = new Color(0xF2711C);
  private static final Color BERRY = new Color(0xC2255C);
  private static final Color INDIGO = new Color(0x36328C);

  private final PDPageContentStream out;
  private final PDFont font;

  private Flyer(PDPageContentStream out, PDFont font) {
    this.out = out;
    this.font = font;
  }

  static byte[] draw() throws IOException {
    try (PDDocument document = new PDDocument();
        InputStream font = PDDocument.class.getResourceAsStream(FONT)) {
      PDPage page = new PDPage(new PDRectangle(WIDTH, HEIGHT));
      document.addPage(page);
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.drawImage(
            JPEGFactory.createFromImage(document, Sunset.draw(1150, 1500), 0.9f),
            PICTURE_LEFT,
            0,
            WIDTH - PICTURE_LEFT,
            HEIGHT);
        Flyer flyer = new Flyer(out, PDType0Font.load(document, font));
        flyer.words();
        flyer.gradient();
        flyer.cutLine();
      }
      // PDFBox would make the identifier from the time.
      COSString name = new COSString("Tristim's flyer.".getBytes(US_ASCII));
      document.getDocument().setDocumentID(new COSArray(List.of(name, name)));
      document.setDocumentId(0L);
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      document.save(file, CompressParameters.NO_COMPRESSION);
      return file.toByteArray();
    }
  }

  private void words() throws IOException {
    text(BERRY, 10, MARGIN, 306, "21 TO 23 JUNE  \u00b7  NORTH SHORE");
    text(Color.BLACK, 44, MARGIN - 3, 256, "Long Light");
    text(Color.BLACK, 44, MARGIN - 3, 212, "Festival");
    text(GREY, 11, MARGIN, 164, "Three evenings of music, food and lanterns");
    text(GREY, 11, MARGIN, 148, "by the lake, from sunset until the last boat.");
    List<Color> colors = List.of(ORANGE, BERRY, INDIGO);
    List<String> days = List.of("Friday", "Saturday", "Sunday");
    for (int i = 0; i < days.size(); i++) {
      float left = MARGIN + 82 * i;
      out.setNonStrokingColor(colors.get(i));
      roundedBox(left, 92, left + 74, 120, 14);
      out.fill();
      text(
          Color.WHITE,
          11,
          left + 37 - font.getStringWidth(days.get(i)) * 11 / 2000,
          102,
          days.get(i));
    }
    text(Color.BLACK, 9, MARGIN, 56, "Free entry. Bring a blanket.");
    text(GREY, 9, MARGIN, 43, "longlight.example");
  }

  private void text(Color color, float size, float x, float y, String words) throws IOException {
    out.setNonStrokingColor(color);
    out.beginText();
    out.setFont(font, size);
    out.newLineAtOffset(x, y);
    out.showText(words);
    out.endText();
  }

  private void gradient() throws IOException {
    COSDictionary shading = new COSDictionary();
    shading.setInt(COSName.SHADING_TYPE, 2);
    shading.setItem(COSName.COLORSPACE, COSName.DEVICERGB);
    shading.setItem(COSName.COORDS, numbers(MARGIN, 0, MARGIN + 238, 0));
    shading.setItem(
        COSName.FUNCTION,
        line(ORANGE.getRGBColorComponents(null), INDIGO.getRGBColorComponents(null)));
    out.saveGraphicsState();
    roundedBox(MARGIN, 187, MARGIN + 238, 193, 3);
    out.clip();
    out.shadingFill(PDShading.create(shading));
    out.restoreGraphicsState();
  }

  private void cutLine() throws IOException {
    COSDictionary magenta = line(new float[4], new float[] {0, 1, 0, 0});
    COSArray space =
        new COSArray(
            List.of(
                COSName.SEPARATION, COSName.getPDFName("CutContour"), COSName.DEVICECMYK, magenta));
    PDExtendedGraphicsState overprint = new PDExtendedGraphicsState();
    overprint.setStrokingOverprintControl(true);
    out.setGraphicsStateParameters(overprint);
    out.setStrokingColor(new PDColor(new float[] {1}, PDColorSpace.create(space)));
    out.setLineWidth(0.5f);
    roundedBox(CUT_INSET, CUT_INSET, WIDTH - CUT_INSET, HEIGHT - CUT_INSET, 18);
    out.stroke();
  }

  private void roundedBox(float left, float bottom, float right, float top, float radius)
      throws IOException {
    float handle = 0.448f * radius;
    out.moveTo(left + radius, bottom);
    out.lineTo(right - radius, bottom);
    out.curveTo(right - handle, bottom, right, bottom + handle, right, bottom + radius);
    out.lineTo(right, top - radius);
    out.curveTo(right, top - handle, right - handle, top, right - radius, top);
    out.lineTo(left + radius, top);
    out.curveTo(left + handle, top, left, top - handle, left, top - radius);
    out.lineTo(left, bottom + radius);
    out.curveTo(left, bottom + handle, left + handle, bottom, left + radius, bottom);
    out.closePath();
  }

  private static COSDictionary line(float[] start, float[] end) {
    COSDictionary function = new COSDictionary();
    function.setInt(COSName.FUNCTION_TYPE, 2);
    function.setItem(COSName.DOMAIN, numbers(0, 1));
    function.setItem(COSName.C0, numbers(start));
    function.setItem(COSName.C1, numbers(end));
    function.setInt(COSName.N, 1);
    return function;
  }

  private static COSArray numbers(float... values) {
    COSArray array = new COSArray();
    array.setFloatArray(values);
    return array;
  }
}
