package dev.tristim.files.internal.pdf.cos;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.Scratch;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.job.JobContext;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;

/** An open PDF, with all its objects parsed and its streams left in the file. */
public final class PdfFile implements AutoCloseable {
  /** Viewers look this far for the header. */
  private static final int HEADER_WITHIN = 1024;

  /** PDFBox logs what is told here as notices. A logger that nobody holds forgets its level. */
  private static final Logger PDFBOX = Logger.getLogger("org.apache.pdfbox");

  static {
    PDFBOX.setLevel(Level.OFF);
  }

  private final ScratchFile scratch;
  private final Streams streams;
  private final Repairs repairs;
  private final JobContext context;
  private final PDDocument document;
  private final boolean encrypted;
  private final List<COSDictionary> pages;

  private static int headerOffset(SeekableByteChannel file) throws IOException {
    byte[] start = ByteSource.of(file).range(0, HEADER_WITHIN).readAllBytes();
    return new String(start, ISO_8859_1).indexOf("%PDF-");
  }

  /**
   * Reads a file's structure. The channel must stay open, and is not closed.
   *
   * @param memory keeps what is taken from it
   * @throws PdfException if it needs a password, is damaged beyond repair or is past a limit
   */
  public static PdfFile open(InputFile input, Scratch room, JobContext context, Memory memory) {
    return new PdfFile(input, room, context, memory);
  }

  private PdfFile(InputFile input, Scratch room, JobContext context, Memory memory) {
    this.context = context;
    repairs = new Repairs(context.notices());
    scratch = new ScratchFile(room);
    streams = new Streams(scratch, memory, context.supervisor(), repairs);
    boolean opened = false;
    try {
      Meter meter = new Meter(memory, context.supervisor(), input.channel().size());
      meter.take(ScratchFile.BUFFER_BYTES);
      InputBytes source =
          new InputBytes(input.channel(), Math.max(0, headerOffset(input.channel())), meter);
      Parser parser = new Parser(source, meter, memory, scratch, streams, repairs);
      document = load(parser, meter);
      COSDictionary catalog = document.getDocumentCatalog().getCOSObject();
      pages = PageTree.pages(catalog.getCOSDictionary(COSName.PAGES), repairs);
      encrypted = document.isEncrypted();
      meter.stop();
      opened = true;
    } catch (InvalidPasswordException e) {
      throw new PdfException("the PDF needs a password; save a copy that has none", e);
    } catch (IOException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | ClassCastException
        | NullPointerException e) {
      // PDFBox trusts some of what it reads.
      String reason =
          e instanceof IOException ? String.valueOf(e.getMessage()) : "its structure is unsound";
      throw new PdfException(
          "the PDF is damaged or cut short: " + reason.substring(0, Math.min(reason.length(), 200)),
          e);
    } catch (NoClassDefFoundError e) {
      // Only the handler of certificates needs BouncyCastle, which is left out.
      throw needsKey();
    } catch (StackOverflowError e) {
      throw nestedTooDeeply();
    } finally {
      if (!opened) {
        close();
      }
    }
  }

  private PDDocument load(Parser parser, Meter meter) throws IOException {
    PDDocument parsed = parser.parse();
    ObjectGraph.walk(
        ObjectGraph.roots(parsed.getDocument().getTrailer()),
        context.supervisor(),
        (_, _) -> meter.take(8));
    return parsed;
  }

  static PdfException needsKey() {
    return new PdfException(
        "the PDF is encrypted for a certificate or a plug-in; save a copy that is not");
  }

  static PdfException nestedTooDeeply() {
    return new PdfException("the PDF's objects are nested too deeply");
  }

  public PDDocument document() {
    return document;
  }

  /** Returns the pages in their order. */
  public List<COSDictionary> pages() {
    return pages;
  }

  /** Returns whether damage has been found so far that may lose content. */
  public boolean wasRepaired() {
    return repairs.any();
  }

  public Streams streams() {
    return streams;
  }

  /** Returns whether the input is encrypted, with no password needed to open it. */
  public boolean wasEncrypted() {
    return encrypted;
  }

  /** Writes all that the catalog and the document's information lead to, unencrypted. */
  public void save(SeekableByteChannel output) throws IOException {
    new PdfWriter(document.getDocument(), context.supervisor(), output).write();
  }

  @Override
  @SuppressWarnings("deprecation") // PDFBox has no other way to forget the names that it has read.
  public void close() {
    COSName.clearResources();
    try {
      scratch.close();
    } catch (IOException e) {
      throw PdfException.of(e);
    }
  }
}
