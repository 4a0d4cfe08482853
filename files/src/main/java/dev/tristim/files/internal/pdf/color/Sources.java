package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.job.Messages;
import dev.tristim.job.route.DeviceProfile;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides which profile describes a space's values, and tells the user of any assumption. */
final class Sources {
  /** What viewers take DeviceCMYK for. */
  private static final String USUAL_PRESS = "swop2006";

  private final ColorRules rules;
  private final Links links;
  private final Notices notices;
  private final Map<String, DeviceProfile> builtIns = new HashMap<>();

  Sources(ColorRules rules, Links links, Notices notices) {
    this.links = links;
    this.rules = rules;
    this.notices = notices;
  }

  /** Returns whether two profiles differ in no more than the flags and the ID in their headers. */
  static boolean same(DeviceProfile one, DeviceProfile other) {
    String id = one.description().iccProfileId();
    return one.profile().equals(other.profile())
        || (!id.isEmpty() && id.equals(other.description().iccProfileId()));
  }

  DeviceProfile builtIn(String name) {
    return builtIns.computeIfAbsent(name, DeviceProfile::builtIn);
  }

  /** Takes a {@link DeviceSpace} or a {@link ProfileSpace}. */
  ProfileSpace of(StatedSpace space) {
    DeviceProfile from = rules.from();
    if (from != null && from.space().equals(space.model())) {
      return ProfileSpace.of(space.stated(), space.label(), from);
    }
    return space instanceof ProfileSpace described
        ? described
        : ProfileSpace.of(space.stated(), space.label(), meaning((DeviceSpace) space));
  }

  /** Returns whether the job says what DeviceGray is. */
  boolean describesGray() {
    return rules.assumed().containsKey(ColorSpace.GRAY)
        || (rules.from() != null && rules.from().space().equals(ColorSpace.GRAY));
  }

  private DeviceProfile meaning(DeviceSpace space) {
    DeviceProfile assumed = rules.assumed().get(space.model());
    DeviceProfile intent = rules.outputIntent();
    // An output intent is the file's own word, as an embedded profile is. But for RGB and grey it
    // is most often there to satisfy PDF/A, so the user's word comes first.
    if (intent != null
        && intent.space().equals(space.model())
        && (assumed == null || space.isDeviceCmyk())
        && isUsable(intent)) {
      boolean overrules = assumed != null && !same(assumed, intent);
      return taken(
          FileCode.SOURCE_STATED,
          space,
          intent,
          "going by the file's output intent" + (overrules ? "; --from overrides that" : ""));
    }
    String flag = "--assume-" + space.model().name().toLowerCase(Locale.ROOT);
    if (assumed != null) {
      return taken(FileCode.SOURCE_ASSUMED, space, assumed, "going by " + flag);
    }
    return switch (space) {
      case GRAY -> builtIn("gray");
      case RGB -> taken(FileCode.SOURCE_ASSUMED, space, builtIn("srgb"), "with no " + flag);
      case CMYK ->
          pressOnTheWay()
              .orElseGet(
                  () ->
                      taken(
                          FileCode.SOURCE_DOUBTFUL,
                          space,
                          builtIn(USUAL_PRESS),
                          "so colours may be wrong without " + flag));
    };
  }

  /** A broken table shows only when a link needs it. */
  private boolean isUsable(DeviceProfile intent) {
    try {
      if (!same(intent, rules.destination())) {
        links.toLab(intent, Intent.RELATIVE_COLORIMETRIC, new float[intent.space().channels()]);
      }
      return true;
    } catch (PdfException e) {
      notices.accept(
          FileCode.SOURCE_UNUSABLE.of(
              "the profile of the output intent cannot be used (" + e.getMessage() + ")"));
      return false;
    }
  }

  /** Inks that name no press are meant for the first that they meet. */
  private Optional<DeviceProfile> pressOnTheWay() {
    return Stream.concat(rules.via().stream(), Stream.of(rules.destination()))
        .flatMap(step -> step instanceof DeviceProfile device ? Stream.of(device) : Stream.empty())
        .filter(device -> device.space().equals(ColorSpace.CMYK))
        .findFirst();
  }

  private DeviceProfile taken(FileCode code, DeviceSpace space, DeviceProfile as, String reason) {
    notices.accept(
        code.of(
            "%s is taken as %s, %s".formatted(space.label(), Messages.quote(as.name()), reason)));
    return as;
  }
}
