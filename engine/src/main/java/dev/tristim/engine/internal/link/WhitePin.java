package dev.tristim.engine.internal.link;

import dev.tristim.engine.internal.color.Cielab;
import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.Direction;
import dev.tristim.engine.internal.icc.Header;
import dev.tristim.engine.internal.icc.ProfileClass;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Pin;
import dev.tristim.engine.internal.stage.Range;
import dev.tristim.engine.internal.stage.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** How near to white an input in Lab or XYZ must be, as a share of full scale. */
  private static final double NEAR_WHITE = 2e-5;

  private final Space source;
  private double[] color;
  private boolean possible;
  private boolean tinted;
  private boolean pinned;

  WhitePin(List<Leg> legs) {
    Leg first = legs.getFirst();
    source = first.input();
    // Of n unnamed channels, only those of a device are inks.
    boolean known =
        source.isUnnamed()
            ? first.step().isDevice() || first.step().header().profileClass().isOneWay()
            : source.isColorimetric()
                || source.kind() == Space.Kind.LIGHT
                || source.kind() == Space.Kind.INK;
    possible =
        known
            && first.step().header().profileClass() != ProfileClass.NAMED
            && legs.stream().noneMatch(Leg::takesGeometry);
    color = white(source);
    follow(Chain.identity(source), first);
  }

  private static double[] white(Space space) {
    return switch (space.kind()) {
      case XYZ -> Xyz.D50.toArray();
      case LAB -> new double[] {100, 0, 0};
      case INK -> space.uniform(0);
      default -> space.uniform(1);
    };
  }

  void follow(Chain connection, Leg leg) {
    if (!possible) {
      return;
    }
    color = Reference.evaluate(connection, color);
    if (source.isUnnamed() && connection.output().isColorimetric() && isDark(connection.output())) {
      // The channels are lights, as in a camera, so zero is not their white.
      possible = false;
      return;
    }
    double distanceBefore = distanceFromWhite(connection.output());
    color = Reference.evaluate(leg.chain(), color);
    Space space = leg.chain().output();
    Header header = leg.step().header();
    // Absolute intent prints the paper's colour, and a link or an abstract profile may mean to.
    tinted |=
        leg.step().isAbsolute()
            || (header.profileClass().isOneWay()
                && distanceFromWhite(space) > distanceBefore + TINT);
    if (tinted || (space.kind() != Space.Kind.INK && space.kind() != Space.Kind.LIGHT)) {
      return;
    }
    boolean prints =
        leg.direction() == Direction.REVERSE
            && ((space.kind() == Space.Kind.INK && !space.isUnnamed())
                || header.profileClass() == ProfileClass.OUTPUT);
    double distance = distanceFromWhite(space);
    if (prints && distance > VISIBLE) {
      leg.step()
          .warnings()
          .add(
              "the profiles give white "
                  + Math.round(100 * distance)
                  + " % of an ink; "
                  + (distance <= MOST_SCUM
                      ? "exact white gets none, unlike the colours next to it"
                      : "it is left so"));
    }
    if (distance <= (prints ? MOST_SCUM : ROUNDING)) {
      color = white(space);
      pinned = true;
    }
  }

  private boolean isDark(Space space) {
    return (space.kind() == Space.Kind.LAB ? color[0] : Cielab.lightness(color[1])) < 50;
  }

  private double distanceFromWhite(Space space) {
    double[] white = white(space);
    return IntStream.range(0, white.length)
        .mapToDouble(c -> Math.abs(color[c] - white[c]) / space.nominalRange(c).span())
        .max()
        .orElse(0);
  }

  /** Returns the pin for the whole link, if white was moved on its way. */
  @Nullable Pin pin(Chain chain) {
    if (!possible || !pinned) {
      return null;
    }
    double[] white = white(source);
    // Where the link clips what lies beyond white, that is white too.
    double beyond = source.kind() == Space.Kind.INK ? -1 : 2;
    boolean clips =
        Arrays.equals(
            Reference.evaluate(chain, white), Reference.evaluate(chain, source.uniform(beyond)));
    List<Range> inputs = new ArrayList<>();
    for (int channel = 0; channel < white.length; channel++) {
      double margin =
          source.isColorimetric() ? NEAR_WHITE * source.nominalRange(channel).span() : 0;
      double low =
          clips && source.kind() == Space.Kind.INK
              ? Double.NEGATIVE_INFINITY
              : white[channel] - margin;
      double high =
          clips && source.kind() == Space.Kind.LIGHT
              ? Double.POSITIVE_INFINITY
              : white[channel] + margin;
      inputs.add(new Range(low, high));
    }
    return new Pin(inputs, Arrays.stream(color).boxed().toList());
  }
}
