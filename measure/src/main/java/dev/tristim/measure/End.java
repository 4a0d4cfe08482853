package dev.tristim.measure;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Profile;
import dev.tristim.engine.ProfileDescription;
import dev.tristim.job.ProfileFinder;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.RouteStep;
import dev.tristim.measure.sheet.Columns;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.measure.sheet.Spellings;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first or the last step, which unlike those between may hold names, spectra, Lab or XYZ.
 *
 * @param description null where the file that is read, and not a profile, describes the values
 */
record End(RouteStep step, @Nullable ProfileDescription description) {
  private static final int MAX_INKS = 15;

  static End resolve(ProfileFinder profiles, String option, String text) {
    return of(RouteStep.of(profiles.find(option, text), text));
  }

  static End builtIn(String name) {
    return of(DeviceProfile.builtIn(name));
  }

  private static End of(RouteStep step) {
    return new End(
        step,
        step instanceof DeviceProfile device ? device.description() : step.profile().describe());
  }

  /** Returns a step for raw spectra. */
  static End of(Columns.Bands bands, Conditions conditions) {
    Profile spectra =
        conditions.spectra(
            (float) bands.startNm(), (float) bands.endNm(), bands.group().columns().size());
    return new End(new DeviceProfile(spectra, "the spectra", spectra.describe()), null);
  }

  boolean hasNames() {
    return step instanceof DeviceProfile device && device.hasNames();
  }

  List<String> channelNames() {
    return description == null ? List.of() : description.channelNames();
  }

  /** Returns whether it is the built-in Lab or XYZ, which can be under any conditions. */
  boolean isColorimetry() {
    return Stream.of("lab", "xyz").map(Profile::builtIn).anyMatch(step.profile()::equals);
  }

  boolean isPrinter() {
    return description != null && description.profileClass().equals("output");
  }

  /** Returns whether its values are measurements, and no device's. */
  boolean isMeasured() {
    return isColorimetry() || step.profile().spectralSpace().isPresent();
  }

  /** Returns the conditions of its Lab or XYZ. An iccMAX profile has its own. */
  Conditions conditions(Conditions asked) {
    if (isColorimetry()) {
      return asked;
    }
    boolean iccMax = description != null && description.version().startsWith("5");
    return iccMax ? Conditions.UNSTATED : Conditions.STANDARD;
  }

  /** Returns a link's space, but that of inks where iccMAX only counts a press's channels. */
  ColorSpace space(ColorSpace stated) {
    boolean inks =
        stated.isUnnamed() && isPrinter() && stated.channels() > 1 && stated.channels() <= MAX_INKS;
    return inks ? ColorSpace.inks(stated.channels()) : stated;
  }

  /** Returns the wavelengths of its values, if they are spectra. */
  Optional<ProfileDescription.Wavelengths> wavelengths(int channels) {
    return Optional.ofNullable(description)
        .filter(own -> hasNames() || own.dataSpace().startsWith("nc"))
        .flatMap(ProfileDescription::spectralRange)
        .filter(range -> range.bands() == channels);
  }

  /** Returns the headers of the values that it gives. */
  List<String> headers(ColorSpace space) {
    int count = space.channels();
    ProfileDescription.Wavelengths range = wavelengths(count).orElse(null);
    if (count < 2 || range == null) {
      return Spellings.written(space);
    }
    double width = (range.endNm() - range.startNm()) / (count - 1);
    return IntStream.range(0, count)
        .mapToObj(i -> "SPECTRAL_NM" + Columns.nm(range.startNm() + i * width))
        .toList();
  }
}
