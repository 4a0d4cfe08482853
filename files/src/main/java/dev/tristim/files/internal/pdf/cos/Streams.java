package dev.tristim.files.internal.pdf.cos;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.LzwStream;
import dev.tristim.files.internal.io.Memory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.jspecify.annotations.Nullable;

/**
 * Reads a document's streams within limits, and keeps new ones outside the heap. Failures are
 * {@link PdfException}s.
 */
public final class Streams {
  private static final int MOST_FILTERS = 8;

  /** No single filter gives more bytes for one, so only filters that are piled up can. */
  private static final long LARGEST_RATIO = 4096;

  private static final long ALWAYS_ALLOWED = 64 << 20;

  private static final Map<String, String> ABBREVIATIONS =
      Map.of(
          "Fl",
          "FlateDecode",
          "LZW",
          "LZWDecode",
          "A85",
          "ASCII85Decode",
          "AHx",
          "ASCIIHexDecode",
          "RL",
          "RunLengthDecode",
          "DCT",
          "DCTDecode",
          "CCF",
          "CCITTFaxDecode");

  private final ScratchFile scratch;
  private final Memory memory;
  private final Supervisor supervisor;
  private final Consumer<String> damage;

  Streams(ScratchFile scratch, Memory memory, Supervisor supervisor, Consumer<String> damage) {
    this.scratch = scratch;
    this.memory = memory;
    this.supervisor = supervisor;
    this.damage = damage;
  }

  /** Returns all the decoded bytes of a stream that is no image, having taken their memory. */
  public byte[] read(COSStream stream, Memory account) {
    Opened opened = open(stream);
    try (InputStream in = opened.bytes()) {
      if (opened.codec() != null) {
        throw new PdfException(
            "a stream that is no image has the filter " + opened.codec().getName());
      }
      // The second pass costs less than holding the pieces of a long stream and their sum.
      byte[] start = in.readNBytes(1 << 20);
      long length = start.length + (start.length < 1 << 20 ? 0 : skip(in, account.available()));
      int size = account.take("an inflated stream", (double) length);
      if (size == start.length) {
        return start;
      }
      byte[] bytes = new byte[size];
      try (InputStream again = open(stream).bytes()) {
        again.readNBytes(bytes, 0, size);
      }
      return bytes;
    } catch (IOException e) {
      throw PdfException.of(e);
    }
  }

