package dev.tristim.files.internal.pdf.color;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.job.JobContext;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.jspecify.annotations.Nullable;

/**
 * Reads colour spaces, and decides what becomes of their colours. Equal questions get the same
 * object.
 */
public interface Separator extends AutoCloseable {
  /**
   * Returns the separator of a document that is converted. Its results rely on no default space, so
   * the output's resources must have none.
   *
   * @throws JobException if a PDF cannot be in the destination's space
   */
  static Separator of(ColorRules rules, Streams streams, JobContext context, Memory memory) {
    return CachingSeparator.of(
        streams,
        context,
        memory,
        notices -> new Converting(rules, streams, context, memory, notices));
  }

  /** Returns a separator that keeps everything, and only measures. */
  static Separator surveying(Streams streams, JobContext context, Memory memory) {
    return CachingSeparator.of(streams, context, memory, _ -> new Surveying());
  }

  /**
   * Reads a space, or its name, with the named and the default spaces of a resource dictionary, if
   * there is one.
   */
  Space space(COSBase stated, @Nullable COSDictionary resources);

  Recoloring recoloring(Space space, Rendering rendering, Use use);

  /** Returns the space in which a transparency group is to blend, or null if its own stays. */
  @Nullable COSBase blendingSpace(Space stated);

  /** Returns whether colours become inks. */
  boolean makesInks();

  /**
   * Returns the separator for the content of soft masks, which turns colours into the DeviceGray of
   * their luminosity (11.5.3).
   */
  Separator forMasks();

  /** Gives the warnings that need the whole document, once all of it has been walked. */
  default void finish() {}

  /** Closes the links that it holds open. */
  @Override
  default void close() {}
}
