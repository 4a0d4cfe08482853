package dev.tristim.files.internal.pdf.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.metadata.Xmp;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.job.OverBudgetException;
import dev.tristim.job.route.DeviceProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** The standards that a document claims to meet, in its information and in its XMP data. */
public final class Claims {
  private static final String X = "GTS_PDFXVersion";
  private static final String X_LEVEL = "GTS_PDFXConformance";
  private static final String VT = "GTS_PDFVTVersion";
  private static final String E = "ISO_PDFEVersion";
  private static final String PDFA = "http://www.aiim.org/pdfa/ns/id/";

  /** Acrobat copies a document's information into this namespace. */
  private static final String INFO = "http://ns.adobe.com/pdfx/1.3/";

  /** The later parts of PDF/X need more than one output intent says, or other files. */
  private static final Pattern KEPT = Pattern.compile("PDF/X-(1a?|3):200[123]|PDF/X-4");

  private final PdfFile file;
  private final Memory memory;
  private final COSDictionary catalog;
  private final COSDictionary info;
  private final @Nullable COSStream metadata;
  private final List<String> printing;
  private final List<String> others;

  public Claims(PdfFile file, Memory memory) {
    this.file = file;
    this.memory = memory;
    catalog = file.document().getDocumentCatalog().getCOSObject();
    info =
        Objects.requireNonNullElse(
            file.document().getDocument().getTrailer().getCOSDictionary(COSName.INFO),
            new COSDictionary());
    metadata = catalog.getCOSStream(COSName.METADATA);
    try (Memory part = memory.part()) {
      // Searched as text, so that a claim is found in XML that is damaged, or is in UTF-16.
      String xmp = new String(packet(part), ISO_8859_1).replace("\0", "");
      printing = Stream.concat(stated(xmp, X_LEVEL), stated(xmp, X)).distinct().toList();
      Stream<String> archive =
          property(xmp.contains(PDFA) ? xmp : "", "part").stream()
              .map(number -> "PDF/A-" + number + property(xmp, "conformance").orElse(""));
      others =
          Stream.of(archive, stated(xmp, VT), stated(xmp, E))
              .flatMap(all -> all)
              .distinct()
              .toList();
    }
  }

  private byte[] packet(Memory part) {
    if (metadata == null) {
      return new byte[0];
    }
    byte[] packet;
    try {
      packet = file.streams().read(metadata, part);
    } catch (PdfException e) {
      if (e.getCause() instanceof OverBudgetException) {
        throw e.in("its XMP data");
      }
      return new byte[0]; // No reader finds a claim in it.
    }
    try {
      part.reserve("its XMP data", 2.0 * packet.length);
    } catch (OverBudgetException e) {
      throw PdfException.of(e);
    }
    return packet;
  }

  private Stream<String> stated(String xmp, String key) {
    return Stream.concat(Stream.ofNullable(info.getNameAsString(key)), property(xmp, key).stream())
        .map(name -> name.substring(0, Math.min(name.length(), 40)).strip())
        .filter(name -> !name.isEmpty());
  }

  private static Optional<String> property(String xmp, String name) {
    Matcher value =
        Pattern.compile(
                ":" + name + "(?:\\s*+=\\s*+[\"']|(?:\\s[^<>]{0,200}+)?>)\\s*+([^<\"']{1,40})")
            .matcher(xmp);
    return value.find() ? Optional.of(value.group(1).strip()) : Optional.empty();
  }

  /** Returns such names as "PDF/X-4" and "PDF/A-2B". */
  public List<String> names() {
    return Stream.concat(printing.stream(), others.stream()).toList();
  }

  /** Removes the claims that a conversion to this profile may have made false, and returns them. */
  public List<String> removeDoubtful(DeviceProfile press, Supervisor supervisor) {
    boolean keepsX = printing.isEmpty() || isStillPdfX(press, supervisor);
    List<String> removed = keepsX ? others : names();
    if (removed.isEmpty()) {
      return removed;
    }
    List<String> keys = new ArrayList<>(List.of(VT, "GTS_PDFVTModDate", E));
    if (!keepsX) {
      keys.addAll(List.of(X, X_LEVEL));
    }
    keys.forEach(key -> info.removeItem(COSName.getPDFName(key)));
    String names = String.join("|", keys);
    if (metadata != null && !prune(metadata, names)) {
      catalog.removeItem(COSName.METADATA);
      List.of(X, X_LEVEL).forEach(key -> info.removeItem(COSName.getPDFName(key)));
      return names();
    }
    return removed;
  }

  private boolean prune(COSStream old, String names) {
    try (Memory part = memory.part()) {
      byte[] packet = packet(part);
      Optional<byte[]> pruned =
          Xmp.fits(packet.length, part, _ -> {})
              ? Xmp.without(
                  packet,
                  Map.of(
                      PDFA,
                      ".*",
                      INFO,
                      names,
                      "http://www.npes.org/pdfx/ns/id/",
                      names,
                      "http://www.npes.org/pdfvt/ns/id/",
                      names,
                      "http://www.aiim.org/pdfe/ns/id/",
                      names))
              : Optional.empty();
      pruned.ifPresent(
          bytes -> catalog.setItem(COSName.METADATA, file.streams().createPlain(old, bytes)));
      return pruned.isPresent();
    }
  }

  /** A conversion leaves only device inks and spots, which each of these parts allows. */
  private boolean isStillPdfX(DeviceProfile press, Supervisor supervisor) {
    boolean fourth = printing.equals(List.of("PDF/X-4"));
    return printing.stream().allMatch(KEPT.asMatchPredicate())
        && !file.wasRepaired()
        && press.space().equals(ColorSpace.CMYK)
        && press.description().profileClass().equals("output")
        // PDF 1.3 and 1.4 know only version 2 of ICC, and PDF 1.6 goes up to 4.2.
        && press.description().version().matches(fourth ? "(2|4\\.[012])\\..*" : "2\\..*")
        && (fourth || !Inventory.of(file, supervisor).softMasks());
  }
}
