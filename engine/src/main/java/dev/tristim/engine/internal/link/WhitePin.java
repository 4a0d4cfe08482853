package dev.tristim.engine.internal.link;

import dev.tristim.engine.internal.color.Cielab;
import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.named.Form;
import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Range;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.step.Direction;
import dev.tristim.engine.internal.step.ProfileClass;
import dev.tristim.engine.internal.step.Trait;
import dev.tristim.engine.internal.step.Traits;
import dev.tristim.engine.internal.support.EngineCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the source's white through a link, so that it prints with exactly no ink. Tables leave a
 * scum of a percent or so there, which shows as dots on bare paper.
 */
final class WhitePin {
  /** What is left of white by rounding alone. It is removed at any device. */
  private static final double ROUNDING = 0.001;

  /** A link or an abstract profile that moves white further than this means to. */
  private static final double TINT = 0.01;

  /** Removing more than this leaves a step that can be seen. */
  private static final double VISIBLE = 0.05;

  /** More ink than this is no scum: the link inverts its picture. */
  private static final double MOST_SCUM = 0.5;

  /** How near to white a named colour, Lab or XYZ must be, as a share of full scale. */
  private static final double NEAR_WHITE = 2e-5;

  /** A substrate this near to the media white is that white, stored in as few as 8 bits. */
  private static final double SAME_PAPER = 0.005;

  private final Leg first;
  private final Space source;
  private final double[] sourceWhite;
  private double[] color;
  private boolean possible;
  private boolean tinted;
  private boolean pinned;

  WhitePin(List<Leg> legs, boolean leavesAbsolute) {
    first = legs.getFirst();
    source = first.input();
    // Named colours sent on as absolute values need not have a media white at all.
    possible =
        (isNamed()
                ? legs.size() > 1 && !leavesAbsolute && hasRelativeWhite()
                : hasKnownWhite(first))
            && legs.stream().noneMatch(Leg::takesGeometry);
    sourceWhite = possible && isNamed() ? storedWhite() : plainWhite();
    color = sourceWhite;
    follow(Chain.identity(source), first, false);
  }

  private static boolean hasKnownWhite(Leg first) {
    if (first.step().isSpectralEncoding()) {
      Space.Kind kind = first.output().kind();
      return kind == Space.Kind.REFLECTANCE || kind == Space.Kind.TRANSMITTANCE;
    }
    Space source = first.input();
    // Of n unnamed channels, only those of a device are inks.
    return source.isUnnamed()
        ? first.step().isDevice() || first.step().traits().profileClass().isOneWay()
        : source.isColorimetric() || hasDeviceWhite(source);
  }

  private boolean isNamed() {
    return first.step().traits().profileClass() == ProfileClass.NAMED;
  }

  private boolean hasRelativeWhite() {
    return source.kind() != Space.Kind.BISPECTRAL
        && (source.kind() != Space.Kind.EMISSION || first.conditions().canSee());
  }

  /** Returns the media white as a named-colour profile would store it (ICC.2 A.1.8, D.2). */
  private double[] storedWhite() {
    double[] relative =
        source.kind() == Space.Kind.EMISSION
            ? first.conditions().viewing().illuminant().resampled(source.range()).toArray()
            : white(source, first);
    Chain toStored =
        Connection.inOutputSpace(first, space -> MediaWhite.entering(first, space, false));
    return Reference.evaluate(toStored, relative);
  }

  /** Returns what a tint of zero gives if that is white but for rounding, and otherwise white. */
  private double[] bareSubstrate() {
    return first
        .step()
        .model()
        .palette()
        .substrate(Form.of(source))
        .filter(substrate -> distance(source, substrate, sourceWhite) <= SAME_PAPER)
        .orElse(sourceWhite);
  }

  private double[] plainWhite() {
    return first.step().isSpectralEncoding() ? source.uniform(1) : white(source, first);
  }

  private static boolean hasDeviceWhite(Space space) {
    return space.kind() == Space.Kind.LIGHT || space.kind() == Space.Kind.INK;
  }

  private static double[] white(Space space, Leg leg) {
    return switch (space.kind()) {
      case XYZ -> leg.step().attempt(leg.conditions()::white).toArray();
      case LAB -> new double[] {100, 0, 0};
      case INK -> space.uniform(0);
      default -> space.uniform(1);
    };
  }

