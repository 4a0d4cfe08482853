package dev.tristim.engine.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.Engine;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class KernelsTest {
  private static final double[] EXTREMES = {
    0,
    -0.0,
    1,
    0.5,
    254.5,
    Float.MIN_VALUE,
    Float.MIN_NORMAL,
    Float.MAX_VALUE,
    -Float.MAX_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    -125,
    127.5
  };

  @BeforeAll
  static void warmUp() {
    Engine.warmUp();
  }

  @Test
  void vectorKernelsAreTheDefault() {
    assertThat(Engine.vectorBits()).isGreaterThanOrEqualTo(128);
  }

  @Test
  void scalarAndVectorKernelsGiveTheSameBits() {
    Random random = new Random(11);
    for (int round = 0; round < 200; round++) {
      double scale = round % 2 == 0 ? 1 : Math.pow(10, random.nextInt(-8, 8));
      double[] inputs =
          DoubleStream.generate(
                  () ->
                      random.nextInt(8) == 0
                          ? EXTREMES[random.nextInt(EXTREMES.length)]
                          : scale * random.nextDouble(-0.2, 1.2))
              .limit(4096)
              .toArray();
      Exercises scalar = new Exercises(lane -> inputs[lane]);
      Exercises vector = new Exercises(lane -> inputs[lane]);
      Map<String, Consumer<Kernels>> onVectors = vector.all();
      scalar
          .all()
          .forEach(
              (name, exercise) -> {
                exercise.accept(Kernels.SCALAR);
                onVectors.get(name).accept(VectorSupport.kernels());
                assertThat(Arrays.mismatch(vector.planes(), scalar.planes()))
                    .as(name)
                    .isEqualTo(-1);
              });
    }
  }

  @Test
  void onlyAFamilyThatNeverCompilesFallsBack() {
    Kernels vector = VectorSupport.kernels();
    List<Object> escaped = new ArrayList<>(Collections.singleton(null));
    CurveKernels allocating =
        (CurveKernels)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {CurveKernels.class},
                (_, _, arguments) -> escaped.set(0, arguments));
    List<String> warnings = new ArrayList<>();

    Kernels chosen =
        Warming.compile(
            new Kernels(
                vector.vectorBits(),
                vector.samples(),
                vector.arithmetic(),
                vector.formulas(),
                allocating,
                vector.lookups(),
                vector.tables()),
            Duration.ofMillis(200),
            warnings::add);

    assertThat(chosen.curves()).isSameAs(Kernels.SCALAR.curves());
    assertThat(chosen.tables()).isSameAs(vector.tables());
    assertThat(chosen.vectorBits()).isZero();
    assertThat(warnings).singleElement().asString().contains("power", "labCompand");
  }

  private static void assertRelativeError(
      Consumer<float[]> kernel,
      DoubleUnaryOperator exact,
      double fromPower,
      double toPower,
      double bound) {
    float[] x = new float[1 << 16];
    for (int i = 0; i < x.length; i++) {
      x[i] = (float) Math.pow(2, fromPower + (toPower - fromPower) * i / x.length);
    }
    float[] y = x.clone();
    kernel.accept(y);
    assertThat(
            IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(y[i] / exact.applyAsDouble(x[i]) - 1))
                .max()
                .orElseThrow())
        .isLessThan(bound);
  }

  @Test
  void polynomialsAreGoodToSixDigits() {
    CurveKernels curves = Kernels.SCALAR.curves();
    assertRelativeError(
        w -> curves.power(w, 0, 0, 1, 0, 2.375f, 1, 0, w.length),
        x -> Math.pow(x, 2.375),
        -6,
        2,
        1e-6);
    assertRelativeError(w -> curves.exp2(w, 0, 0, w.length), x -> Math.pow(2, x), -10, 6, 1e-6);
    assertRelativeError(
        w -> curves.log2(w, 0, 0, w.length), x -> Math.log(x) / Math.log(2), 0.001, 100, 1e-6);
    assertRelativeError(
        w -> {
          float[] withRoots = Arrays.copyOf(w, 2 * w.length);
          curves.labCompand(withRoots, 0, 0, w.length, w.length);
          System.arraycopy(withRoots, 0, w, 0, w.length);
        },
        Math::cbrt,
        -6,
        100,
        1e-6);
  }
}
