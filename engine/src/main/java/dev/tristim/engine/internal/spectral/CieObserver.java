package dev.tristim.engine.internal.spectral;

import dev.tristim.engine.internal.stage.SpectralRange;

/** The CIE's standard observers. */
public enum CieObserver {
  CIE_1931(1, CieTables.OBSERVER_1931),
  CIE_1964(2, CieTables.OBSERVER_1964);

  /** The shortest wavelength that the observers see, in nanometres. */
  public static final double SHORTEST = 360;

  /** The longest. */
  public static final double LONGEST = 830;

  private final int code;

  @SuppressWarnings("ImmutableEnumChecker") // A spectrum never hands out its array.
  private final Observer table;

  CieObserver(int code, Observer table) {
    this.code = code;
    this.table = table;
  }

  /** Returns the observer's number in ICC.2 Table 70. */
  public int code() {
    return code;
  }

  /** Returns the functions on any range. They are zero outside 360 to 830 nm. */
  public Observer on(SpectralRange range) {
    return new Observer(
        curved(table.x(), range), curved(table.y(), range), curved(table.z(), range));
  }

  /** Straight lines between the 5 nm figures would flatten the peaks, so this takes cubics. */
  private static Spectrum curved(Spectrum figures, SpectralRange range) {
    SpectralRange known = figures.range();
    return Spectrum.of(
        range,
        wavelength -> {
          if (wavelength < SHORTEST || wavelength > LONGEST) {
            return 0;
          }
          double position = Resampling.position(known, wavelength);
          int first = Math.clamp((int) position - 1, 0, known.bands() - 4);
          double sum = 0;
          for (int i = first; i < first + 4; i++) {
            double weight = 1;
            for (int j = first; j < first + 4; j++) {
              weight *= i == j ? 1 : (position - j) / (i - j);
            }
            sum += weight * figures.value(i);
          }
          return Math.max(sum, 0);
        });
  }
}
