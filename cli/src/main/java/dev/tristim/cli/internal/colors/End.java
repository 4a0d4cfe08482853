package dev.tristim.cli.internal.colors;

import dev.tristim.cli.internal.ProfileArgument;
import dev.tristim.cli.internal.colors.sheet.Columns;
import dev.tristim.cli.internal.colors.sheet.Conditions;
import dev.tristim.cli.internal.colors.sheet.Spellings;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.route.DeviceProfile;
import dev.tristim.cli.internal.route.Step;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Observer;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.SpectralRange;
import dev.tristim.v1.SpectralSpace;
import java.util.List;
import java.util.stream.IntStream;

/** The first or the last step, which unlike those between may hold names, spectra, Lab or XYZ. */
record End(Step step, ProfileInfo info) {
  private static final int MAX_INKS = 15;

  static End resolve(TristimClient client, String option, String value) {
    ProfileArgument argument = ProfileArgument.of(client, option, value);
    return new End(Step.of(argument), argument.info());
  }

  /** Returns a step for raw spectra. */
  static End of(Columns.Bands bands, Conditions conditions) {
    int count = bands.group().columns().size();
    ProfileRef ref =
        Profiles.spectral(
            lit(conditions)
                .setStartNm((float) bands.startNm())
                .setEndNm((float) bands.endNm())
                .setBands(count)
                .build());
    return new End(
        new DeviceProfile(ref, "", new Space("spectral", count), "the spectra", List.of()),
        ProfileInfo.getDefaultInstance());
  }

  static SpectralSpace.Builder lit(Conditions conditions) {
    return SpectralSpace.newBuilder()
        .setIlluminant(conditions.illuminant())
        .setObserver(
            conditions.observer() == 10 ? Observer.OBSERVER_CIE_1964 : Observer.OBSERVER_CIE_1931);
  }

  boolean hasNames() {
    return info.getProfileClass().equals("named");
  }

  /** Returns whether it is the built-in Lab or XYZ, which can be under any conditions. */
  boolean isColorimetry() {
    return step.ref().getName().equals("lab") || step.ref().getName().equals("xyz");
  }

  /** Returns the conditions of its Lab or XYZ. An iccMAX profile has its own. */
  Conditions conditions(Conditions asked) {
    if (isColorimetry()) {
      return asked;
    }
    return info.getVersion().startsWith("5") ? Conditions.UNSTATED : Conditions.STANDARD;
  }

  /** Returns a space of the API, but that of inks where iccMAX only counts a press's channels. */
  String space(String stated, int channels) {
    boolean inks =
        stated.startsWith("nc")
            && info.getProfileClass().equals("output")
            && channels > 1
            && channels <= MAX_INKS;
    return inks ? Space.inks(channels).name() : stated;
  }

  /** Returns whether its values are spectra. */
  boolean takesSpectra(int channels) {
    return info.getDataSpace().startsWith("nc") && info.getSpectralRange().getBands() == channels;
  }

  /** Returns the headers of the values that it gives. */
  List<String> headers(String space, int count) {
    boolean ownSpectra = hasNames() && info.getSpectralRange().getBands() == count;
    if (count < 2 || !(ownSpectra || takesSpectra(count))) {
      return Spellings.written(space, count);
    }
    SpectralRange range = info.getSpectralRange();
    double width = (double) (range.getEndNm() - range.getStartNm()) / (count - 1);
    return IntStream.range(0, count)
        .mapToObj(i -> "SPECTRAL_NM" + Columns.nm(range.getStartNm() + i * width))
        .toList();
  }
}
