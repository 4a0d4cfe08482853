package dev.tristim.engine.internal.export;

import dev.tristim.engine.internal.bake.Baker;
import dev.tristim.engine.internal.bake.Sample;
import dev.tristim.engine.internal.lut.clf.ClfReader;
import dev.tristim.engine.internal.lut.cube.CubeReader;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.step.FileKind;
import dev.tristim.engine.internal.support.EngineCode;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Checks that a format can hold a chain, writes it, and reads it back to measure it. */
public final class Exporter {
  /** The most channels that a version 4 colour space has. */
  public static final int MAX_ICC_CHANNELS = 15;

  private static final int MAX_ICC_POINTS = 255;

  /** The most that OpenColorIO reads. */
  static final int MAX_TEXT_POINTS = 129;

  private static final int DEFAULT_NODES = 400_000;

  private final byte[] file;
  private final double error;

  /** Takes zero grid points for a default. */
  public Exporter(
      Chain chain, FileKind format, int gridPoints, Provenance provenance, Warnings warnings) {
    check(chain.input(), "starts", format, warnings);
    check(chain.output(), "ends", format, warnings);
    if (format == FileKind.CUBE && chain.input().kind() == Space.Kind.LAB) {
      throw Errors.invalid("a .cube file cannot take Lab; export an ICC device link or CLF");
    }
    int points = gridPoints == 0 ? defaultGrid(chain.input()) : checked(gridPoints, format);
    file =
        switch (format) {
          case ICC -> DeviceLinkWriter.write(chain, points, provenance);
          case CLF -> ClfWriter.write(tidy(chain), points, provenance);
          case CUBE -> CubeWriter.write(tidy(chain), points, provenance);
        };
    Chain written =
        switch (format) {
          case ICC -> DeviceLinkWriter.readBack(file);
          case CLF -> ClfReader.read(file).chain();
          case CUBE -> CubeReader.read(file).chain();
        };
    Sample sample = new Sample(chain);
    // A .cube does not say how to interpolate, and its readers differ.
    error =
        Math.max(
            sample.largestError(written),
            format == FileKind.CUBE ? sample.largestError(tetrahedral(written)) : 0);
    if (chain.pin(Pin.Color.BLACK) != null) {
      warnings.add(
          EngineCode.EXPORT_STEP_BLENDED,
          "the file steps from solid K to the other colours within 1/16 of an 8-bit code, which its measured error may show; software that resamples it blurs that step");
    }
    if (sample.inputIsClippedBy(written)) {
      warnings.add(
          EngineCode.EXPORT_CLIPPED,
          "the link takes input outside " + range(chain.input()) + ", which the file clips");
    }
    if (format == FileKind.ICC && sample.leavesEncoding()) {
      warnings.add(
          EngineCode.EXPORT_CLIPPED,
          "the link gives values outside " + range(chain.output()) + ", which the file clips");
    }
  }

  /** Returns the file, which the caller must not change. */
  public byte[] file() {
    return file;
  }

  /** Returns the file's largest difference from the reference, as a share of full scale. */
  public double error() {
    return error;
  }

  /** Returns a chain as a reader that interpolates every table in tetrahedra would run it. */
  public static Chain tetrahedral(Chain chain) {
    return chain.withStages(
        chain.stages().stream()
            .map(
                stage ->
                    stage instanceof Table table
                        ? table.with(Table.Interpolation.TETRAHEDRAL)
                        : stage)
            .toList());
  }

  private static String range(Space space) {
    return space.isColorimetric() ? "the ICC encoding of " + space.name() : "0..1";
  }

  private static void check(Space space, String end, FileKind format, Warnings warnings) {
    String name =
        switch (format) {
          case ICC -> "an ICC v4 device link";
          case CLF -> "a CLF file";
          case CUBE -> "a .cube file";
        };
    if (space.tail() != null) {
      throw Errors.invalid("the link takes angles or positions, which %s cannot hold", name);
    }
    if (!space.isDevice() && !space.isColorimetric()) {
      throw Errors.invalid("the link %s in %s, which %s cannot hold", end, space.describe(), name);
    }
    if (space.channels() > MAX_ICC_CHANNELS) {
      throw Errors.invalid(
          "the link %s in %d channels, but %s holds at most %d",
          end, space.channels(), name, format == FileKind.ICC ? MAX_ICC_CHANNELS : 3);
    }
    if (format != FileKind.ICC && space.channels() != 3) {
      throw Errors.invalid(
          "the link %s in %s, but %s holds three channels; export an ICC device link instead",
          end, space.name(), name);
    }
    if (format != FileKind.ICC && !space.equals(Space.RGB)) {
      warnings.add(
          EngineCode.EXPORT_SPACE_LOST,
          "the link "
              + end
              + " in "
              + space.name()
              + ", whose float values "
              + name
              + " calls RGB");
    }
  }

  private static int checked(int gridPoints, FileKind format) {
    int limit = format == FileKind.ICC ? MAX_ICC_POINTS : MAX_TEXT_POINTS;
    if (gridPoints == 1) {
      throw Errors.invalid("a table needs at least 2 grid points, not 1");
    }
    // Unsigned, as on the wire.
    Errors.checkLimit(Integer.toUnsignedLong(gridPoints), limit, "grid points");
    return gridPoints;
  }

  private static int defaultGrid(Space input) {
    if (input.isColorimetric()) {
      // White lies inside this grid, and with 51 cells every node is a whole 16-bit code.
      return 52;
    }
    int inputs = input.channels();
    return Baker.gridWithin(DEFAULT_NODES, inputs, inputs < 3 ? MAX_ICC_POINTS : 65);
  }

  /** Optimises a chain, and drops what rounding leaves where a matrix meets its inverse. */
  private static Chain tidy(Chain chain) {
    List<Stage> stages =
        Optimizer.optimize(chain).stages().stream()
            .map(stage -> stage instanceof Matrix matrix ? withoutDust(matrix) : stage)
            .toList();
    return Optimizer.optimize(chain.withStages(stages));
  }

  private static Stage withoutDust(Matrix matrix) {
    int columns = matrix.inputs();
    double[] coefficients = new double[columns * matrix.outputs()];
    Arrays.setAll(coefficients, i -> matrix.coefficient(i / columns, i % columns));
    double dust = 1e-13 * Arrays.stream(coefficients).map(Math::abs).max().orElse(0);
    return new Matrix(
        columns,
        Arrays.stream(coefficients).map(value -> Math.abs(value) < dust ? 0 : value).toArray(),
        IntStream.range(0, matrix.outputs()).mapToDouble(matrix::offset).toArray());
  }
}
