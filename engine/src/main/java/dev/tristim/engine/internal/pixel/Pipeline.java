package dev.tristim.engine.internal.pixel;

import dev.tristim.engine.internal.kernel.Kernels;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.plan.PackedMatrix;
import dev.tristim.engine.internal.plan.Planner;
import dev.tristim.engine.internal.plan.Program;
import dev.tristim.engine.internal.plan.ProgramBuilder;
import dev.tristim.engine.internal.plan.Tile;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.support.Supervision;
import dev.tristim.engine.internal.support.Watcher;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** A chain planned from one layout to another, and the loop that feeds it tiles. */
public final class Pipeline {
  /** Some milliseconds at the most, so that a slow link can be stopped as soon as a fast one. */
  private static final long OPERATIONS_PER_CHECKPOINT = 1 << 20;

  private final Layout input;
  private final Layout output;
  private final Chain planned;
  private final boolean onKernels;
  private final int[] inputPlanes;
  private final int[] outputPlanes;
  private final Program program;
  private final int pixelsPerRun;
  private final long workingBytes;

  /** Plans a chain on the kernels, or as written on the reference evaluator. */
  public Pipeline(Chain chain, Layout input, Layout output, boolean onKernels) {
    this.input = input;
    this.output = output;
    this.onKernels = onKernels;
    Chain samples = SampleChain.of(chain, input, output);
    planned = onKernels ? Optimizer.optimize(samples) : samples;
    ProgramBuilder builder =
        new ProgramBuilder(Math.max(input.samples(), output.samples()), planned.stages());
    Matrix first = onKernels ? PackedMatrix.leading(planned, input.isBare()) : null;
    inputPlanes = builder.allocate(first == null ? input.samples() : 0);
    SamplePlanner formats = new SamplePlanner(builder, input, output, inputPlanes);
    int[] color;
    if (first != null) {
      List<Stage> rest = planned.stages().subList(1, planned.stages().size());
      color = Planner.stages(builder, rest, PackedMatrix.plan(builder, first), false);
    } else if (onKernels) {
      boolean byteCodes =
          input.format().sampleType() == Packing.Storage.UINT8
              && input.format().alpha() != Packing.Opacity.PREMULTIPLIED;
      color = Planner.onKernels(builder, planned, formats.beforeColor(), byteCodes);
    } else {
      color = Planner.onReference(builder, planned, formats.beforeColor());
    }
    outputPlanes = formats.afterColor(color);
    program = builder.build();
    Tile tile = program.newTile();
    long quick = Effort.pixelsWithin(OPERATIONS_PER_CHECKPOINT, planned);
    int unit = onKernels ? Kernels.LANE_MULTIPLE : 1;
    pixelsPerRun = Math.clamp(quick / unit * unit, unit, tile.capacity());
    workingBytes = (long) Float.BYTES * tile.planes.length;
  }

  public boolean isOnKernels() {
    return onKernels;
  }

  /** Converts part of a batch, asking for each tile which kernels to use. */
  public void run(
      IntFunction<Kernels> kernelsForPixels,
      MemorySegment from,
      MemorySegment to,
      long firstPixel,
      long pixels) {
    Tile tile = program.newTile();
    SampleMover reader = new SampleMover(input, inputPlanes, from, tile);
    SampleMover writer = new SampleMover(output, outputPlanes, to, tile);
    long end = firstPixel + pixels;
    Watcher watcher = Supervision.current();
    for (long pixel = firstPixel; pixel < end; pixel += pixelsPerRun) {
      watcher.checkpoint();
      tile.setPixels((int) Math.min(pixelsPerRun, end - pixel));
      Kernels kernels = kernelsForPixels.apply(tile.pixels());
      reader.read(kernels, pixel, tile);
      program.run(kernels, tile);
      writer.write(kernels, pixel, tile);
    }
  }

  /** Returns a line for each thing that happens to a pixel's colour. */
  public List<String> stages() {
    List<String> lines = new ArrayList<>(planned.stages().stream().map(Stage::summary).toList());
    planned
        .pins()
        .forEach(pin -> lines.add(pin.color().name().toLowerCase(Locale.ROOT) + " pinned"));
    if (!onKernels) {
      lines.add("all in double precision");
    }
    return List.copyOf(lines);
  }

  /** Returns about how much heap each run takes while it lasts. */
  public long workingBytes() {
    return workingBytes;
  }

  public long retainedBytes() {
    return program.retainedBytes()
        + planned.stages().stream().mapToLong(Stage::retainedBytes).sum();
  }
}
