package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.SampleType;
import dev.tristim.job.StripStream;
import java.util.Optional;
import org.apache.pdfbox.cos.COSBase;

/** What becomes of the colours of one space that is no pattern space. */
public interface Recoloring {
  /** Returns the space of the results: a device space's name, or one object for all who ask. */
  COSBase space();

  int components();

  /** Returns whether the numbers stay, as in an indexed space that gets another palette. */
  boolean keepsValues();

  /** Returns whether the space stays too, so that nothing need be written. */
  boolean keepsAll();

  /** Converts any number of colours, one after another, in the units of their spaces. */
  float[] convert(float[] colors);

  /** Returns the sum of inks that a result prints, in percent, or NaN if it is not in inks. */
  double ink(float[] result);

  /**
   * Opens a stream of interleaved little-endian pixels, if the engine alone does the conversion.
   * Integers span the {@link Space#range}, and floats are in its units. The caller closes it.
   */
  default Optional<StripStream> pixels(SampleType in, SampleType out) {
    return Optional.empty();
  }
}
