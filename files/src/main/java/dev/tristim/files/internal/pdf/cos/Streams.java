package dev.tristim.files.internal.pdf.cos;

import dev.tristim.files.internal.io.Memory;
import java.io.InputStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a document's streams within limits, and keeps new ones outside the heap. Failures are
 * {@link PdfException}s.
 */
public interface Streams {
  /** Returns all the decoded bytes of a stream that is no image, having taken their memory. */
  byte[] read(COSStream stream, Memory memory);

  /**
   * Undoes a stream's filters as it is read, up to the first that is an image codec.
   *
   * @param codec DCTDecode, JPXDecode, CCITTFaxDecode or JBIG2Decode, or null if the bytes are
   *     plain
   * @param parameters of the codec
   */
  record Opened(InputStream bytes, @Nullable COSName codec, COSDictionary parameters) {}

  Opened open(COSStream stream);

  /**
   * Returns a stream with the entries of a dictionary, less its length and filters, that deflates
   * these bytes.
   */
  COSStream create(COSDictionary entries, byte[] bytes);

  /**
   * Returns a stream with the entries of a dictionary, filters included, to be filled by its raw
   * output stream.
   */
  COSStream createRaw(COSDictionary entries);

  /** Returns another stream with the same entries and the same encoded bytes. */
  COSStream copy(COSStream stream);
}
