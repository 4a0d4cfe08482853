package dev.tristim.engine.internal.icc.calculator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.internal.icc.element.ElementContext;
import dev.tristim.engine.internal.icc.element.ElementReader;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.write.BlockWriter;
import dev.tristim.engine.internal.icc.write.ElementWriter;
import dev.tristim.engine.internal.kernel.Kernels;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.plan.Planner;
import dev.tristim.engine.internal.plan.Program;
import dev.tristim.engine.internal.plan.ProgramBuilder;
import dev.tristim.engine.internal.plan.Tile;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Assembles calculator elements from text, and runs elements on each back end. */
public final class Calculators {
  private Calculators() {}

  /**
   * Each word is one operation: a number, or a name with its S and T as in {@code in:0:2}. After a
   * branch comes its count instead, and after {@code env} its variable.
   */
  static byte[] function(String text) {
    String[] words = text.isBlank() ? new String[0] : text.trim().split("\\s+");
    BlockWriter out = BlockWriter.ofType("func").u32(words.length);
    for (String word : words) {
      String[] parts = (word + ":0:0").split(":", -1);
      if (word.matches("-?[0-9].*")) {
        out.signature("data").f32(Double.parseDouble(word));
        continue;
      }
      out.signature((parts[0] + "  ").substring(0, 4));
      switch (parts[0]) {
        case "env" -> out.signature(parts[1]);
        case "if", "else", "case", "dflt" -> out.u32(Integer.parseInt(parts[1]));
        default -> out.u16(Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
      }
    }
    return out.toBytes();
  }

  public static byte[] calculator(int inputs, int outputs, String text, byte[]... subElements) {
    return limited(new byte[0], inputs, outputs, text, subElements);
  }

  public static byte[] limits(int stack, int temporaries, int operations) {
    return BlockWriter.ofType("clmt").u32(stack, temporaries, operations, 0, 0).toBytes();
  }

  public static byte[] limited(
      byte[] limits, int inputs, int outputs, String text, byte[]... subElements) {
    List<byte[]> parts = new ArrayList<>(List.of(subElements));
    parts.addFirst(function(text));
    BlockWriter out = ElementWriter.start("calc", inputs, outputs).u16(0, subElements.length);
    int offset = 16 + 8 * parts.size() + limits.length;
    for (byte[] part : parts) {
      out.u32(offset, part.length);
      offset += part.length;
    }
    out.bytes(limits);
    parts.forEach(out::bytes);
    return out.toBytes();
  }

  static Chain read(byte[]... elements) {
    Block first = new Block(elements[0]);
    return readTag(new Block(ElementWriter.tag(first.u16(8), first.u16(10), List.of(elements))));
  }

  static Chain readTag(Block tag) {
    ElementContext plain = ElementContext.plain(true);
    return ElementReader.read(
        tag.metered(),
        new Space("in", tag.u16(8), Space.Kind.OTHER),
        new Space("out", tag.u16(10), Space.Kind.OTHER),
        new ElementContext(true, Map.of("gain", 2.5f), plain.viewing(), plain.warnings()));
  }

  /** Runs pixels side by side, with no fallback to the reference that could hide a fault. */
  static double[][] onKernels(Chain chain, Kernels kernels, double[]... pixels) {
    ProgramBuilder builder = new ProgramBuilder(1, chain.stages());
    int[] input = builder.allocate(chain.input().channels());
    int[] output = Planner.onKernels(builder, Optimizer.optimize(chain), input, false);
    Program program = builder.build();
    Tile tile = program.newTile();
    tile.setPixels(pixels.length);
    for (int i = 0; i < pixels.length; i++) {
      for (int channel = 0; channel < input.length; channel++) {
        tile.planes[input[channel] + i] = (float) pixels[i][channel];
      }
    }
    program.run(kernels, tile);
    return IntStream.range(0, pixels.length)
        .mapToObj(i -> Arrays.stream(output).mapToDouble(plane -> tile.planes[plane + i]).toArray())
        .toArray(double[][]::new);
  }

  static void assertGives(Chain chain, double[] pixel, double... expected) {
    assertClose(Reference.evaluate(chain, pixel), expected, 1e-6);
    assertClose(onKernels(chain, Kernels.SCALAR, pixel)[0], expected, 2e-5);
  }

  static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      double margin = Double.isFinite(expected[i]) ? Math.max(1, Math.abs(expected[i])) : 0;
      assertThat(
              Double.compare(actual[i], expected[i]) == 0
                  || Math.abs(actual[i] - expected[i]) <= tolerance * margin)
          .as("%s should be %s", Arrays.toString(actual), Arrays.toString(expected))
          .isTrue();
    }
  }
}
