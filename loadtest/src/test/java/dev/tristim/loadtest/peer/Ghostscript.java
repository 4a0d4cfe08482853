package dev.tristim.loadtest.peer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ghostscript for one press, at perceptual intent with no black point compensation. */
final class Ghostscript {
  private static final Pattern HEADER =
      Pattern.compile(
          "(?s)P7.*?WIDTH (\\d+)\\s+HEIGHT (\\d+).*?ENDHDR\n|P6\n#.*?\n(\\d+) (\\d+)\n255\n");
  private static final int DOTS_AN_INCH = 48;

  private final Path folder;
  private final Path press;

  /** A page in RGB or CMYK of 8 bits. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
  record Page(int width, int height, byte[] pixels) {
    /** Returns whether a pixel lies in a rectangle that is given in points. */
    boolean within(int pixel, Rectangle area) {
      int row = pixel / width;
      return area.contains(
          pixel % width * 72.0 / DOTS_AN_INCH, (height - row) * 72.0 / DOTS_AN_INCH);
    }
  }

  Ghostscript(Path folder, byte[] press) throws IOException {
    this.folder = folder;
    this.press = Files.write(folder.resolve("press.icc"), press);
  }

  /** Debian 12's 10.00 renders, but does not convert a PDF through a profile. */
  boolean converts() throws IOException, InterruptedException {
    return Tool.run("gs", "--version").output().compareTo("10.08") >= 0;
  }

  Path convert(Path pdf) throws IOException, InterruptedException {
    Path converted = folder.resolve("by-ghostscript.pdf");
    run(
        pdf,
        converted,
        "-sDEVICE=pdfwrite",
        "-sColorConversionStrategy=CMYK",
        "-sOutputICCProfile=" + press);
    return converted;
  }

  List<Page> rgb(Path pdf, String pages) throws IOException, InterruptedException {
    return render(pdf, "-sDEVICE=ppmraw", "-sPageList=" + pages);
  }

  List<Page> plates(Path pdf, String pages) throws IOException, InterruptedException {
    return render(
        pdf,
        "-sDEVICE=pamcmyk32",
        "-sPageList=" + pages,
        "-sOutputICCProfile=" + press,
        "-dRenderIntent=0",
        "-dBlackPtComp=0");
  }

  private List<Page> render(Path pdf, String... options) throws IOException, InterruptedException {
    Path rendered = Files.createTempDirectory(folder, "pages");
    List<String> all = new ArrayList<>(List.of(options));
    all.add("-r" + DOTS_AN_INCH);
    run(pdf, rendered.resolve("%d"), all.toArray(String[]::new));
    if (!Files.exists(rendered.resolve("1")) && !converts()) {
      // Only the older of 10.00's two interpreters opens a file whose Info is its page tree.
      all.add("-dNEWPDF=false");
      run(pdf, rendered.resolve("%d"), all.toArray(String[]::new));
    }
    List<Page> pages = new ArrayList<>();
    for (int page = 1; Files.exists(rendered.resolve("" + page)); page++) {
      String bytes = Files.readString(rendered.resolve("" + page), ISO_8859_1);
      Matcher header = HEADER.matcher(bytes);
      assertThat(header.lookingAt()).isTrue();
      int size = header.group(1) == null ? 3 : 1;
      pages.add(
          new Page(
              Integer.parseInt(header.group(size)),
              Integer.parseInt(header.group(size + 1)),
              bytes.substring(header.end()).getBytes(ISO_8859_1)));
    }
    assertThat(pages).as("the pages of %s", pdf).isNotEmpty();
    return pages;
  }

  private void run(Path pdf, Path output, String... options)
      throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of("-q", "--permit-file-read=" + press, "-sDefaultCMYKProfile=" + press));
    words.addAll(List.of(options));
    words.addAll(List.of("-o", output.toString(), pdf.toString()));
    Tool ran = Tool.run("gs", words.toArray());
    assertThat(ran.status()).as(ran.output()).isZero();
  }
}
