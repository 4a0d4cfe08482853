package dev.tristim.cli.internal.inspect.measure;

import dev.tristim.client.Links;
import dev.tristim.client.Profiles;
import dev.tristim.press.verify.ToneValue;
import dev.tristim.v1.Link;
import dev.tristim.v1.ProfileRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What a profile or LUT makes of even steps. Device values are in percent. */
public record Ramps(Probe probe) {
  private static final int STEPS = 200;
  private static final double[] D50 = {0.9642, 1, 0.8249};

  /** Returns the light of each channel alone, from its darkest at 0 to its lightest at 100. */
  public List<Curve> toneResponse() {
    return eachChannel(
        channel -> {
          // Y alone would not do: a wide gamut's blue has next to none.
          double[] light =
              probe.toXyz(ramp(t -> subject().only(channel, t))).stream()
                  .mapToDouble(xyz -> xyz[0] + xyz[1] + xyz[2])
                  .toArray();
          double low = Math.min(light[0], light[STEPS]);
          double span = Math.abs(light[STEPS] - light[0]);
          return step -> 100 * (light[step] - low) / span;
        });
  }

  /** Returns L*, a* and b* where all channels are equal. */
  public List<Curve> equalChannels() {
    return columns(
        List.of("L*", "a*", "b*"), 1, probe.toLab(subject().plotIntent(), ramp(subject()::all)));
  }

  /** Returns, for each ink, how far a tint's tone value is above its nominal one. */
  public List<Curve> toneValueIncrease() {
    boolean gray = subject().info().getDataSpace().equals("GRAY");
    return eachChannel(
        ink -> {
          List<double[]> xyz = probe.toXyz(ramp(t -> subject().only(ink, gray ? 1 - t : t)));
          ToDoubleFunction<double[]> fromPaper =
              gray || subject().isProcess()
                  ? tint -> ToneValue.absorbed(gray ? 3 : ink, xyz.getFirst(), tint)
                  : tint -> spotDistance(xyz.getFirst(), tint);
          double solid = fromPaper.applyAsDouble(xyz.getLast());
          return step -> 100 * fromPaper.applyAsDouble(xyz.get(step)) / solid - percent(step);
        });
  }

  /** The distance behind the spot colour tone value, which suits an ink of any hue. */
  private static double spotDistance(double[] paper, double[] tint) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      sum += Math.pow(lightness(paper[i] / D50[i]) - lightness(tint[i] / D50[i]), 2);
    }
    return Math.sqrt(sum);
  }

  private static double lightness(double share) {
    return share > 216.0 / 24389 ? 116 * Math.cbrt(share) - 16 : share * 24389 / 27;
  }

  /** Returns each ink against the L* of a neutral, and last their sum. */
  public List<Curve> graySeparation() {
    List<double[]> inks = probe.fromLab(Probe.RELATIVE, ramp(Ramps::neutral));
    List<Curve> curves =
        new ArrayList<>(columns(subject().info().getChannelNamesList(), 100, inks));
    curves.add(curve("All inks", step -> 100 * Arrays.stream(inks.get(step)).sum()));
    return curves;
  }

  /** Returns the outputs of a link for one input alone, or for all together if it is negative. */
  public List<Curve> linkOutputs(int input) {
    List<double[]> outputs =
        probe.run(
            Links.of(subject().ref()),
            ramp(t -> input < 0 ? subject().all(t) : subject().only(input, t)));
    String space = subject().info().getConnectionSpace();
    if (space.equals("Lab")) {
      return columns(List.of("L*", "a*", "b*"), 1, outputs);
    }
    List<String> names =
        switch (space) {
          case "RGB", "CMY", "CMYK", "XYZ" -> space.chars().mapToObj(Character::toString).toList();
          default ->
              IntStream.rangeClosed(1, outputs.getFirst().length)
                  .mapToObj(channel -> "Channel " + channel)
                  .toList();
        };
    return columns(names, 100, outputs);
  }

  /** Returns the L*, a* and b* that an abstract profile makes of neutrals. */
  public List<Curve> editedNeutrals() {
    ProfileRef lab = Profiles.named("lab");
    Link.Builder link = Links.of(lab, subject().ref(), lab).setIntent(Probe.RELATIVE);
    return columns(List.of("L*", "a*", "b*"), 1, probe.run(link, ramp(Ramps::neutral)));
  }

  private static double[] neutral(double share) {
    return new double[] {100 * share, 0, 0};
  }

  private Subject subject() {
    return probe.subject();
  }

  private List<Curve> eachChannel(IntFunction<IntToDoubleFunction> values) {
    return IntStream.range(0, subject().channels())
        .mapToObj(
            channel -> curve(subject().info().getChannelNames(channel), values.apply(channel)))
        .toList();
  }

  private static List<Curve> columns(List<String> names, double scale, List<double[]> rows) {
    return IntStream.range(0, names.size())
        .mapToObj(column -> curve(names.get(column), step -> scale * rows.get(step)[column]))
        .toList();
  }

  private static Curve curve(String name, IntToDoubleFunction value) {
    return Curve.of(name, STEPS + 1, step -> new Point(percent(step), value.applyAsDouble(step)));
  }

  private static List<double[]> ramp(DoubleFunction<double[]> color) {
    return IntStream.rangeClosed(0, STEPS)
        .mapToObj(step -> color.apply(percent(step) / 100))
        .toList();
  }

  private static double percent(int step) {
    return 100.0 * step / STEPS;
  }
}