  /** Takes white through the next connection, which may dim it on purpose, and the next leg. */
  void follow(Chain connection, Leg leg, boolean dims) {
    if (!possible) {
      return;
    }
    color = Reference.evaluate(connection, color);
    if (source.isUnnamed() && connection.output().isColorimetric() && isDark(connection.output())) {
      // The channels are lights, as in a camera, so zero is not their white.
      possible = false;
      return;
    }
    double[] before = color;
    color = Reference.evaluate(leg.chain(), color);
    double distance = distanceFromWhite(leg.output(), leg);
    Traits traits = leg.step().traits();
    // Absolute intent prints the paper's colour, and a link or an abstract profile may mean to.
    tinted |=
        dims
            || leg.step().isAbsolute()
            || (traits.profileClass().isOneWay() && tints(leg, connection.output(), before))
            || (traits.profileClass() == ProfileClass.LINK && traits.has(Trait.MADE_ABSOLUTE));
    if (tinted || leg.step().traits().has(Trait.BARE_VALUES) || !hasDeviceWhite(leg.output())) {
      return;
    }
    double removable = removableScum(leg);
    if (removable == MOST_SCUM && distance > VISIBLE) {
      leg.step()
          .warnings()
          .add(
              EngineCode.WHITE_HAS_INK,
              "the profiles give white "
                  + Math.round(100 * distance)
                  + " % of an ink; "
                  + (distance <= MOST_SCUM
                      ? "exact white gets none, unlike the colours next to it"
                      : "it is left so"));
    }
    if (distance <= removable) {
      color = white(leg.output(), leg);
      pinned = true;
    }
  }

  /** Returns whether the leg has taken the colour further from white than it came. */
  private boolean tints(Leg leg, Space from, double[] before) {
    Space to = leg.output();
    if (!from.equals(to) && !(from.isColorimetric() && to.isColorimetric())) {
      return distanceFromWhite(to, leg) > distance(from, before, white(from, leg)) + TINT;
    }
    double[] arrived =
        from.equals(to)
            ? before
            : Reference.evaluate(Cielab.convert(from, to, Xyz.of(white(Space.XYZ, leg))), before);
    double[] white = to.kind() == Space.Kind.OTHER ? arrived : white(to, leg);
    // By channel, or a white that came in dim would hide a tint.
    return IntStream.range(0, white.length)
        .anyMatch(
            c ->
                Math.abs(color[c] - white[c]) - Math.abs(arrived[c] - white[c])
                    > TINT * to.nominalRange(c).span());
  }

  private static double removableScum(Leg leg) {
    ProfileClass profileClass = leg.step().traits().profileClass();
    boolean inks = leg.output().kind() == Space.Kind.INK;
    if (leg.direction() == Direction.REVERSE
        && ((inks && !leg.output().isUnnamed()) || profileClass == ProfileClass.OUTPUT)) {
      return MOST_SCUM;
    }
    return inks && profileClass == ProfileClass.LINK ? TINT : ROUNDING;
  }

  private boolean isDark(Space space) {
    return (space.kind() == Space.Kind.LAB ? color[0] : Cielab.lightness(color[1])) < 50;
  }

  private double distanceFromWhite(Space space, Leg leg) {
    return distance(space, color, white(space, leg));
  }

  private static double distance(Space space, double[] color, double[] white) {
    return IntStream.range(0, white.length)
        .mapToDouble(c -> Math.abs(color[c] - white[c]) / space.nominalRange(c).span())
        .max()
        .orElse(0);
  }

  /** Returns the pin for the whole link, if white was moved on its way. */
  @Nullable Pin pin() {
    if (!possible || !pinned) {
      return null;
    }
    double[] white = sourceWhite;
    double[] substrate = isNamed() ? first.step().attempt(this::bareSubstrate) : white;
    boolean clips = !first.step().isSpectralEncoding() && clipsBeyond(white);
    List<Range> inputs = new ArrayList<>();
    for (int channel = 0; channel < white.length; channel++) {
      double margin =
          source.isColorimetric() || isNamed()
              ? NEAR_WHITE * source.nominalRange(channel).span()
              : 0;
      double low =
          clips && source.kind() == Space.Kind.INK
              ? Double.NEGATIVE_INFINITY
              : Math.min(white[channel], substrate[channel]) - margin;
      double high =
          clips && source.kind() == Space.Kind.LIGHT
              ? Double.POSITIVE_INFINITY
              : Math.max(white[channel], substrate[channel]) + margin;
      inputs.add(new Range(low, high));
    }
    return new Pin(Pin.Color.WHITE, inputs, Arrays.stream(color).boxed().toList());
  }

  /** Returns whether the source itself clips what lies beyond white, which is then white too. */
  private boolean clipsBeyond(double[] white) {
    Curves firstCurves =
        Optimizer.optimize(first.chain()).stages().stream()
            .limit(1)
            .map(
                stage -> stage instanceof Table ? Curves.all(white.length, Curve.Clip.UNIT) : stage)
            .filter(Curves.class::isInstance)
            .map(Curves.class::cast)
            .findFirst()
            .orElse(null);
    if (firstCurves == null) {
      return false;
    }
    double outward = source.kind() == Space.Kind.INK ? -1 : 1;
    return IntStream.range(0, white.length)
        .allMatch(
            channel -> {
              Curve curve = firstCurves.curves().get(channel);
              return DoubleStream.of(0.001, 1, 1000)
                  .allMatch(
                      step ->
                          curve.valueAt(white[channel] + outward * step)
                              == curve.valueAt(white[channel]));
            });
  }
}
