package dev.tristim.engine.internal.icc;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import dev.tristim.engine.internal.support.Warnings;

/**
 * The first 128 bytes of a profile.
 *
 * @param version as stored, such as "4.3.0"
 * @param rules the major version whose rules apply: 2 or 4
 * @param connectionSpace the PCS, or the output space of a device link
 */
public record Header(
    String version, int rules, ProfileClass profileClass, Space dataSpace, Space connectionSpace) {
  public static final int SIZE = 128;

  static Header read(Block file, Warnings warnings) {
    int major = file.u8(8);
    String version = major + "." + (file.u8(9) >> 4) + "." + (file.u8(9) & 15);
    if (major == 5) {
      throw Errors.invalid("version %s is iccMAX, which is not supported", version);
    }
    int rules = major < 4 ? 2 : 4;
    if (major != rules) {
      warnings.add(
          "there is no ICC version " + version + "; the profile is read as version " + rules);
    }
    if (file.u32(64) > 3) {
      warnings.add(
          "the header's rendering intent " + file.u32(64) + " is not defined, and is ignored");
    }
    ProfileClass profileClass = profileClass(file.signature(12), warnings);
    Space dataSpace = Spaces.of(file.signature(16));
    Space connectionSpace = Spaces.of(file.signature(20));
    if (profileClass != ProfileClass.LINK && !connectionSpace.isColorimetric()) {
      throw Errors.invalid("the connection space is %s, not XYZ or Lab", connectionSpace.name());
    }
    if (profileClass == ProfileClass.ABSTRACT && !dataSpace.isColorimetric()) {
      throw Errors.invalid("an abstract profile takes XYZ or Lab, not %s", dataSpace.name());
    }
    return new Header(version, rules, profileClass, dataSpace, connectionSpace);
  }

  private static ProfileClass profileClass(String signature, Warnings warnings) {
    if (signature.isBlank() || signature.equals("\0\0\0\0")) {
      warnings.add("the header gives no profile class; the profile is read as a colour space");
      return ProfileClass.COLOR_SPACE;
    }
    return ProfileClass.of(signature)
        .orElseThrow(() -> Errors.invalid("profile class %s is unknown", Text.quote(signature)));
  }
}
