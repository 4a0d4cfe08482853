package dev.tristim.engine.internal.icc.brdf;

import dev.tristim.engine.internal.stage.DataflowBuilder;
import dev.tristim.engine.internal.stage.Operator;
import dev.tristim.engine.internal.stage.Value;
import java.util.List;

/** The lighting equations of ICC.2 12.2.1.2.2, for one light of intensity 1. */
final class Reflection {
  /** The least roughness, and the least divisor: a perfect mirror has no finite value. */
  private static final double TINY = 1e-6;

  private final DataflowBuilder builder;
  private final Geometry geometry;

  Reflection(DataflowBuilder builder) {
    this.builder = builder;
    geometry = Geometry.of(builder);
  }

  /** Returns one channel's light, from its full-colour parameters. */
  Value of(BrdfFunction function, List<Value> parameters) {
    Value diffuse = parameters.getFirst().times(geometry.light().z());
    Value strength = parameters.get(1);
    List<Value> shape = parameters.subList(2, parameters.size());
    return diffuse.plus(
        switch (function.model()) {
          case BLINN_PHONG -> strength.times(geometry.half().z().pow(shape.getFirst()));
          case COOK_TORRANCE -> strength.times(cookTorrance(function.lobes(), shape));
          case WARD -> strength.times(ward(shape.get(0), shape.get(1)));
          case LAFORTUNE -> lafortune(parameters.subList(1, parameters.size()));
        });
  }

  /** Formulae 58 to 60, and 63. */
  private Value cookTorrance(int lobes, List<Value> shape) {
    Value facets = lobes == 1 ? beckmann(shape.getFirst()) : geometry.zero();
    for (int lobe = 0; lobes > 1 && lobe < lobes; lobe++) {
      facets = facets.plus(shape.get(2 * lobe + 1).times(beckmann(shape.get(2 * lobe))));
    }
    Value toLight = geometry.light().z();
    Value toViewer = geometry.view().z();
    Value onFacet = geometry.view().dot(geometry.half());
    Value unshadowed =
        geometry.half().z().times(2).times(toLight.min(toViewer)).over(onFacet).min(one());
    Value fresnel = fresnel(onFacet, shape.get(shape.size() - 2), shape.getLast());
    return geometry.aboveHorizon(
        fresnel.times(facets).times(unshadowed.over(toLight.times(toViewer).times(Math.PI))));
  }

  private Value beckmann(Value slope) {
    Geometry.Vector half = geometry.half();
    Value cosineSquared = half.z().pow(2);
    Value tangentSquared = half.x().pow(2).plus(half.y().pow(2)).over(cosineSquared);
    Value slopeSquared = positive(slope.abs()).pow(2);
    return tangentSquared
        .over(slopeSquared)
        .times(-1)
        .apply(Operator.EXP)
        .over(slopeSquared.times(cosineSquared.pow(2)));
  }

  /** Returns the reflectance for unpolarised light of a medium whose complex index is n + ik. */
  private Value fresnel(Value cosine, Value n, Value k) {
    Value cosineSquared = cosine.pow(2);
    Value sineSquared = one().minus(cosineSquared);
    Value real = n.pow(2).minus(k.pow(2)).minus(sineSquared);
    Value modulus = real.pow(2).plus(n.times(k).times(2).pow(2)).sqrt();
    Value cross = modulus.plus(real).max(geometry.zero()).times(2).sqrt().times(cosine);
    Value across = contrast(modulus.plus(cosineSquared), cross);
    Value alongOverAcross =
        contrast(modulus.times(cosineSquared).plus(sineSquared.pow(2)), cross.times(sineSquared));
    return across.times(alongOverAcross.plus(1)).times(0.5);
  }

  private Value contrast(Value mean, Value swing) {
    return mean.minus(swing).over(positive(mean.plus(swing)));
  }

  /** Formula 64. As in Ward's paper, R points at the viewer and Y has its own roughness. */
  private Value ward(Value roughnessX, Value roughnessY) {
    Value alphaX = positive(roughnessX.abs());
    Value alphaY = positive(roughnessY.abs());
    Geometry.Vector half = geometry.half();
    Value spread = half.x().over(alphaX).pow(2).plus(half.y().over(alphaY).pow(2));
    Value lobe = spread.times(-2).over(half.z().plus(1)).apply(Operator.EXP);
    Value slant = geometry.light().z().over(geometry.view().z()).sqrt();
    return geometry.aboveHorizon(lobe.times(slant).over(alphaX.times(alphaY).times(4 * Math.PI)));
  }

  /** Formula 67. A lobe that faces away gives nothing. */
  private Value lafortune(List<Value> lobes) {
    Geometry.Vector light = geometry.light();
    Value sum = geometry.zero();
    for (int at = 0; at < lobes.size(); at += 4) {
      Value base =
          new Geometry.Vector(
                  lobes.get(at).times(light.x()),
                  lobes.get(at + 1).times(light.y()),
                  lobes.get(at + 2).times(light.z()))
              .dot(geometry.view());
      sum = sum.plus(geometry.zero().ifLess(base, base.pow(lobes.get(at + 3)), geometry.zero()));
    }
    return sum;
  }

  private Value positive(Value value) {
    return value.max(builder.constant(TINY));
  }

  private Value one() {
    return builder.constant(1);
  }
}
