package dev.tristim.loadtest.peer;

import dev.tristim.engine.Alpha;
import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.loadtest.Available;
import dev.tristim.loadtest.internal.lcms.LcmsFormat;
import dev.tristim.loadtest.internal.lcms.LcmsTransform;
import dev.tristim.loadtest.internal.lcms.LittleCms;
import dev.tristim.loadtest.internal.lcms.LittleCms.Flag;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Little CMS at its most exact: every stage as written, with no table baked. */
final class Peer {
  final LittleCms lcms = Available.littleCms();

  /** Links the same files as we do, but with Little CMS's own Lab and XYZ profiles. */
  LcmsTransform link(Link link, PixelFormat input, PixelFormat output) {
    return link(
        link.steps().stream().map(step -> fileFor(step.profile())).toList(), link, input, output);
  }

  /** Links other files, with the options and spaces of our link. */
  LcmsTransform link(List<byte[]> files, Link link, PixelFormat input, PixelFormat output) {
    Transform ours = Transform.compile(link, input, output);
    Set<Flag> flags = EnumSet.of(Flag.NO_OPTIMIZE);
    if (link.blackPointCompensation()) {
      flags.add(Flag.BLACK_POINT_COMPENSATION);
    }
    if (input.alpha() != Alpha.NONE || input.extraChannels() > 0) {
      flags.add(Flag.COPY_ALPHA);
    }
    return lcms.link(
        files,
        link.intent(),
        LcmsFormat.inputOf(ours, input),
        LcmsFormat.outputOf(ours, output),
        flags);
  }

  byte[] convert(Link link, PixelFormat input, PixelFormat output, byte[] pixels) {
    try (LcmsTransform transform = link(link, input, output)) {
      return transform.apply(pixels);
    }
  }

  Colors convert(Link link, Colors colors) {
    return colors.with(convert(link, PixelFormat.FLOAT32, PixelFormat.FLOAT32, colors.bytes()));
  }

  Colors convert(List<byte[]> files, Link link, Colors colors) {
    try (LcmsTransform transform = link(files, link, PixelFormat.FLOAT32, PixelFormat.FLOAT32)) {
      return colors.with(transform.apply(colors.bytes()));
    }
  }

  private byte[] fileFor(Profile profile) {
    if (profile.equals(Profile.builtIn("lab"))) {
      return lcms.labProfile();
    }
    return profile.equals(Profile.builtIn("xyz")) ? lcms.xyzProfile() : profile.bytes();
  }
}
