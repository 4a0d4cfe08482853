package dev.tristim.files.internal.pdf.image;

import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Supervisor;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.metadata.Xmp;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.job.JobContext;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** What the images of one document share. */
final class Workshop {
  /** Pixels that no data pays for still take time to write. */
  private static final long MOST_MISSING_PIXELS = 1 << 26;

  private final Streams streams;
  private final JobContext context;
  private final boolean lossless;
  private final int jpegQuality;
  private final Set<String> said = new HashSet<>();
  private long missingPixels;
  private @Nullable COSArray srgb;

  Workshop(Streams streams, JobContext context, boolean lossless, int jpegQuality) {
    this.streams = streams;
    this.context = context;
    this.lossless = lossless;
    this.jpegQuality = jpegQuality;
  }

  Streams streams() {
    return streams;
  }

  Supervisor supervisor() {
    return context.supervisor();
  }

  boolean lossless() {
    return lossless;
  }

  int jpegQuality() {
    return jpegQuality;
  }

  /** Returns sRGB by its profile, since DeviceRGB may be taken for another space. */
  COSArray srgb() {
    srgb = srgb != null ? srgb : iccBased(Profile.builtIn("srgb").bytes(), 3);
    return srgb;
  }

  COSArray iccBased(byte[] profile, int components) {
    COSDictionary entries = new COSDictionary();
    entries.setInt(COSName.N, components);
    return new COSArray(List.of(COSName.ICCBASED, streams.create(entries, profile)));
  }

  /** Passes on the first notice of each kind. */
  void notice(Notice notice) {
    if (said.add(notice.code())) {
      context
          .notices()
          .accept(new Notice(notice.code(), notice.severity(), "in an image, " + notice.text()));
    }
  }

  /** Counts the pixels that an image's data is too short to hold. */
  void missing(long pixels, Layout image) {
    missingPixels += pixels;
    if (missingPixels > MOST_MISSING_PIXELS) {
      throw new PdfException(
          "the data of an image is far too short for its %d x %d pixels"
              .formatted(image.width(), image.height()));
    }
    notice(FileCode.PIXELS_DAMAGED.of("the data is cut short, so the last pixels are left white"));
  }

  /**
   * Gives a converted image a copy of its XMP without what has become untrue, or none if it is
   * damaged.
   */
  void renewMetadata(COSStream image, Memory memory) {
    COSStream stored = image.getCOSStream(COSName.METADATA);
    if (stored == null) {
      return;
    }
    Optional<byte[]> renewed;
    try (Memory account = memory.part()) {
      byte[] packet = streams.read(stored, account);
      renewed =
          Xmp.fits(packet.length, account, _ -> {})
              ? Xmp.afterConversion(packet)
              : Optional.empty();
    } catch (PdfException e) {
      renewed = Optional.empty();
    }
    if (renewed.isEmpty()) {
      notice(FileCode.METADATA_DAMAGED.of("the XMP data is damaged or too long, and is left out"));
    }
    image.setItem(
        COSName.METADATA, renewed.map(packet -> streams.createPlain(stored, packet)).orElse(null));
  }
}
