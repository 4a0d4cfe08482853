package dev.tristim.files.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.files.convert.ConvertOptions;
import dev.tristim.files.convert.FileJob;
import dev.tristim.files.convert.Outcome;
import dev.tristim.files.convert.Outputs;
import dev.tristim.files.convert.PdfOptions;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.OutputFile;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.job.LinkOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSObjectKey;

/**
 * A small PDF, made from the text of its objects. Objects are numbered from 1, as they are added.
 */
public final class MadePdf {
  private final List<byte[]> objects = new ArrayList<>();
  private final List<String> pages = new ArrayList<>();
  private String version = "1.7";
  private String catalog = "";
  private String trailer = "";

  /** Adds an object, and returns a reference to it, such as "1 0 R". */
  public String add(String object) {
    objects.add(object.getBytes(ISO_8859_1));
    return objects.size() + " 0 R";
  }

  /** Returns the reference that the next object will get, for a cycle. */
  public String next() {
    return (objects.size() + 1) + " 0 R";
  }

  /** Adds a stream, whose entries come without their brackets and length. */
  public String stream(String entries, byte[] data) {
    return stream(entries, new String(data, ISO_8859_1));
  }

  public String stream(String entries, String data) {
    return add("<<%s /Length %d>>\nstream\n%s\nendstream".formatted(entries, data.length(), data));
  }

  /** Adds a page of 200 by 200 points, whose resources come without their brackets. */
  public MadePdf page(String resources, String content) {
    return page(resources, content, "");
  }

  /** Adds a page with more entries, such as its annotations or its group. */
  public MadePdf page(String resources, String content, String entries) {
    pages.add(
        "/Type/Page/MediaBox[0 0 200 200]/Resources<<%s>>/Contents %s %s"
            .formatted(resources, stream("", content), entries));
    return this;
  }

  public MadePdf catalog(String entries) {
    catalog += entries;
    return this;
  }

  public MadePdf trailer(String entries) {
    trailer += entries;
    return this;
  }

  public MadePdf version(String number) {
    version = number;
    return this;
  }

  public byte[] bytes() {
    List<String> all = new ArrayList<>();
    objects.forEach(object -> all.add(new String(object, ISO_8859_1)));
    int tree = all.size() + pages.size() + 1;
    StringBuilder kids = new StringBuilder();
    for (String page : pages) {
      all.add("<<%s /Parent %d 0 R>>".formatted(page, tree));
      kids.append(all.size()).append(" 0 R ");
    }
    all.add("<</Type/Pages/Count %d/Kids[%s]>>".formatted(pages.size(), kids));
    all.add("<</Type/Catalog/Pages %d 0 R %s>>".formatted(tree, catalog));
    StringBuilder file = new StringBuilder("%PDF-" + version + "\n");
    StringBuilder table =
        new StringBuilder("xref\n0 " + (all.size() + 1) + "\n0000000000 65535 f \n");
    for (int i = 0; i < all.size(); i++) {
      table.append("%010d 00000 n \n".formatted(file.length()));
      file.append(i + 1).append(" 0 obj\n").append(all.get(i)).append("\nendobj\n");
    }
    table.append(
        "trailer\n<</Size %d/Root %d 0 R %s>>\nstartxref\n%d\n%%%%EOF\n"
            .formatted(all.size() + 1, all.size(), trailer, file.length()));
    return file.append(table).toString().getBytes(ISO_8859_1);
  }

  /** Opens this with plenty of memory, and ignores notices. */
  public PdfFile open() {
    return open(bytes());
  }

  public static PdfFile open(byte[] pdf) {
    return open(pdf, context(_ -> {}));
  }

  public static PdfFile open(byte[] pdf, JobContext context) {
    return PdfFile.open(
        new InputFile("made.pdf", new MemoryChannel(pdf)),
        MemoryChannel::new,
        context,
        new Memory(context.memory()));
  }

  /**
   * Returns the object that a reference from {@link #add} stands for, if a page or the catalog uses
   * it or not.
   */
  public static COSBase object(PdfFile file, String reference) {
    COSObjectKey key = new COSObjectKey(Long.parseLong(reference.replace(" 0 R", "")), 0);
    return file.document().getDocument().getObjectFromPool(key).getObject();
  }

  public static byte[] save(PdfFile file) throws IOException {
    MemoryChannel output = new MemoryChannel();
    file.save(output);
    return output.bytes();
  }

  /** A converted PDF, with what the job said. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
  public record Converted(byte[] bytes, Outcome outcome, List<Notice> notices) {
    public PdfFile open() {
      return MadePdf.open(bytes);
    }

    public List<String> codes() {
      return notices.stream().map(Notice::code).toList();
    }
  }

  /** Converts this to a built-in profile, with the usual options. */
  public Converted convert(String to) {
    return convert(bytes(), options(to, Map.of(), LinkOptions.DEFAULT, PdfOptions.DEFAULT));
  }

  public static ConvertOptions options(
      String to, Map<ColorSpace, String> assumed, LinkOptions link, PdfOptions pdf) {
    return new ConvertOptions(
        null,
        assumed,
        List.of(),
        null,
        true,
        to,
        null,
        Encoding.USUAL,
        null,
        false,
        false,
        link,
        pdf);
  }

  public static Converted convert(byte[] pdf, ConvertOptions options) {
    List<Notice> notices = new ArrayList<>();
    MemoryChannel output = new MemoryChannel();
    Outcome outcome =
        new FileJob(options, context(notices::add))
            .spillingTo(MemoryChannel::new)
            .convert(
                new InputFile("made.pdf", new MemoryChannel(pdf)),
                Outputs.of(new OutputFile("out.pdf", ImageFormat.PDF, output)),
                FileJob.Watcher.NONE);
    return new Converted(output.bytes(), outcome, notices);
  }

  /** Returns a context with the engine, the built-in profiles and 80 MiB. */
  public static JobContext context(Consumer<Notice> notices) {
    return new JobContext(
        Profile::builtIn, new EngineConverter(), () -> 80 << 20, () -> {}, notices);
  }
}
