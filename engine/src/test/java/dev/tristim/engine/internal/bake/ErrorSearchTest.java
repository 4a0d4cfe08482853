package dev.tristim.engine.internal.bake;

import static dev.tristim.engine.Colors.relative;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.FileFormat;
import dev.tristim.engine.Link;
import dev.tristim.engine.LinkExport;
import dev.tristim.engine.Profile;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

class ErrorSearchTest {
  private static Chain cube(float[] values) {
    int[] grid = {17, 17, 17};
    return new Chain(
        Space.RGB, Space.RGB, List.of(new Table(grid, 3, values, Table.Interpolation.MULTILINEAR)));
  }

  @Test
  void theTopOfAPeakIsFound() {
    float[] values = new float[3 * 17 * 17 * 17];
    Chain level = cube(values.clone());
    values[3 * ((5 * 17 + 12) * 17 + 9)] = 0.5f;

    assertThat(new Sample(level).largestError(cube(values))).isCloseTo(0.5, within(0.02));
  }

  @Test
  void aStepWithinOneCellOfACurveIsFound() {
    // No straight line across a cell of 1/65535 comes near a step from 0 to 1 inside it.
    String step = "LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0.600001 0.600002\n0 0 0\n1 1 1\n";
    Link link = relative(Profile.parse(step.getBytes(US_ASCII)));

    assertThat(LinkExport.of(link, FileFormat.CUBE, 0).measuredError())
        .isGreaterThanOrEqualTo(0.49);
  }
}