  private static long skip(InputStream in, long most) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long length = 0;
    for (int count; length <= most && (count = in.read(buffer)) >= 0; ) {
      length += count;
    }
    return length;
  }

  /**
   * Undoes a stream's filters as it is read, up to the first that is an image codec.
   *
   * @param codec DCTDecode, JPXDecode, CCITTFaxDecode or JBIG2Decode, or null if the bytes are
   *     plain
   * @param parameters of the codec
   */
  public record Opened(InputStream bytes, @Nullable COSName codec, COSDictionary parameters) {}

  public Opened open(COSStream stream) {
    if (stream.getDictionaryObject(COSName.F) instanceof COSString
        || stream.getDictionaryObject(COSName.F) instanceof COSDictionary) {
      throw new PdfException("a stream's data is in another file, which is never opened; embed it");
    }
    List<@Nullable COSBase> filters = each(stream.getDictionaryObject(COSName.FILTER));
    List<@Nullable COSBase> allParameters =
        each(stream.getDictionaryObject(COSName.DECODE_PARMS, COSName.DP));
    if (filters.size() > MOST_FILTERS) {
      throw new PdfException("a stream has more than " + MOST_FILTERS + " filters");
    }
    try {
      InputStream in = raw(stream);
      long most = Math.max(ALWAYS_ALLOWED, LARGEST_RATIO * in.available());
      for (int i = 0; i < filters.size(); i++) {
        COSDictionary parameters =
            i < allParameters.size() && allParameters.get(i) instanceof COSDictionary given
                ? given
                : new COSDictionary();
        String name = filters.get(i) instanceof COSName given ? given.getName() : "with no name";
        name = ABBREVIATIONS.getOrDefault(name, name);
        if (List.of("DCTDecode", "JPXDecode", "CCITTFaxDecode", "JBIG2Decode").contains(name)) {
          return new Opened(in, COSName.getPDFName(name), parameters);
        }
        in = undo(name, parameters, in, most);
      }
      return new Opened(in, null, new COSDictionary());
    } catch (IOException e) {
      throw PdfException.of(e);
    }
  }

  private InputStream undo(String filter, COSDictionary parameters, InputStream in, long most) {
    Decoder decoder =
        switch (filter) {
          case "FlateDecode" -> new Flate(in, damage);
          case "LZWDecode" ->
              new LzwStream(in, parameters.getInt(COSName.EARLY_CHANGE, 1) != 0)::read;
          case "ASCII85Decode" -> SimpleFilters.ascii85(in);
          case "ASCIIHexDecode" -> SimpleFilters.asciiHex(in);
          case "RunLengthDecode" -> SimpleFilters.runLength(in);
          case "Crypt" -> in::read; // The parser has decrypted it.
          default -> throw new PdfException("a stream has the unknown filter " + filter);
        };
    InputStream plain = new Decoded(decoder, in, Decoded.BLOCK, most, supervisor);
    if (parameters.getInt(COSName.PREDICTOR, 1) <= 1
        || !(filter.equals("FlateDecode") || filter.equals("LZWDecode"))) {
      return plain;
    }
    Predictor predictor = new Predictor(plain, parameters, memory.available());
    return new Decoded(predictor, plain, predictor.rowBytes(), most, supervisor);
  }

  private static List<@Nullable COSBase> each(@Nullable COSBase oneOrMany) {
    List<@Nullable COSBase> all = new ArrayList<>();
    if (oneOrMany instanceof COSArray array) {
      for (int i = 0; i < array.size(); i++) {
        all.add(array.getObject(i));
      }
    } else if (oneOrMany != null) {
      all.add(oneOrMany);
    }
    return all;
  }

  static InputStream raw(COSStream stream) throws IOException {
    return stream.hasData() ? stream.createRawInputStream() : InputStream.nullInputStream();
  }

  /**
   * Returns a stream with the entries of a dictionary, less its length and filters, that deflates
   * these bytes.
   */
  public COSStream create(COSDictionary entries, byte[] bytes) {
    COSStream stream = unfiltered(entries);
    stream.setItem(COSName.FILTER, COSName.FLATE_DECODE);
    // Level 4 takes half the time of the default, for a few percent more bytes.
    try (Deflater deflater = new Deflater(4);
        OutputStream out =
            new DeflaterOutputStream(stream.createRawOutputStream(), deflater, Decoded.BLOCK)) {
      out.write(bytes);
    } catch (IOException e) {
      throw PdfException.of(e);
    }
    return stream;
  }

  /** Returns a stream like that of {@link #create}, which holds the bytes as they are. */
  public COSStream createPlain(COSDictionary entries, byte[] bytes) {
    return fill(unfiltered(entries), new ByteArrayInputStream(bytes));
  }

  private COSStream unfiltered(COSDictionary entries) {
    COSStream stream = createRaw(entries);
    List.of(COSName.FILTER, COSName.DECODE_PARMS, COSName.DP, COSName.DL)
        .forEach(stream::removeItem);
    return stream;
  }

  /**
   * Returns a stream with the entries of a dictionary, filters included, to be filled by its raw
   * output stream.
   */
  public COSStream createRaw(COSDictionary entries) {
    COSStream stream = new COSStream(scratch);
    entries.forEach(stream::setItem);
    stream.setInt(COSName.LENGTH, 0);
    return stream;
  }

  /** Returns another stream with the same entries and the same encoded bytes. */
  public COSStream copy(COSStream stream) {
    try {
      return fill(createRaw(stream), raw(stream));
    } catch (IOException e) {
      throw PdfException.of(e);
    }
  }

  private static COSStream fill(COSStream stream, InputStream bytes) {
    try (OutputStream out = stream.createRawOutputStream()) {
      bytes.transferTo(out);
    } catch (IOException e) {
      throw PdfException.of(e);
    }
    return stream;
  }
}
