package dev.tristim.cli.internal.route;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.ProfileArgument;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;

/** A file on the way from the input's values to the output's, as the server has accepted it. */
public sealed interface Step permits DeviceProfile, Step.Lut, Step.DeviceLink, Step.Abstract {
  ProfileRef ref();

  /** Returns what to call it in messages. */
  String name();

  /** Returns whether it works on values as they stand, whatever colours they mean. */
  default boolean takesValues() {
    return this instanceof Lut || this instanceof DeviceLink;
  }

  /** A CLF or .cube file, which does not say what its values mean. */
  record Lut(ProfileRef ref, String name) implements Step {}

  /** It names the spaces of its values, but not their colours. */
  record DeviceLink(ProfileRef ref, String name, Space input, Space output) implements Step {}

  /** It changes colours, and has no device. */
  record Abstract(ProfileRef ref, String name) implements Step {}

  /** Resolves an option that takes values in and gives values out, as --via does. */
  static Step ofOption(TristimClient client, String option, String value) {
    ProfileArgument argument = ProfileArgument.of(client, option, value);
    Step step = of(argument);
    try {
      return step instanceof DeviceProfile
          ? DeviceProfile.of(client, argument.ref(), argument.info(), value)
          : step;
    } catch (CommandException e) {
      throw new CommandException(option + " " + value + ": " + e.getMessage(), e);
    }
  }

  /** Takes a profile of any other class, such as named colours, to stand for a device. */
  static Step of(ProfileArgument argument) {
    ProfileRef ref = argument.ref();
    ProfileInfo info = argument.info();
    String name = argument.text();
    if (info.getFormat() != FileFormat.FILE_FORMAT_ICC) {
      return new Lut(ref, name);
    }
    return switch (info.getProfileClass()) {
      case "link" ->
          new DeviceLink(ref, name, space(info.getDataSpace()), space(info.getConnectionSpace()));
      case "abstract" -> new Abstract(ref, name);
      default -> DeviceProfile.unchecked(ref, info, name);
    };
  }

  /** Returns it, unless a link could not tell its own values from colours on their way into it. */
  default Step passable(String option) {
    if (this instanceof DeviceProfile profile && Route.isColorimetric(profile.space())) {
      throw new CommandException(
          "%s %s: a profile of %s values cannot be passed through"
              .formatted(option, name(), profile.space()));
    }
    return this;
  }

  /** The channels of a signature are in ICC.1 table 19 and ICC.2 7.2.8. */
  private static Space space(String signature) {
    if (signature.matches("[1-9A-F]CLR|nc\\p{XDigit}{4}")) {
      return new Space(signature, Integer.parseInt(signature.replaceAll("CLR|nc", ""), 16));
    }
    return new Space(signature, signature.equals("GRAY") ? 1 : signature.equals("CMYK") ? 4 : 3);
  }
}
