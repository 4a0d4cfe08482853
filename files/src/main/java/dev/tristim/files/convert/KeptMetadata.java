package dev.tristim.files.convert;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Notice;
import dev.tristim.engine.PixelLayout;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.image.ChannelNames;
import dev.tristim.files.image.ExifData;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.Metadata;
import dev.tristim.files.image.PhotoshopResource;
import dev.tristim.files.internal.jpeg.JpegWriter;
import dev.tristim.files.internal.metadata.Captions;
import dev.tristim.files.internal.metadata.ExifFields;
import dev.tristim.files.internal.metadata.Traces;
import dev.tristim.files.internal.metadata.Xmp;
import dev.tristim.job.InkOrder;
import dev.tristim.job.route.DeviceProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides which of an input's metadata goes into the output, and tells the user of the rest. */
record KeptMetadata(
    String input,
    ImageHeader in,
    ImageFormat format,
    @Nullable DeviceProfile destination,
    boolean strip,
    Consumer<Notice> notices) {
  /** Returns the output's header with what it can hold of the metadata that stays true. */
  ImageHeader addTo(ImageHeader out) {
    List<String> leftOut = new ArrayList<>(in.metadata().unread());
    if (format == ImageFormat.PNG && has(resource -> resource.id() == PhotoshopResource.IPTC)) {
      leftOut.add("IPTC data other than title, author, caption and copyright");
    }
    if ((strip || format == ImageFormat.PNG) && has(PhotoshopResource::isPath)) {
      String cause = strip ? "--strip drops" : "PNG cannot hold";
      notices.accept(
          FileCode.CONTENT_LEFT_OUT.of(
              input + ": " + cause + " its paths, so any clipping path is lost"));
    }
    if (!strip && !leftOut.isEmpty()) {
      notices.accept(
          FileCode.METADATA_NOT_KEPT.of(input + ": left out: " + String.join("; ", leftOut)));
    }
    boolean extras = out.layout().format().extraChannels() > 0;
    if (extras) {
      boolean named = has(PhotoshopResource::describesChannels) || !spotNames().isEmpty();
      notices.accept(
          FileCode.CHANNELS_COPIED.of(
              input
                  + ": extra channels are copied unconverted"
                  + (named ? "" : "; the file does not name them")));
    }
    int beforeAlpha = extras && out.layout().hasAlpha() ? in.metadata().channelsBeforeAlpha() : 0;
    Metadata kept =
        new Metadata(strip ? null : xmp(), resources(out), inkNames(out), beforeAlpha, List.of());
    return out.with(strip ? kept : withCaptions(kept, out));
  }

  private Metadata withCaptions(Metadata kept, ImageHeader out) {
    Metadata captions =
        switch (format) {
          case PNG -> Captions.forPng(in.metadata());
          case JPEG -> Captions.forJpeg(in.metadata());
          case TIFF, PDF -> Captions.forTiff(in.metadata());
        };
    boolean srgb = destination != null && Traces.namesSrgb(destination.name());
    ExifData exif = ExifFields.complete(captions.exif(), out, srgb, format == ImageFormat.JPEG);
    ExifData held =
        format == ImageFormat.JPEG ? ExifFields.shortened(exif, JpegWriter.MAX_EXIF_BYTES) : exif;
    if (held.fields().count() < exif.fields().count()) {
      notices.accept(
          FileCode.METADATA_DAMAGED.of(
              input + ": its Exif data is too long for JPEG, so the longest fields are left out"));
    }
    return kept.with(held, captions.texts());
  }

  private boolean has(Predicate<PhotoshopResource> kind) {
    return in.metadata().resources().stream().anyMatch(kind);
  }

  /** The others, such as thumbnails and transfer curves, are about the old colours. */
  private List<PhotoshopResource> resources(ImageHeader out) {
    PixelLayout layout = out.layout();
    boolean channels = format == ImageFormat.TIFF && layout.channels() > layout.space().channels();
    boolean losesAlpha = in.layout().hasAlpha() && !layout.hasAlpha();
    int alpha = in.metadata().channelsBeforeAlpha();
    return in.metadata().resources().stream()
        .filter(
            one -> one.describesChannels() ? channels : !strip && (one.isPath() || one.isCredit()))
        .map(one -> losesAlpha && one.describesChannels() ? ChannelNames.without(alpha, one) : one)
        .toList();
  }

  private byte @Nullable [] xmp() {
    byte[] stored = in.metadata().xmp();
    if (stored == null || stored.length == 0) {
      return null;
    }
    byte[] packet = Xmp.afterConversion(stored).orElse(null);
    if (packet == null) {
      notices.accept(
          FileCode.METADATA_DAMAGED.of(input + ": its XMP data is damaged, and is left out"));
    } else if (format == ImageFormat.JPEG && packet.length > JpegWriter.MAX_XMP_BYTES) {
      notices.accept(
          FileCode.METADATA_DAMAGED.of(
              input + ": its XMP data is too long for JPEG, and is left out"));
      return null;
    }
    return packet;
  }

  private List<String> spotNames() {
    return in.metadata().inkNames().stream().skip(in.layout().space().channels()).toList();
  }

  private List<String> inkNames(ImageHeader out) {
    ColorSpace space = out.layout().space();
    List<String> spots = out.layout().format().extraChannels() > 0 ? spotNames() : List.of();
    List<String> names = new ArrayList<>();
    if (space.equals(ColorSpace.CMYK)) {
      names.addAll(spots.isEmpty() ? List.of() : InkOrder.PROCESS);
    } else if (space.isInk() && destination != null) {
      names.addAll(destination.channelNames());
    }
    if (!names.isEmpty()) {
      names.addAll(spots);
    } else if (!spots.isEmpty()) {
      notices.accept(
          FileCode.CONTENT_LEFT_OUT.of(
              input
                  + ": "
                  + space
                  + " TIFF cannot name inks, so these names are lost: "
                  + String.join(", ", spots)));
    }
    return names;
  }
}
