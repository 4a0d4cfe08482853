package dev.tristim.engine.internal.pixel;

import dev.tristim.engine.Alpha;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.TestProfiles;
import dev.tristim.engine.internal.color.Cielab;
import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.ToneCurve;
import dev.tristim.engine.internal.icc.write.TagWriter;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Range;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.support.Warnings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Makes chains of every kind of stage, with slopes no steeper than real profiles have. */
final class RandomChains {
  private final Random random;

  RandomChains(Random random) {
    this.random = random;
  }

  Chain chain() {
    Space input = space();
    List<Stage> stages = new ArrayList<>();
    int channels = input.channels();
    for (int count = random.nextInt(6); count > 0; count--) {
      stages.addAll(stages(channels));
      channels = stages.getLast().outputs();
    }
    Chain chain = new Chain(input, inks(channels), stages);
    return random.nextInt(4) > 0
        ? chain
        : chain.withPin(
            new Pin(
                Pin.Color.WHITE,
                Collections.nCopies(input.channels(), new Range(Double.NEGATIVE_INFINITY, 0)),
                Collections.nCopies(channels, 0.25)));
  }

  private Space space() {
    return inks(random.nextBoolean() ? random.nextInt(3, 5) : random.nextInt(1, 8));
  }

  private static Space inks(int channels) {
    return new Space(channels + "CLR", channels, Space.Kind.INK);
  }

  private List<Stage> stages(int inputs) {
    int outputs = space().channels();
    return switch (random.nextInt(5)) {
      case 0 ->
          List.of(
              new Matrix(
                  inputs,
                  random
                      .doubles((long) inputs * outputs, -0.3, 1.5 / inputs)
                      .map(v -> random.nextInt(4) == 0 ? 0 : v)
                      .toArray(),
                  random.doubles(outputs, 0, 0.2).toArray()));
      case 1 -> List.of(table(inputs, outputs));
      case 2 ->
          inputs == 3
              ? throughLab()
              : List.of(Matrix.diagonal(random.doubles(inputs, 0.5, 1.5).toArray()));
      default -> List.of(Curves.of(inputs, _ -> curve()));
    };
  }

  private static List<Stage> throughLab() {
    List<Stage> stages = new ArrayList<>(Cielab.convert(Space.XYZ, Space.LAB, Xyz.D50).stages());
    stages.add(Matrix.diagonal(0.9, 0.5, 0.7));
    stages.addAll(Cielab.convert(Space.LAB, Space.XYZ, Xyz.D50).stages());
    return stages;
  }

  private Table table(int inputs, int outputs) {
    Table.Interpolation interpolation = TestProfiles.anyOf(random, Table.Interpolation.values());
    return Table.sample(
        random.ints(inputs, 2, inputs > 4 ? 4 : 7).toArray(),
        outputs,
        interpolation,
        _ -> random.doubles(outputs).toArray());
  }

  private Curve curve() {
    Warnings ignored = new Warnings();
    double gamma = random.nextDouble(1, 2.6);
    ToneCurve tone =
        ToneCurve.read(
            new Block(
                random.nextBoolean()
                    ? TagWriter.parametricCurve(
                        3, gamma, 0.9, 0.1, Math.pow(0.19, gamma) / 0.1, 0.1)
                    : TagWriter.sampledCurve(
                        TagWriter.sample(
                            random.nextInt(2, 600), x -> 0.1 * x + 0.9 * Math.pow(x, gamma)))),
            ignored);
    return switch (random.nextInt(9)) {
      case 0 -> tone.forward();
      case 1 -> tone.inverse(ignored);
      case 2 -> tone.forwardExtended();
      case 3 -> tone.inverseExtended(ignored);
      case 4 -> new Curve.Linear(random.nextDouble(-1, 1.5), random.nextDouble(0.5));
      case 5 -> new Curve.Clip(random.nextDouble(-0.2, 0.3), random.nextDouble(0.7, 1.2));
      case 6 -> Curve.sequence(Curve.Clip.UNIT, new Curve.Linear(1, 1), new Curve.Log2());
      case 7 -> Curve.sequence(new Curve.Linear(0.8, -1), new Curve.Exp2());
      default -> new Curve.Power(0.9, 0.05, gamma, 0.8, 0.1);
    };
  }

  PixelFormat format(int extraChannels) {
    SampleType type = TestProfiles.anyOf(random, SampleType.values());
    return PixelFormat.of(type)
        .withBigEndian(random.nextBoolean())
        .withPlanar(random.nextBoolean())
        .withAlpha(TestProfiles.anyOf(random, Alpha.values()))
        .withAlphaFirst(random.nextBoolean())
        .withReversed(random.nextBoolean())
        .withInverted(random.nextBoolean())
        .withExtraChannels(extraChannels)
        .withSignificantBits(
            type == SampleType.UINT16 && random.nextInt(3) == 0 ? random.nextInt(9, 17) : 0);
  }
}
