package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.InkOrder;
import dev.tristim.cli.internal.image.Metadata;
import dev.tristim.cli.internal.image.PhotoshopResource;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.Tagging;
import dev.tristim.cli.internal.image.Xmp;
import dev.tristim.cli.internal.image.jpeg.JpegWriter;
import dev.tristim.engine.ColorException;
import dev.tristim.engine.Profile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides which of an input's metadata goes into the output, and tells the user of the rest. */
record KeptMetadata(Path input, ImageHeader in, ImageFormat format, Terminal terminal) {
  /** Returns the output's header with what it can hold of the metadata that stays true. */
  ImageHeader addTo(ImageHeader out) {
    List<String> leftOut = new ArrayList<>(in.metadata().unread());
    if (format == ImageFormat.PNG && has(resource -> resource.id() == PhotoshopResource.IPTC)) {
      leftOut.add("IPTC data");
    }
    if (format == ImageFormat.PNG && has(PhotoshopResource::isPath)) {
      terminal.warning(input + ": PNG cannot hold its paths, so any clipping path is lost");
    }
    if (!leftOut.isEmpty()) {
      terminal.note(input + ": left out: " + String.join("; ", leftOut));
    }
    boolean extras = out.layout().extraChannels() > 0;
    if (extras) {
      boolean named = has(PhotoshopResource::describesChannels) || !spotNames().isEmpty();
      terminal.note(
          input
              + ": extra channels are copied unconverted"
              + (named ? "" : "; the file does not name them"));
    }
    int beforeAlpha = extras && out.layout().hasAlpha() ? in.metadata().channelsBeforeAlpha() : 0;
    return out.with(new Metadata(xmp(), resources(), inkNames(out), beforeAlpha, List.of()));
  }

  private boolean has(Predicate<PhotoshopResource> kind) {
    return in.metadata().resources().stream().anyMatch(kind);
  }

  /** The others, such as thumbnails and transfer curves, are about the old colours. */
  private List<PhotoshopResource> resources() {
    boolean sameChannels =
        format == ImageFormat.TIFF && (in.layout().hasAlpha() || in.layout().extraChannels() > 0);
    return in.metadata().resources().stream()
        .filter(one -> one.isPath() || one.isCredit() || (sameChannels && one.describesChannels()))
        .toList();
  }

  private byte @Nullable [] xmp() {
    byte[] stored = in.metadata().xmp();
    if (stored == null || stored.length == 0) {
      return null;
    }
    byte[] packet = Xmp.afterConversion(stored).orElse(null);
    if (packet == null) {
      terminal.warning(input + ": its XMP data is damaged, and is left out");
    } else if (format == ImageFormat.JPEG && packet.length > JpegWriter.MAX_XMP_BYTES) {
      terminal.warning(input + ": its XMP data is too long for JPEG, and is left out");
      return null;
    }
    return packet;
  }

  private List<String> spotNames() {
    return in.metadata().inkNames().stream().skip(in.layout().space().channels()).toList();
  }

  private List<String> inkNames(ImageHeader out) {
    Space space = out.layout().space();
    List<String> spots = out.layout().extraChannels() > 0 ? spotNames() : List.of();
    List<String> names = new ArrayList<>();
    if (space.equals(Space.CMYK)) {
      names.addAll(spots.isEmpty() ? List.of() : InkOrder.PROCESS);
    } else if (space.isInk() && out.tagging() instanceof Tagging.Embedded embedded) {
      names.addAll(channelNames(embedded.profile()));
    }
    if (!names.isEmpty()) {
      names.addAll(spots);
    } else if (!spots.isEmpty()) {
      terminal.warning(
          input
              + ": "
              + space
              + " TIFF cannot name inks, so these names are lost: "
              + String.join(", ", spots));
    }
    return names;
  }

  private static List<String> channelNames(byte[] profile) {
    try {
      return Profile.parse(profile).describe().channelNames();
    } catch (ColorException e) {
      return List.of(); // A newer server can accept a profile that this program cannot read.
    }
  }
}
