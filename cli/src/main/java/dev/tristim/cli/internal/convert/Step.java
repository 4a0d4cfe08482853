package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.ProfileArgument;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import java.io.IOException;

/** A file on the way from an image's values to the output's, as the server has accepted it. */
sealed interface Step permits DeviceProfile, Step.Lut, Step.DeviceLink, Step.Abstract {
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

  /** Resolves what was given for an option: a built-in's name, a file, or a server's name. */
  static Step ofOption(TristimClient client, String option, String value) {
    try {
      ProfileRef ref = ProfileArgument.resolve(value);
      ProfileInfo info = ProfileArgument.describe(client, ref);
      if (info.getFormat() != FileFormat.FILE_FORMAT_ICC) {
        return new Lut(ref, value);
      }
      return switch (info.getProfileClass()) {
        case "link" ->
            new DeviceLink(
                ref, value, space(info.getDataSpace()), space(info.getConnectionSpace()));
        case "abstract" -> new Abstract(ref, value);
        default -> DeviceProfile.of(client, ref, info, value);
      };
    } catch (IOException e) {
      throw new CommandException(option + " " + value + ": " + Failures.reason(e), e);
    } catch (CommandException e) {
      throw new CommandException(option + " " + value + ": " + e.getMessage(), e);
    }
  }

  /** The channels of a signature are in ICC.1 table 19 and ICC.2 7.2.8. */
  private static Space space(String signature) {
    if (signature.matches("[1-9A-F]CLR|nc\\p{XDigit}{4}")) {
      return new Space(signature, Integer.parseInt(signature.replaceAll("CLR|nc", ""), 16));
    }
    return new Space(signature, signature.equals("GRAY") ? 1 : signature.equals("CMYK") ? 4 : 3);
  }
}
