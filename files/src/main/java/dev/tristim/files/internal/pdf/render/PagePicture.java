package dev.tristim.files.internal.pdf.render;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.files.internal.pdf.image.Miniatures;
import dev.tristim.files.internal.pdf.shading.Shadings;
import dev.tristim.job.JobContext;
import java.awt.AWTError;
import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.rendering.RenderDestination;

/** A page as it is shown, cut to its crop box and turned upright, in 8-bit RGB. */
public final class PagePicture {
  private static final Duration TIME = Duration.ofSeconds(30);

  static {
    // Java 2D would otherwise connect to the display that the environment names.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private final BufferedImage image;
  private final Color paper;
  private final List<String> flaws;

  private PagePicture(BufferedImage image, Color paper, List<String> flaws) {
    this.image = image;
    this.paper = paper;
    this.flaws = flaws;
  }

  /**
   * Draws a page, counted from 0, with so many pixels along its longer side. The document must have
   * been converted once, which has shown that its content is within the limits. It must not be
   * saved afterwards, since PDFBox adds entries to what it reads.
   *
   * @param memory keeps what the picture takes
   * @throws PdfException if the page is damaged, or needs too much time or memory
   */
  public static PagePicture draw(
      PdfFile file, int index, int side, View view, JobContext context, Memory memory) {
    try (Memory work = memory.part()) {
      Limits limits = new Limits(file.streams(), context.supervisor(), TIME, work);
      JobContext limited =
          new JobContext(
              context.profiles(), context.converter(), context.memory(), limits, _ -> {});
      try (Separator separator = Separator.of(view.rules(), file.streams(), limited, work)) {
        PDPage page = file.document().getPage(index);
        if (!page.getCOSObject().equals(file.pages().get(index))) {
          throw new PdfException("the PDF's count of its pages is wrong");
        }
        PDRectangle box = page.getCropBox();
        // PDFBox rounds the size down.
        float scale = (side + 0.01f) / Math.max(box.getWidth(), box.getHeight());
        if (!(box.getWidth() > 0 && box.getHeight() > 0 && Float.isFinite(scale))) {
          throw new PdfException("it has no area");
        }
        double pixels = Math.ceil(box.getWidth() * scale) * Math.ceil(box.getHeight() * scale);
        memory.reserve("the picture of a page", Integer.BYTES * pixels);
        Looks onPage = new Looks(separator, view, file.streams(), work);
        Looks inMasks = onPage.inMasks();
        Shadings shadings = new Shadings(file.streams(), limited, work);
        Tools tools =
            new Tools(
                view,
                onPage,
                inMasks,
                new Patterns(
                    shadings, file.streams(), limits, scale, box.getWidth() + box.getHeight()),
                new Pictures(new Miniatures(file.streams(), limited), work, pixels),
                new Parameters(file.streams(), limits, inMasks),
                limits,
                scale,
                new LinkedHashSet<>());
        BufferedImage image =
            BundledFont.during(
                () ->
                    renderer(file, tools)
                        .renderImage(index, scale, ImageType.ARGB, RenderDestination.PRINT));
        float[] white =
            onPage
                .of(separator.space(COSName.DEVICEGRAY, null), Use.LINE_ART)
                .apply(new float[] {1});
        return new PagePicture(
            image,
            new Color(Math.min(1, white[0]), Math.min(1, white[1]), Math.min(1, white[2])),
            List.copyOf(tools.flaws()));
      }
    } catch (IOException e) {
      throw PdfException.of(e);
    } catch (StackOverflowError e) {
      throw new PdfException("its content is nested too deeply");
    } catch (AWTError | LinkageError e) {
      throw new PdfException("this Java cannot draw (" + e.getMessage() + ")", e);
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | ClassCastException
        | NullPointerException
        | NegativeArraySizeException
        | ArithmeticException
        | UnsupportedOperationException e) {
      // PDFBox meets damaged fonts and content with these.
      throw new PdfException("its fonts or content are damaged", e);
    }
  }

  private static PDFRenderer renderer(PdfFile file, Tools tools) {
    PDFRenderer renderer =
        new PDFRenderer(file.document()) {
          @Override
          protected PageDrawer createPageDrawer(PageDrawerParameters parameters)
              throws IOException {
            return new Drawer(parameters, tools);
          }
        };
    renderer.setImageDownscalingOptimizationThreshold(0);
    renderer.setRenderingHints(
        new RenderingHints(
            Map.of(
                RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR,
                RenderingHints.KEY_RENDERING, RenderingHints.VALUE_RENDER_QUALITY,
                RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON)));
    return renderer;
  }

  public int width() {
    return image.getWidth();
  }

  public int height() {
    return image.getHeight();
  }

  /** Returns the ways in which the picture differs from what a printer would make of the page. */
  public List<String> flaws() {
    return flaws;
  }

  /** Returns some rows, laid on the paper. */
  public byte[] rows(int top, int count) {
    int[] pixels = (int[]) image.getRaster().getDataElements(0, top, width(), count, null);
    byte[] rgb = new byte[3 * pixels.length];
    for (int i = 0; i < rgb.length; i++) {
      int shift = 16 - 8 * (i % 3);
      int alpha = pixels[i / 3] >>> 24;
      rgb[i] =
          (byte)
              (((pixels[i / 3] >> shift & 0xff) * alpha
                      + (paper.getRGB() >> shift & 0xff) * (255 - alpha)
                      + 127)
                  / 255);
    }
    return rgb;
  }
}
