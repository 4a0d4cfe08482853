package dev.tristim.files.internal.pdf.cos;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.util.IdentityHashMap;
import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSBoolean;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdfwriter.COSWriter;
import org.jspecify.annotations.Nullable;

/** Spells objects (7.3), those that have a number as references. */
final class Syntax {
  /** Twice the depth that the parser takes, and little for a thread's stack. */
  private static final int DEEPEST = 500;

  private final IdentityHashMap<COSBase, Integer> numbers;

  Syntax(IdentityHashMap<COSBase, Integer> numbers) {
    this.numbers = numbers;
  }

  /** Writes an object itself, even if it has a number. */
  void write(COSBase object, OutputStream out) throws IOException {
    write(object, out, 0);
  }

  private void write(@Nullable COSBase item, OutputStream out, int depth) throws IOException {
    COSBase object = ObjectGraph.resolve(item);
    // All uses of a name are one object, so only those that were references are.
    boolean inPlace = depth == 0 || item instanceof COSName;
    if (depth > DEEPEST) {
      throw PdfFile.nestedTooDeeply();
    }
    Integer number = inPlace ? null : numbers.get(object);
    if (number != null) {
      text(number + " 0 R", out);
      return;
    }
    switch (object) {
      case COSDictionary entries -> {
        text("<<", out);
        for (Map.Entry<COSName, COSBase> entry : entries.entrySet()) {
          entry.getKey().writePDF(out);
          out.write(' ');
          write(entry.getValue(), out, depth + 1);
        }
        text(">>", out);
      }
      case COSArray array -> {
        out.write('[');
        for (int i = 0; i < array.size(); i++) {
          if (i > 0) {
            out.write(i % 16 == 0 ? '\n' : ' ');
          }
          write(array.get(i), out, depth + 1);
        }
        out.write(']');
      }
      case COSString string -> COSWriter.writeString(string, out);
      case COSName name -> name.writePDF(out);
      case COSInteger integer -> integer.writePDF(out);
      case COSFloat real -> real.writePDF(out);
      case COSBoolean truth -> truth.writePDF(out);
      default -> text("null", out);
    }
  }

  static void text(String text, OutputStream out) throws IOException {
    out.write(text.getBytes(ISO_8859_1));
  }
}
