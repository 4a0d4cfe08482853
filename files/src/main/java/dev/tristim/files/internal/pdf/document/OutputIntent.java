package dev.tristim.files.internal.pdf.document;

import dev.tristim.job.route.DeviceProfile;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/**
 * The press or the screen that a document was made for (14.11.5).
 *
 * @param profile null if there is none, or it is unusable
 */
public record OutputIntent(COSDictionary entries, @Nullable DeviceProfile profile) {
  private static final int LONGEST_NAME = 200;

  /** Returns the name of the profile, or else of the printing condition. */
  public String name() {
    String name =
        profile != null
            ? profile.name()
            : Stream.of(COSName.OUTPUT_CONDITION_IDENTIFIER, COSName.INFO, COSName.OUTPUT_CONDITION)
                .map(key -> entries.getString(key, ""))
                .filter(text -> !text.isBlank() && !text.equals("Custom"))
                .findFirst()
                .orElse("unnamed");
    return name.substring(0, Math.min(name.length(), LONGEST_NAME));
  }

  /** Returns whether a profile's name has that of this condition in it, as "Coated FOGRA39" has. */
  public boolean isNamedBy(DeviceProfile other) {
    return folded(other.name()).contains(folded(name()));
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
  }

  /** Returns what is equal for two intents that mean the same press. */
  String press() {
    return profile == null ? name() : profile.profile().id();
  }
}
