package dev.tristim.engine.internal.pixel;

import dev.tristim.engine.Supervisor;
import dev.tristim.engine.internal.kernel.KernelSelector;
import dev.tristim.engine.internal.support.Supervision;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * What a pipeline makes of every pixel of three bytes. It fills the table, so the bytes are its
 * own.
 */
public final class CodeTable {
  private static final int INPUT_BYTES = 3;
  private static final int ENTRIES = 1 << (INPUT_BYTES * Byte.SIZE);

  public static final long BYTES = (long) ENTRIES * Integer.BYTES;

  private static final int RUN_PIXELS = 2048;
  private static final int FILL_PIXELS = 1 << 16;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final int outputBytes;
  private final int[] entries = new int[ENTRIES];

  /** Takes a pipeline between layouts that {@link #suits}. */
  public CodeTable(Pipeline pipeline, Layout output) {
    outputBytes = output.bytesPerPixel();
    byte[] pixels = new byte[FILL_PIXELS * INPUT_BYTES + Integer.BYTES];
    byte[] results = new byte[FILL_PIXELS * outputBytes + Integer.BYTES];
    for (int first = 0; first < ENTRIES; first += FILL_PIXELS) {
      for (int i = 0; i < FILL_PIXELS; i++) {
        WORD.set(pixels, i * INPUT_BYTES, first + i);
      }
      pipeline.run(
          KernelSelector::forPixels,
          MemorySegment.ofArray(pixels),
          MemorySegment.ofArray(results),
          0,
          FILL_PIXELS);
      for (int i = 0; i < FILL_PIXELS; i++) {
        entries[first + i] = (int) WORD.get(results, i * outputBytes);
      }
    }
  }

  public static boolean suits(Layout input, Layout output) {
    return input.bytesPerPixel() == INPUT_BYTES
        && output.bytesPerPixel() <= Integer.BYTES
        && !input.format().planar()
        && !output.format().planar();
  }

  /** Converts part of a batch. */
  public void run(MemorySegment from, MemorySegment to, long firstPixel, long pixels) {
    int capacity = (int) Math.min(RUN_PIXELS, pixels);
    // Whole words are read and written, so each buffer has a word to spare.
    byte[] input = new byte[capacity * INPUT_BYTES + Integer.BYTES];
    byte[] output = new byte[capacity * outputBytes + Integer.BYTES];
    Supervisor supervisor = Supervision.current();
    for (long pixel = firstPixel, end = firstPixel + pixels; pixel < end; pixel += capacity) {
      supervisor.checkpoint();
      int count = (int) Math.min(capacity, end - pixel);
      MemorySegment.copy(
          from, ValueLayout.JAVA_BYTE, pixel * INPUT_BYTES, input, 0, count * INPUT_BYTES);
      lookUp(entries, input, output, outputBytes, count);
      MemorySegment.copy(
          output, 0, to, ValueLayout.JAVA_BYTE, pixel * outputBytes, count * outputBytes);
    }
  }

  private static void lookUp(
      int[] entries, byte[] input, byte[] output, int outputBytes, int count) {
    for (int i = 0; i < count; i++) {
      int pixel = (int) WORD.get(input, i * INPUT_BYTES) & (ENTRIES - 1);
      WORD.set(output, i * outputBytes, entries[pixel]);
    }
  }
}
