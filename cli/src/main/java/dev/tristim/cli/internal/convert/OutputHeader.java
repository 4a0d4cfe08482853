package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.Tagging;
import dev.tristim.cli.internal.route.DeviceProfile;

/** Decides what the output holds, and tells the user what it cannot. */
final class OutputHeader {
  private OutputHeader() {}

  static ImageHeader of(
      ImageHeader in, Recipe recipe, Job job, ImageFormat format, Terminal terminal) {
    String cannotHold = job.output() + ": " + format + " cannot hold ";
    String advice = job.inFolder() ? "; write a TIFF, with --format tif" : "; write a TIFF";
    Space space = recipe.outputSpace();
    Integer depth = recipe.request().depth();
    if (depth != null && depth > format.maxDepth()) {
      throw new CommandException(cannotHold + depth + " bits" + advice);
    } else if (!format.holds(space)) {
      throw new CommandException(
          cannotHold + space + " pixels" + (ImageFormat.TIFF.holds(space) ? advice : ""));
    }
    int bits = depth != null ? depth : Math.min(in.layout().depth(), format.maxDepth());
    Layout layout = format.nearest(in.layout(), space, bits);
    if (layout.extraChannels() < in.layout().extraChannels()) {
      terminal.warning(cannotHold + "extra channels such as spot plates, so they are left out");
    }
    ImageHeader out =
        new ImageHeader(
            in.width(), in.height(), layout, tagging(recipe, job, terminal), in.placement());
    return new KeptMetadata(job.input(), in, format, terminal).addTo(out);
  }

  private static Tagging tagging(Recipe recipe, Job job, Terminal terminal) {
    DeviceProfile destination = recipe.destination();
    if (destination != null) {
      return new Tagging.Embedded(destination.bytes());
    }
    terminal.warning(
        "%s: a device link gives no profile to embed; to tag the result, use --via %s --to PROFILE"
            .formatted(job.output(), recipe.request().to()));
    return new Tagging.Untagged();
  }
}
