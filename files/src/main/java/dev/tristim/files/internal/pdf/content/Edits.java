package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.job.OverBudgetException;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;

/** Replacements in a content stream, in the order of their places. All other bytes stay. */
final class Edits {
  /** An edit, with its string and its place in the list. */
  private static final int BYTES_EACH = 72;

  private record Edit(int from, int to, String text) {}

  private final byte[] content;
  private final Memory memory;
  private final List<Edit> edits = new ArrayList<>();

  Edits(byte[] content, Memory memory) {
    this.content = content;
    this.memory = memory;
  }

  void replace(int from, int to, String text) {
    try {
      memory.reserve("a content stream with so many colours", BYTES_EACH + text.length());
    } catch (OverBudgetException e) {
      throw PdfException.of(e);
    }
    edits.add(new Edit(from, to, text));
  }

  boolean isEmpty() {
    return edits.isEmpty();
  }

  /** Returns what tells these edits from others of the same content. */
  String digest() {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      edits.forEach(
          edit ->
              digest.update(
                  (edit.from + "-" + edit.to + ":" + edit.text + "\n")
                      .getBytes(StandardCharsets.ISO_8859_1)));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the edited content as a stream with these entries. */
  COSStream toStream(COSDictionary entries, Streams streams) {
    COSDictionary deflated = new COSDictionary(entries);
    List.of(COSName.LENGTH, COSName.DECODE_PARMS, COSName.DL).forEach(deflated::removeItem);
    deflated.setItem(COSName.FILTER, COSName.FLATE_DECODE);
    COSStream stream = streams.createRaw(deflated);
    // Higher levels take twice the time for a few percent.
    try (Deflater deflater = new Deflater(4);
        OutputStream out =
            new BufferedOutputStream(
                new DeflaterOutputStream(stream.createRawOutputStream(), deflater, 8192))) {
      writeTo(out);
    } catch (IOException e) {
      throw PdfException.of(e);
    }
    return stream;
  }

  byte[] toBytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private void writeTo(OutputStream out) throws IOException {
    int copied = 0;
    for (Edit edit : edits) {
      out.write(content, copied, edit.from - copied);
      // A name or a string needs no space before it, but a number does.
      if (edit.from > 0 && (edit.from == copied || !Lexer.isSpace(content[edit.from - 1]))) {
        out.write(' ');
      }
      out.write(edit.text.getBytes(StandardCharsets.ISO_8859_1));
      copied = edit.to;
      if (copied < content.length && !Lexer.isSpace(content[copied])) {
        out.write(' ');
      }
    }
    out.write(content, copied, content.length - copied);
  }
}
