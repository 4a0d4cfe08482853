package dev.tristim.engine.internal.link;

import dev.tristim.engine.Intent;
import dev.tristim.engine.internal.color.Cielab;
import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.Direction;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Errors;
import java.util.List;
import java.util.stream.IntStream;

/** What happens to the values between two legs. */
final class Connection {
  private Connection() {}

  static Chain between(Leg source, Leg destination, boolean blackPointCompensation) {
    Space from = source.chain().output();
    Space to = destination.chain().input();
    if (from.isColorimetric() && to.isColorimetric()) {
      return inXyz(from, adjustment(source, destination, blackPointCompensation), to);
    }
    if (!isSameDeviceSpace(from, to)) {
      throw Errors.invalid(
          "the steps do not connect: %s gives %s, but %s takes %s",
          source.step().place(), from.name(), destination.step().place(), to.name());
    }
    return new Chain(from, to, List.of());
  }

  /**
   * Returns what happens after the last leg: a link may end in absolute connection-space values.
   */
  static Chain toCaller(Leg last) {
    Space space = last.chain().output();
    if (last.direction() == Direction.REVERSE || !space.isColorimetric()) {
      return Chain.identity(space);
    }
    return inXyz(space, whiteScaling(last, last.step().isAbsolute()), space);
  }

  /** A space of n unnamed channels stands for any device space with that many. */
  private static boolean isSameDeviceSpace(Space from, Space to) {
    return from.equals(to)
        || (from.channels() == to.channels()
            && !from.isColorimetric()
            && !to.isColorimetric()
            && (from.name().endsWith("CLR") || to.name().endsWith("CLR")));
  }

  /**
   * The destination's intent rules the connection, as in Little CMS. An absolute source is honoured
   * on its own too, so either way of asking for a proof with the paper's colour gives one.
   */
  private static Matrix adjustment(Leg source, Leg destination, boolean blackPointCompensation) {
    boolean intoAbsolute = destination.step().isAbsolute();
    boolean absolute = intoAbsolute || source.step().isAbsolute();
    Matrix scaling =
        whiteScaling(source, absolute)
            .then(whiteScaling(destination, intoAbsolute).inverse().orElseThrow());
    if (absolute || !blackPointCompensation) {
      return scaling;
    }
    Intent intent = destination.step().intent();
    Xyz sourceBlack = source.step().attempt(() -> new BlackPoint(source.step(), intent).asSource());
    Xyz destinationBlack =
        destination
            .step()
            .attempt(() -> new BlackPoint(destination.step(), intent).asDestination());
    return scaling.then(BlackPoint.compensation(sourceBlack, destinationBlack));
  }

  /** Returns the scaling from a leg's own values to absolute or to media-relative ones. */
  private static Matrix whiteScaling(Leg leg, boolean absolute) {
    if (absolute) {
      return Xyz.D50.scalingTo(leg.mediaWhite());
    }
    Xyz white =
        leg.lowered().absolute()
            ? leg.step().attempt(leg.step().tags().profile()::mediaWhite)
            : Xyz.D50;
    return white.scalingTo(Xyz.D50);
  }

  private static Chain inXyz(Space from, Matrix adjustment, Space to) {
    boolean changesNothing =
        IntStream.range(0, 3)
            .allMatch(
                i ->
                    Math.abs(adjustment.coefficient(i, i) - 1) < 1e-12
                        && Math.abs(adjustment.offset(i)) < 1e-12);
    if (changesNothing) {
      return Cielab.convert(from, to, Xyz.D50);
    }
    return Cielab.convert(from, Space.XYZ, Xyz.D50)
        .then(new Chain(Space.XYZ, Space.XYZ, List.of(adjustment)))
        .then(Cielab.convert(Space.XYZ, to, Xyz.D50));
  }
}
