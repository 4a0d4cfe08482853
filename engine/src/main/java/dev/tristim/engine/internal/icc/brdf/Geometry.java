package dev.tristim.engine.internal.icc.brdf;

import dev.tristim.engine.internal.stage.DataflowBuilder;
import dev.tristim.engine.internal.stage.Operator;
import dev.tristim.engine.internal.stage.Value;

/** Where the light and the viewer are, as unit vectors from a surface whose normal is z. */
record Geometry(Vector view, Vector light, Vector half, Value zero) {
  static final int ANGLES = 4;

  record Vector(Value x, Value y, Value z) {
    Value dot(Vector other) {
      return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
    }
  }

  /** Takes the first four inputs, in the order of Table 27. */
  static Geometry of(DataflowBuilder builder) {
    Vector view = direction(builder, builder.input(0), builder.input(1));
    Vector light = direction(builder, builder.input(2), builder.input(3));
    Vector sum = new Vector(view.x.plus(light.x), view.y.plus(light.y), view.z.plus(light.z));
    Value length = sum.dot(sum).sqrt().max(builder.constant(1e-12));
    Vector half = new Vector(sum.x.over(length), sum.y.over(length), sum.z.over(length));
    return new Geometry(view, light, half, builder.constant(0));
  }

  /** From 0 to 1, an azimuthNumber spans -180 to 180 degrees and a zenithNumber 0 to 90. */
  private static Vector direction(DataflowBuilder builder, Value azimuth, Value zenith) {
    Value one = builder.constant(1);
    Value around = azimuth.minus(0.5).times(2 * Math.PI);
    Value down = zenith.max(builder.constant(0)).min(one);
    Value across = down.times(Math.PI / 2).apply(Operator.SIN);
    // A cosine would miss zero at the horizon, where the models divide by it.
    Value up = one.minus(down).times(Math.PI / 2).apply(Operator.SIN);
    return new Vector(
        across.times(around.apply(Operator.COS)), across.times(around.apply(Operator.SIN)), up);
  }

  /** Returns the value, or zero if the light or the viewer is on the horizon. */
  Value aboveHorizon(Value value) {
    return zero.ifLess(light.z.times(view.z), value, zero);
  }
}
