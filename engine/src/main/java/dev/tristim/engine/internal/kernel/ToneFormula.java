package dev.tristim.engine.internal.kernel;

/**
 * A straight toe and then a power, as in sRGB, over a bounded range. There the power is a short
 * polynomial in a root of its base, which costs a third of a logarithm and an exponential.
 *
 * <p>With x clipped to low..high, the value up to the knee is {@code x * toeSlope + toeOffset}.
 * Above it, it is the polynomial in {@code root(x * baseSlope + baseOffset) - kneeRoot}, clipped to
 * floor..ceiling. Neither of those is negative.
 *
 * @param fourthRoot whether the root is the fourth instead of the square root
 * @param terms the {@link #TERMS} coefficients, the constant first
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ToneFormula(
    float low,
    float high,
    float knee,
    float toeSlope,
    float toeOffset,
    float baseSlope,
    float baseOffset,
    boolean fourthRoot,
    float kneeRoot,
    float[] terms,
    float floor,
    float ceiling) {
  public static final int TERMS = 8;
}
