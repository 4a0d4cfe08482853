package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.SampleType;
import dev.tristim.job.StripStream;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.cos.COSBase;
import org.jspecify.annotations.Nullable;

/** A recoloring, put together from its parts. */
record Recolored(
    COSBase space,
    int components,
    Kept kept,
    UnaryOperator<float[]> conversion,
    ToDoubleFunction<float[]> inkSum,
    @Nullable BiFunction<SampleType, SampleType, StripStream> engine)
    implements Recoloring {
  static final ToDoubleFunction<float[]> NO_INKS = _ -> Double.NaN;

  /** How much stays as it is. */
  enum Kept {
    NOTHING,
    VALUES,
    ALL
  }

  /** Returns the recoloring that leaves a space alone. */
  static Recolored keeping(StatedSpace space, ToDoubleFunction<float[]> ink) {
    return restating(space, space.stated(), ink);
  }

  /** Returns the recoloring that gives the same values, in a space that may be another. */
  static Recolored restating(StatedSpace space, COSBase result, ToDoubleFunction<float[]> ink) {
    Kept kept = result.equals(space.stated()) ? Kept.ALL : Kept.VALUES;
    return new Recolored(result, space.components(), kept, space::clip, ink, null);
  }

  static Recolored converting(
      COSBase result,
      int components,
      UnaryOperator<float[]> conversion,
      ToDoubleFunction<float[]> ink) {
    return new Recolored(result, components, Kept.NOTHING, conversion, ink, null);
  }

  Recolored withConversion(UnaryOperator<float[]> other) {
    return new Recolored(space, components, kept, other, inkSum, engine);
  }

  Recolored withEngine(BiFunction<SampleType, SampleType, StripStream> other) {
    return new Recolored(space, components, kept, conversion, inkSum, other);
  }

  /** Returns this for a space that has to be written, even if its values stay. */
  Recolored written() {
    Kept most = kept == Kept.ALL ? Kept.VALUES : kept;
    return new Recolored(space, components, most, conversion, inkSum, engine);
  }

  @Override
  public boolean keepsValues() {
    return kept != Kept.NOTHING;
  }

  @Override
  public boolean keepsAll() {
    return kept == Kept.ALL;
  }

  @Override
  public float[] convert(float[] colors) {
    return conversion.apply(colors);
  }

  @Override
  public double ink(float[] result) {
    return inkSum.applyAsDouble(result);
  }

  @Override
  public Optional<StripStream> pixels(SampleType in, SampleType out) {
    return Optional.ofNullable(engine).map(open -> open.apply(in, out));
  }

  // Callers use recolorings as keys, and the separator gives one object for equal questions.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
