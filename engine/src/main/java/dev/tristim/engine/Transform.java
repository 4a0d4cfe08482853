package dev.tristim.engine;

import dev.tristim.engine.internal.kernel.KernelSelector;
import dev.tristim.engine.internal.link.Linker;
import dev.tristim.engine.internal.pixel.ErrorProbe;
import dev.tristim.engine.internal.pixel.Layout;
import dev.tristim.engine.internal.pixel.Pipeline;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Objects;

/** A link compiled for two pixel formats. Any number of threads may use one at once. */
public final class Transform {
  private final Chain chain;
  private final Layout input;
  private final Layout output;
  private final Pipeline pipeline;
  private final List<String> warnings;

  private Transform(Link link, PixelFormat inputFormat, PixelFormat outputFormat) {
    Warnings found = new Warnings();
    chain = Linker.link(Steps.prepare(link, found), link);
    input = Errors.in("input format", () -> new Layout(inputFormat, chain.input()));
    output = Errors.in("output format", () -> new Layout(outputFormat, chain.output()));
    int dropped = inputFormat.extraChannels() - outputFormat.extraChannels();
    if (dropped < 0) {
      throw Errors.invalid(
          "the output format has %d extra channels, but the input has only %d to copy",
          outputFormat.extraChannels(), inputFormat.extraChannels());
    }
    if (dropped > 0) {
      found.add(
          "the output format has no room for the last "
              + dropped
              + " of the input's extra channels");
    }
    boolean onKernels =
        link.precision() != Precision.REFERENCE && ErrorProbe.floatsSuffice(chain, input, output);
    pipeline = new Pipeline(chain, input, output, onKernels);
    warnings = found.toList();
  }

  /**
   * Compiles a link. This takes up to some milliseconds, so keep the result.
   *
   * @throws ColorException if a tag that the link needs is broken, the steps do not connect, or a
   *     format is unsound
   */
  public static Transform compile(Link link, PixelFormat input, PixelFormat output) {
    return new Transform(link, input, output);
  }

  /** Returns the number of colour channels that go in. */
  public int inputChannels() {
    return chain.input().channels();
  }

  /** Returns the number of colour channels that come out. */
  public int outputChannels() {
    return chain.output().channels();
  }

  /** Returns the space that goes in, such as "RGB", "CMYK", "GRAY", "Lab", "XYZ" or "7CLR". */
  public String inputSpace() {
    return chain.input().name();
  }

  /** Returns the space that comes out, named as in {@link #inputSpace}. */
  public String outputSpace() {
    return chain.output().name();
  }

  /** Returns the size of an input pixel, with its alpha and extra channels. */
  public int inputBytesPerPixel() {
    return input.bytesPerPixel();
  }

  /** Returns the size of an output pixel, with its alpha and extra channels. */
  public int outputBytesPerPixel() {
    return output.bytesPerPixel();
  }

  /** Returns every repair and fallback that the link needed. Text from files is escaped. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the compiled stages, for people to read. The wording may change. */
  public List<String> stages() {
    return pipeline.stages();
  }

  /**
   * Measures the largest difference from {@link Precision#REFERENCE} on a fixed sample of colours,
   * before any rounding to integers, as a fraction of full scale.
   */
  public double measureError() {
    return pipeline.isOnKernels() ? ErrorProbe.largestError(chain, input, output) : 0;
  }

  /** Returns about how much heap this object holds, for caches. It does not hold its profiles. */
  public long retainedBytes() {
    return 1024 + pipeline.retainedBytes() + warnings.stream().mapToLong(String::length).sum();
  }

  /**
   * Returns the number of pixels in a batch.
   *
   * @throws ColorException if that many bytes are not whole input pixels
   */
  public long pixelCount(long inputBytes) {
    if (inputBytes % inputBytesPerPixel() != 0) {
      throw Errors.invalid(
          "%d bytes are not whole pixels: a pixel of %s in this format takes %d",
          inputBytes, inputSpace(), inputBytesPerPixel());
    }
    return inputBytes / inputBytesPerPixel();
  }

  /**
   * Converts a batch into a new array.
   *
   * @throws ColorException if the input is not whole pixels, or no array can hold the result
   */
  public byte[] apply(byte[] input) {
    long size = pixelCount(input.length) * outputBytesPerPixel();
    Errors.checkLimit(size, Integer.MAX_VALUE - 8, "bytes of output");
    byte[] output = new byte[(int) size];
    apply(MemorySegment.ofArray(input), MemorySegment.ofArray(output));
    return output;
  }

  /**
   * Converts a batch. The segments may be native or arrays of any type, and must not overlap.
   *
   * @throws ColorException if the input is not whole pixels, or the output is not the result's size
   */
  public void apply(MemorySegment input, MemorySegment output) {
    apply(input, output, 0, pixelCount(input.byteSize()));
  }

  /**
   * Converts part of a batch, so that threads can share the work. Both segments span the whole
   * batch.
   *
   * @throws ColorException as {@link #apply(MemorySegment, MemorySegment)} does
   * @throws IndexOutOfBoundsException if the part is not within the batch
   */
  public void apply(MemorySegment input, MemorySegment output, long firstPixel, long pixels) {
    long batchPixels = pixelCount(input.byteSize());
    if (output.byteSize() != batchPixels * outputBytesPerPixel()) {
      throw Errors.invalid(
          "the output has %d bytes, but %d pixels need %d",
          output.byteSize(), batchPixels, batchPixels * outputBytesPerPixel());
    }
    Objects.checkFromIndexSize(firstPixel, pixels, batchPixels);
    pipeline.run(KernelSelector::forPixels, input, output, firstPixel, pixels);
  }
}
