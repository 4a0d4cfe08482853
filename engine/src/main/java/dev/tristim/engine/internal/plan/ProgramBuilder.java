package dev.tristim.engine.internal.plan;

import dev.tristim.engine.internal.kernel.ArithmeticKernels;
import dev.tristim.engine.internal.kernel.Kernels;
import dev.tristim.engine.internal.kernel.SampleKernels;
import dev.tristim.engine.internal.kernel.TableKernels;
import dev.tristim.engine.internal.stage.Dataflow;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.support.Errors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Collects ops, and hands out the planes that they work on. A plane is its offset in the tile. */
public final class ProgramBuilder {
  /** Where interleaved samples lie on their way into or out of planes. No table is in use then. */
  public static final int PACKED = 0;

  private static final int MAX_OPS = 1 << 20;
  private static final int MAX_TILE_FLOATS = 1 << 23;

  /** A tile of wide pixels holds fewer, so that it stays in the nearest caches. */
  private static final int TILE_SAMPLES = 8192;

  private final int tilePixels;

  private final List<Op> ops = new ArrayList<>();
  private final Deque<Integer> freePlanes = new ArrayDeque<>();
  private int end;
  private long retainedBytes;

  /**
   * Leaves room at {@link #PACKED} for pixels of this many samples.
   *
   * @param stages what will be planned, which decides the length of a tile
   */
  public ProgramBuilder(int packedChannels, List<Stage> stages) {
    // Longer passes cost less to start, and suit a link with few planes in use at once.
    boolean fewPlanes =
        stages.stream()
            .noneMatch(
                stage -> stage instanceof Dataflow || stage.outputs() > SampleKernels.FEW_CHANNELS);
    tilePixels =
        Math.min(
            fewPlanes ? TableKernels.MAX_LANES : TableKernels.MAX_LANES / 2,
            Kernels.lanesFor(1 + TILE_SAMPLES / Math.max(1, packedChannels)));
    end =
        Math.max((packedChannels + ArithmeticKernels.RUN_COLUMNS) * tilePixels, TableKernels.END)
            + SampleKernels.SLACK;
  }

  public int allocate() {
    if (freePlanes.isEmpty()) {
      // Kernels may work a vector ahead, and planes then use different cache sets.
      int stride = tilePixels + Kernels.LANE_MULTIPLE;
      Errors.checkLimit(end / stride, MAX_TILE_FLOATS / stride, "channels in use at once");
      freePlanes.push(end);
      end += stride;
    }
    return freePlanes.pop();
  }

  public int[] allocate(int count) {
    return IntStream.generate(this::allocate).limit(count).toArray();
  }

  /** Returns planes in the groups that one pass splits pixels into. */
  public static int[][] inFours(int[] planes) {
    int few = SampleKernels.FEW_CHANNELS;
    int[][] groups = new int[Math.ceilDiv(planes.length, few)][];
    for (int group = 0; group < groups.length; group++) {
      groups[group] =
          Arrays.copyOfRange(planes, group * few, Math.min(planes.length, (group + 1) * few));
    }
    return groups;
  }

  public void release(int... planes) {
    Arrays.stream(planes).forEach(freePlanes::push);
  }

  public void add(Op op) {
    Errors.checkLimit(ops.size() + 1L, MAX_OPS, "operations for each pixel");
    ops.add(op);
  }

  /** Counts memory that an op holds. */
  void retain(long bytes) {
    retainedBytes += bytes;
  }

  long retainedBytes() {
    return retainedBytes;
  }

  public void fill(int target, double value) {
    add((_, t) -> Arrays.fill(t.planes, target, target + t.lanes(), (float) value));
  }

  public void affine(int target, int source, double scale, double offset) {
    if (scale == 0) {
      fill(target, offset);
    } else if (scale != 1 || offset != 0) {
      add(
          (k, t) ->
              k.arithmetic()
                  .affine(t.planes, target, source, (float) scale, (float) offset, t.lanes()));
    } else if (target != source) {
      add((_, t) -> System.arraycopy(t.planes, source, t.planes, target, t.lanes()));
    }
  }

  public void clip(int target, int source, double low, double high) {
    add(
        (k, t) ->
            k.arithmetic().clip(t.planes, target, source, (float) low, (float) high, t.lanes()));
  }

  public void makeFinite(int plane) {
    add((k, t) -> k.arithmetic().makeFinite(t.planes, plane, t.lanes()));
  }

  public Program build() {
    return new Program(ops, end, tilePixels, retainedBytes);
  }
}
