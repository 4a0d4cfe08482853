package dev.tristim.files.internal.pdf.cos;

import dev.tristim.engine.Supervisor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;

/**
 * Writes a document (7.5), with object streams only if its input had them. PDFBox's writer raises
 * the version, recurses along references, and holds streams and object streams in memory.
 */
final class PdfWriter {
  private static final int OBJECTS_IN_A_STREAM = 200;

  private final COSDocument document;
  private final Supervisor supervisor;
  private final Counting out;
  private final IdentityHashMap<COSBase, Integer> numbers = new IdentityHashMap<>();
  private final List<COSBase> objects = new ArrayList<>();
  private final Syntax syntax = new Syntax(numbers);

  /** For each number, an offset, or the complement of a stream's number and an index in 16 bits. */
  private long[] places = new long[0];

  private int size;

  PdfWriter(COSDocument document, Supervisor supervisor, SeekableByteChannel output) {
    this.document = document;
    this.supervisor = supervisor;
    out = new Counting(output);
  }

  void write() throws IOException {
    COSDictionary trailer = ObjectGraph.roots(document.getTrailer());
    ObjectGraph.walk(trailer, supervisor, this::number);
    size = objects.size() + 1;
    places = new long[size + size / OBJECTS_IN_A_STREAM + 2];
    boolean packs =
        document.isXRefStream() && document.getXrefTable().values().stream().anyMatch(at -> at < 0);
    Syntax.text("%PDF-" + document.getVersion() + "\n%\u00e2\u00e3\u00cf\u00d3\n", out);
    List<Integer> pack = new ArrayList<>();
    for (int number = 1; number <= objects.size(); number++) {
      supervisor.checkpoint();
      COSBase object = objects.get(number - 1);
      if (object instanceof COSStream stream) {
        writeStream(number, stream, Streams.raw(stream));
      } else if (packs) {
        pack.add(number);
      } else {
        begin(number, object);
        Syntax.text("\nendobj\n", out);
      }
      if (pack.size() == OBJECTS_IN_A_STREAM || (number == objects.size() && !pack.isEmpty())) {
        writePack(pack);
        pack.clear();
      }
    }
    trailer.setItem(COSName.ID, identifier());
    long start = out.count;
    if (packs) {
      writeXrefStream(trailer);
    } else {
      writeXrefTable(trailer);
    }
    Syntax.text("\nstartxref\n" + start + "\n%%EOF\n", out);
    out.flush();
  }

  private void number(COSBase container, boolean shared) {
    if ((shared || container instanceof COSStream || container.getKey() != null)
        && numbers.putIfAbsent(container, objects.size() + 1) == null) {
      objects.add(container);
    }
  }

  private void begin(int number, COSBase object) throws IOException {
    places[number] = out.count;
    Syntax.text(number + " 0 obj\n", out);
    syntax.write(object, out);
  }

  private void writeStream(int number, COSDictionary entries, InputStream bytes)
      throws IOException {
    COSDictionary stated = new COSDictionary();
    entries.forEach(stated::setItem);
    stated.setInt(COSName.LENGTH, bytes.available());
    begin(number, stated);
    Syntax.text("\nstream\n", out);
    bytes.transferTo(out);
    Syntax.text("\nendstream\nendobj\n", out);
  }

  private void writeDeflated(int number, COSDictionary entries, ByteArrayOutputStream... parts)
      throws IOException {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    try (OutputStream deflating = new DeflaterOutputStream(deflated)) {
      for (ByteArrayOutputStream part : parts) {
        part.writeTo(deflating);
      }
    }
    entries.setItem(COSName.FILTER, COSName.FLATE_DECODE);
    writeStream(number, entries, new ByteArrayInputStream(deflated.toByteArray()));
  }

  private void writePack(List<Integer> pack) throws IOException {
    int number = size++;
    ByteArrayOutputStream index = new ByteArrayOutputStream();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (int i = 0; i < pack.size(); i++) {
      places[pack.get(i)] = ~((long) number << 16 | i);
      Syntax.text(pack.get(i) + " " + body.size() + " ", index);
      syntax.write(objects.get(pack.get(i) - 1), body);
      body.write('\n');
    }
    COSDictionary entries = new COSDictionary();
    entries.setItem(COSName.TYPE, COSName.OBJ_STM);
    entries.setInt(COSName.N, pack.size());
    entries.setInt(COSName.FIRST, index.size());
    writeDeflated(number, entries, index, body);
  }

  /** The first part stays, and the second tells this version from others (14.4). */
  private COSArray identifier() throws IOException {
    out.flush();
    COSString version = new COSString(Arrays.copyOf(out.digest.digest(), 16), true);
    COSArray old = document.getDocumentID();
    COSBase first =
        old != null && old.size() > 0 && old.getObject(0) instanceof COSString permanent
            ? new COSString(permanent.getBytes(), true)
            : version;
    return new COSArray(List.of(first, version));
  }

  private void writeXrefTable(COSDictionary trailer) throws IOException {
    Syntax.text("xref\n0 " + size + "\n0000000000 65535 f \n", out);
    for (int number = 1; number < size; number++) {
      String offset = Long.toString(places[number]);
      Syntax.text("0".repeat(10 - offset.length()) + offset + " 00000 n \n", out);
    }
    trailer.setInt(COSName.SIZE, size);
    Syntax.text("trailer\n", out);
    syntax.write(trailer, out);
  }

  private void writeXrefStream(COSDictionary trailer) throws IOException {
    int own = size++;
    places[own] = out.count;
    ByteArrayOutputStream rows = new ByteArrayOutputStream();
    for (int number = 0; number < size; number++) {
      // A type in one byte, an offset or a stream's number in five, and an index in two.
      long place = places[number];
      long row = number == 0 ? 0xFFFF : place < 0 ? 2L << 56 | ~place : 1L << 56 | place << 16;
      rows.write(ByteBuffer.allocate(Long.BYTES).putLong(row).array());
    }
    trailer.setItem(COSName.TYPE, COSName.XREF);
    trailer.setInt(COSName.SIZE, size);
    trailer.setItem(COSName.W, COSArray.ofCOSIntegers(List.of(1, 5, 2)));
    writeDeflated(own, trailer, rows);
  }

  /** Buffers the output, and keeps its length and its digest. */
  private static final class Counting extends OutputStream {
    private final SeekableByteChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private final MessageDigest digest;
    private long count;

    Counting(SeekableByteChannel channel) {
      this.channel = channel;
      try {
        digest = MessageDigest.getInstance("SHA-256");
      } catch (NoSuchAlgorithmException e) {
        throw new AssertionError("every JVM has SHA-256", e);
      }
    }

    @Override
    public void write(int value) throws IOException {
      buffer.put((byte) value);
      wrote(1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int done = 0; done < length; ) {
        int part = Math.min(length - done, buffer.remaining());
        buffer.put(bytes, offset + done, part);
        done += part;
        wrote(part);
      }
    }

    private void wrote(int more) throws IOException {
      count += more;
      if (!buffer.hasRemaining()) {
        flush();
      }
    }

    @Override
    public void flush() throws IOException {
      digest.update(buffer.array(), 0, buffer.position());
      for (buffer.flip(); buffer.hasRemaining(); ) {
        channel.write(buffer);
      }
      buffer.clear();
    }
  }
}
