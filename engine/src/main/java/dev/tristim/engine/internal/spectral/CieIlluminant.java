package dev.tristim.engine.internal.spectral;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.stage.SpectralRange;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** The CIE's illuminants (CIE 15), each with its number in ICC.2 Table 71. */
public enum CieIlluminant {
  A(6, 2856),
  C(12, 6774),
  D50(1, 5000),
  D55(5, 5500),
  D65(2, 6500),
  /** The table has no number for it, so it is "daylight defined by its temperature". */
  D75(10, 7500),
  D93(3, 9300),
  E(7, 5454),
  F1(13, 6430),
  F2(4, 4230),
  F3(14, 3450),
  F4(15, 2940),
  F5(16, 6350),
  F6(17, 4150),
  F7(18, 6500),
  F8(8, 5000),
  F9(19, 4150),
  F10(20, 5000),
  F11(21, 4000),
  F12(22, 3000);

  /** The bands on which the CIE sums its published white points. */
  public static final SpectralRange STANDARD_BANDS = new SpectralRange(380, 780, 81);

  private final int code;
  private final int nominalKelvin;

  CieIlluminant(int code, int nominalKelvin) {
    this.code = code;
    this.nominalKelvin = nominalKelvin;
  }

  /** Finds an illuminant by its name in either case. */
  public static CieIlluminant named(String name) {
    return Arrays.stream(values())
        .filter(illuminant -> illuminant.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Errors.invalid(
                    "there is no illuminant %s; the names are %s",
                    Text.quote(name),
                    Arrays.stream(values()).map(Enum::name).collect(Collectors.joining(", "))));
  }

  public int code() {
    return code;
  }

  /** Returns the correlated colour temperature in kelvin. */
  public double temperature() {
    // The CIE named its four before the second radiation constant was revised.
    return isCieDaylight() ? nominalKelvin * 1.4388 / 1.4380 : nominalKelvin;
  }

  /** Returns the CIE's relative power over 100, so that A, E and the D series are 1 at 560 nm. */
  public Spectrum on(SpectralRange range) {
    DoubleUnaryOperator power =
        switch (this) {
          case A -> CieIlluminant::tungsten;
          case C -> CieTables.C::at;
          case D50, D55, D65, D75, D93 -> daylight();
          case E -> _ -> 100;
          default -> CieTables.FLUORESCENT.get(Integer.parseInt(name().substring(1)) - 1)::at;
        };
    return Spectrum.of(range, wavelength -> power.applyAsDouble(wavelength) / 100);
  }

  /** Returns the illuminant's colour, with Y = 1. */
  public Xyz white(CieObserver observer) {
    Xyz sums = observer.on(STANDARD_BANDS).see(on(STANDARD_BANDS));
    return sums.times(1 / sums.y());
  }

  /** D93 is not in the CIE's tables. ICC.2 takes the plain formula at 9300 K for it. */
  private boolean isCieDaylight() {
    return name().startsWith("D") && this != D93;
  }

  private static double tungsten(double wavelength) {
    double exponent = 1.435e7 / 2848;
    return 100
        * StrictMath.pow(560 / wavelength, 5)
        * StrictMath.expm1(exponent / 560)
        / StrictMath.expm1(exponent / wavelength);
  }

  private DoubleUnaryOperator daylight() {
    double kelvin = temperature();
    double t = 1000 / kelvin;
    double x =
        kelvin <= 7000
            ? ((-4.6070 * t + 2.9678) * t + 0.09911) * t + 0.244063
            : ((-2.0064 * t + 1.9018) * t + 0.24748) * t + 0.237040;
    double y = (-3 * x + 2.870) * x - 0.275;
    double divisor = 0.0241 + 0.2562 * x - 0.7341 * y;
    double m1 = weight((-1.3515 - 1.7703 * x + 5.9114 * y) / divisor);
    double m2 = weight((0.0300 - 31.4424 * x + 30.0717 * y) / divisor);
    List<Spectrum> s = CieTables.DAYLIGHT;
    return wavelength ->
        s.get(0).at(wavelength) + m1 * s.get(1).at(wavelength) + m2 * s.get(2).at(wavelength);
  }

  /** The CIE rounds the weights to three decimals, and its tables follow from that. */
  private double weight(double exact) {
    return isCieDaylight() ? Math.rint(1000 * exact) / 1000 : exact;
  }
}
