package dev.tristim.cli.internal.colors;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.ProfileArgument;
import dev.tristim.cli.internal.colors.sheet.Columns;
import dev.tristim.cli.internal.colors.sheet.Conditions;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Observer;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.SpectralSpace;
import java.io.IOException;

/** A profile of the link, and what the server makes of it. */
record Step(ProfileRef ref, ProfileInfo info) {
  /** Tries the step alone, so that an error names its file. */
  static Step resolve(TristimClient client, String argument) {
    try {
      ProfileRef ref = ProfileArgument.resolve(argument);
      return new Step(ref, ProfileArgument.describe(client, ref));
    } catch (IOException | CommandException e) {
      String reason = e instanceof IOException io ? Failures.reason(io) : e.getMessage();
      throw new CommandException(argument + ": " + reason, e);
    }
  }

  /** Returns a step for raw spectra. */
  static Step of(Columns.Bands bands, Conditions conditions) {
    SpectralSpace.Builder space =
        space(conditions)
            .setStartNm((float) bands.startNm())
            .setEndNm((float) bands.endNm())
            .setBands(bands.group().columns().size());
    return new Step(Profiles.spectral(space.build()), ProfileInfo.getDefaultInstance());
  }

  static SpectralSpace.Builder space(Conditions conditions) {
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
    return ref.getName().equals("lab") || ref.getName().equals("xyz");
  }

  /** Returns whether its values are spectra. */
  boolean takesSpectra(int channels) {
    return info.getDataSpace().startsWith("nc") && info.getSpectralRange().getBands() == channels;
  }
}
