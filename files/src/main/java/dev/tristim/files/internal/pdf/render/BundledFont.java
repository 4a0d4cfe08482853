package dev.tristim.files.internal.pdf.render;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Stands in PDFBox's own copy of Liberation Sans for any font that is not embedded. Its usual
 * mapper scans the machine's fonts, and writes a cache of them into the home folder.
 */
final class BundledFont implements FontMapper {
  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final ScopedValue<BundledFont> CURRENT = ScopedValue.newInstance();

  static {
    FontMappers.set(new Switch(FontMappers.instance()));
  }

  private @Nullable TrueTypeFont font;

  /** Runs work with this mapper. One font cannot serve two threads, so each run has its own. */
  static <T> T during(ScopedValue.CallableOp<T, IOException> work) throws IOException {
    return ScopedValue.where(CURRENT, new BundledFont()).call(work);
  }

  private TrueTypeFont font() {
    if (font == null) {
      try (InputStream bytes = FontMapper.class.getResourceAsStream(RESOURCE)) {
        font = new TTFParser().parse(new RandomAccessReadBuffer(bytes));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return font;
  }

  @Override
  public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
    return new FontMapping<>(font(), true);
  }

  @Override
  public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
    return new FontMapping<>(font(), true);
  }

  @Override
  public CIDFontMapping getCIDFont(
      String name, PDFontDescriptor descriptor, PDCIDSystemInfo system) {
    return new CIDFontMapping(null, font(), true);
  }

  /** PDFBox has one mapper for the whole program, whose other uses of it must not change. */
  private record Switch(FontMapper usual) implements FontMapper {
    private FontMapper current() {
      return CURRENT.isBound() ? CURRENT.get() : usual;
    }

    @Override
    public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
      return current().getTrueTypeFont(name, descriptor);
    }

    @Override
    public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
      return current().getFontBoxFont(name, descriptor);
    }

    @Override
    public CIDFontMapping getCIDFont(
        String name, PDFontDescriptor descriptor, PDCIDSystemInfo system) {
      return current().getCIDFont(name, descriptor, system);
    }
  }
}
