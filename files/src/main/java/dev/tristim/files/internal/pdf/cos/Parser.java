package dev.tristim.files.internal.pdf.cos;

import dev.tristim.files.internal.io.Memory;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.io.RandomAccessReadView;
import org.apache.pdfbox.pdfparser.PDFObjectStreamParser;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.jspecify.annotations.Nullable;

/** PDFBox's parser, kept within a job's memory, and made to tell of what it cannot read. */
final class Parser extends PDFParser {

  /** A stream's length, or an object's stream, is read in the middle of reading it. */
  private static final int DEEPEST_REFERENCES = 32;

  private final Map<Long, Map<COSObjectKey, COSBase>> packed = new HashMap<>();
  private final Meter meter;
  private final Memory memory;
  private final Streams streams;
  private final Consumer<String> damage;
  private int references;
  private long streamBytes;

  Parser(
      InputBytes source,
      Meter meter,
      Memory memory,
      ScratchFile scratch,
      Streams streams,
      Consumer<String> damage)
      throws IOException {
    super(source);
    this.meter = meter;
    this.memory = memory;
    this.streams = streams;
    this.damage = damage;
    document =
        new COSDocument(() -> scratch, this) {
          @Override
          public COSStream createCOSStream(COSDictionary entries, long start, long length)
              throws IOException {
            streamBytes += length;
            if (length > Integer.MAX_VALUE) {
              throw new PdfException("a stream is past the limit of 2 GB");
            } else if (streamBytes > 4 * fileLen) {
              throw new PdfException("the PDF's streams overlap");
            }
            meter.take(Meter.STREAM_BYTES);
            COSStream stream = new Stored(scratch, source.createView(start, length));
            entries.forEach(stream::setItem);
            stream.setKey(entries.getKey());
            return stream;
          }
        };
  }

  /** A stream of the input. The parser asks for the view of object and cross-reference streams. */
  private final class Stored extends COSStream {
    Stored(ScratchFile scratch, RandomAccessReadView bytes) throws IOException {
      super(scratch, bytes);
    }

    @Override
    public RandomAccessRead createView() {
      try (Memory part = memory.part()) {
        byte[] bytes = streams.read(this, part);
        if (getDictionaryObject(COSName.W) instanceof COSArray widths) {
          long width = (long) widths.getInt(0, 0) + widths.getInt(1, 0) + widths.getInt(2, 0);
          if (width < 1 || width > Integer.MAX_VALUE) {
            throw new PdfException("a cross-reference stream has entries of " + width + " bytes");
          }
          meter.take(bytes.length / width * Meter.ENTRY_BYTES);
        }
        if (containsKey(COSName.FIRST)) {
          meter.countAll(bytes);
        }
        return new RandomAccessReadBuffer(bytes);
      }
    }
  }

  @Override
  public @Nullable COSBase dereferenceCOSObject(COSObject object) {
    try {
      if (++references > DEEPEST_REFERENCES) {
        throw PdfFile.nestedTooDeeply();
      }
      return super.dereferenceCOSObject(object);
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("recursion depth")) {
        throw PdfFile.nestedTooDeeply();
      }
      damage.accept("object " + object.getKey().getNumber() + " cannot be read");
      return null;
    } finally {
      references--;
    }
  }

  @Override
  protected @Nullable COSBase parseDirObject() throws IOException {
    skipSpaces();
    int first = source.peek();

    COSBase object = meter.<@Nullable COSBase>during(super::parseDirObject);
    if (object instanceof COSNull && first != 'n') {
      damage.accept("an object has a word that means nothing");
    }
    return object;
  }

  @Override
  protected COSDictionary parseCOSDictionary(boolean direct) throws IOException {

    COSDictionary entries = meter.during(() -> super.parseCOSDictionary(direct));
    source.rewind(1);
    if (source.read() != '>') {
      damage.accept("a dictionary has no end");
    }
    return entries;
  }

  @Override
  protected boolean parseXrefTable(long offset) throws IOException {

    return meter.during(() -> super.parseXrefTable(offset));
  }

  @Override
  protected String readLine() throws IOException {

    return meter.during(super::readLine);
  }

  @Override
  protected String readString() throws IOException {

    return meter.during(super::readString);
  }

  /** Parses each stream once, and shares the keys, which PDFBox would list anew for each. */
  @Override
  protected @Nullable COSBase parseObjectStreamObject(long stream, COSObjectKey key)
      throws IOException {
    if (packed.putIfAbsent(stream, new HashMap<>()) == null
        && document.getObjectFromPool(getObjectKey(stream, 0)).getObject()
            instanceof COSStream pack) {
      PDFObjectStreamParser parser =
          new PDFObjectStreamParser(pack, document) {
            @Override
            protected COSObjectKey getObjectKey(long number, int generation) {
              return Parser.this.getObjectKey(number, generation);
            }
          };
      packed.put(stream, parser.parseAllObjects());
    }
    COSBase object = Objects.requireNonNull(packed.get(stream)).remove(key);
    if (object == null) {
      damage.accept("object " + key.getNumber() + " cannot be read");
    }
    return object;
  }

  @Override
  protected COSDictionary retrieveTrailer() throws IOException {
    COSDictionary trailer = super.retrieveTrailer();
    // The trailer that PDFBox makes up has no size.
    if (!trailer.containsKey(COSName.SIZE)) {
      damage.accept("it is cut short, or its table of objects is unusable");
    }
    return trailer;
  }

  @Override
  protected void prepareDecryption() throws IOException {
    COSDictionary encryption = document.getEncryptionDictionary();
    if (encryption != null && !"Standard".equals(encryption.getNameAsString(COSName.FILTER))) {
      throw PdfFile.needsKey();
    }
    super.prepareDecryption();
  }
}
