package dev.tristim.engine.internal.icc.calculator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tristim.engine.internal.icc.write.ElementWriter;
import dev.tristim.engine.internal.kernel.Kernels;
import dev.tristim.engine.internal.kernel.VectorSupport;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

/** Random programs, lowered, against a plain stack machine that takes one branch at a time. */
class LoweringPropertyTest {
  private static final int CHANNELS = 4;

  /** Numbers stay small and whole, so floats are exact and every back end must agree. */
  private static final int MODULUS = 16;

  private static final class Machine {
    final List<Double> stack = new ArrayList<>();
    final double[] temporaries = new double[CHANNELS];
    final double[] outputs = new double[CHANNELS];
    final double[] inputs;

    Machine(double[] inputs) {
      this.inputs = inputs;
    }

    List<Double> top(int count) {
      return stack.subList(stack.size() - count, stack.size());
    }
  }

  /** Some operations, what they do, and the least depth that they leave. */
  private record Code(String text, Consumer<Machine> effect, int depth) {
    int length() {
      return text.isBlank() ? 0 : text.trim().split(" +").length;
    }
  }

  private final Random random = new Random(11);

  private Code sequence(int depth, int length, int nesting) {
    Code all = new Code("", _ -> {}, depth);
    for (int i = 0; i < length; i++) {
      Code next = operation(all.depth, nesting);
      all = new Code(all.text + " " + next.text, all.effect.andThen(next.effect), next.depth);
    }
    return all;
  }

  private Code operation(int depth, int nesting) {
    int c = random.nextInt(CHANNELS);
    int n = depth < 2 ? 0 : 2 + random.nextInt(Math.min(depth - 1, 4));
    return switch (random.nextInt(depth < 2 ? 5 : nesting > 0 ? 21 : 17)) {
      case 0, 1 -> new Code("in:" + c, m -> m.stack.add(m.inputs[c]), depth + 1);
      case 2 -> new Code("" + c, m -> m.stack.add((double) c), depth + 1);
      case 3 -> new Code("tget:" + c, m -> m.stack.add(m.temporaries[c]), depth + 1);
      case 4 -> new Code("scnt", m -> m.stack.add((double) m.stack.size()), depth + 1);
      case 5 -> new Code("tput:" + c, m -> m.temporaries[c] = m.stack.removeLast(), depth - 1);
      case 6 -> new Code("out:" + c, m -> m.outputs[c] = m.stack.removeLast(), depth - 1);
      case 7 -> new Code("copy:" + (n - 1), m -> m.stack.addAll(List.copyOf(m.top(n))), depth + n);
      case 8 ->
          new Code("rotl:" + (n - 1) + ":" + c, m -> Collections.rotate(m.top(n), -c - 1), depth);
      case 9 -> new Code("flip:" + (n - 2), m -> Collections.reverse(m.top(n)), depth);
      case 10 -> binary("add", depth, (x, y) -> x + y);
      case 11 -> binary("sub", depth, (x, y) -> x - y);
      case 12 -> binary("mul " + MODULUS + " mod", depth, (x, y) -> x * y % MODULUS);
      case 13 -> binary("le", depth, (x, y) -> x <= y ? 1 : 0);
      case 14 -> binary(c + " mul sub", depth, (x, y) -> x - y * c);
      case 15 -> binary("neg flip 2 mul add", depth, (x, y) -> 2 * x - y);
      case 16 -> binary("mtx", depth, (x, y) -> x - 2 * y);
      default -> branch(depth - 1, nesting - 1);
    };
  }

  private static Code binary(String text, int depth, DoubleBinaryOperator function) {
    return new Code(
        text,
        m -> {
          double y = m.stack.removeLast();
          m.stack.add(function.applyAsDouble(m.stack.removeLast(), y));
        },
        depth - 1);
  }

  private Code branch(int depth, int nesting) {
    Code a = sequence(depth, random.nextInt(6), nesting);
    Code b = sequence(depth, random.nextInt(6), nesting);
    Code rest = sequence(depth, random.nextInt(3), nesting);
    if (random.nextBoolean()) {
      return new Code(
          "if:" + a.length() + (b.length() == 0 ? "" : " else:" + b.length()) + a.text + b.text,
          m -> (m.stack.removeLast() >= 0.5 ? a : b).effect.accept(m),
          Math.min(a.depth, b.depth));
    }
    String head = "sel case:" + a.length() + " case:" + b.length() + " dflt:" + rest.length();
    return new Code(
        head + a.text + b.text + rest.text,
        m -> {
          double index = m.stack.removeLast();
          (index == 0 ? a : index == 1 ? b : rest).effect.accept(m);
        },
        Math.min(rest.depth, Math.min(a.depth, b.depth)));
  }

  @Test
  void everyBackEndAgreesWithAStackMachine() {
    byte[] matrix = ElementWriter.matrix(Matrix.ofRows(2, 1, -2));
    for (int round = 0; round < 400; round++) {
      Code code = sequence(0, 40, 3);
      String text = code.text + (code.depth > 0 ? " out" : "");
      Chain chain = Calculators.read(Calculators.calculator(CHANNELS, CHANNELS, text, matrix));
      double[][] pixels = new double[20][];
      Arrays.setAll(pixels, _ -> random.ints(CHANNELS, -1, 3).asDoubleStream().toArray());
      double[][] scalar = Calculators.onKernels(chain, Kernels.SCALAR, pixels);
      assertThat(Calculators.onKernels(chain, VectorSupport.kernels(), pixels))
          .isDeepEqualTo(scalar);
      for (int i = 0; i < pixels.length; i++) {
        Machine machine = new Machine(pixels[i]);
        code.effect.accept(machine);
        if (code.depth > 0) {
          machine.outputs[0] = machine.stack.getLast();
        }
        assertThat(Reference.evaluate(chain, pixels[i]))
            .as(text)
            .containsExactly(machine.outputs, within(0.0));
        assertThat(scalar[i]).as(text).containsExactly(machine.outputs, within(0.0));
      }
    }
  }
}
