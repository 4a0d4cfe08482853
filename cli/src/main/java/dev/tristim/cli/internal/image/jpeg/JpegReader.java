package dev.tristim.cli.internal.image.jpeg;

import dev.tristim.cli.internal.image.Exif;
import dev.tristim.cli.internal.image.ImageException;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.image.Memory;
import dev.tristim.cli.internal.image.Metadata;
import dev.tristim.cli.internal.image.PhotoshopResource;
import dev.tristim.cli.internal.image.Placement;
import dev.tristim.cli.internal.image.Resolution;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.StripReader;
import dev.tristim.cli.internal.image.Tagging;
import dev.tristim.cli.internal.image.Traces;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads grey, RGB, YCbCr, CMYK and YCCK JPEG. The whole image is decoded at once. */
public final class JpegReader implements StripReader {
  private final ImageHeader header;
  private final boolean lumaAndChroma;
  private final byte[] pixels;
  private int position;

  /** Opens a file. */
  public JpegReader(Path file, Consumer<String> warnings) throws IOException {
    JpegDecoder decoder = new JpegDecoder(new byte[0], Memory.read(file));
    List<Segment> segments = decoder.segments();
    Space space =
        switch (decoder.components()) {
          case 1 -> Space.GRAY;
          case 3 -> Space.RGB;
          case 4 -> Space.CMYK;
          default ->
              throw new ImageException(
                  "JPEG with " + decoder.components() + " components is not supported");
        };
    lumaAndChroma = ColorModel.isLumaAndChroma(decoder, warnings);
    if (space.equals(Space.CMYK) && ColorModel.adobe(decoder).isEmpty()) {
      warnings.accept(
          "this CMYK JPEG has no Adobe segment to say how inks are stored; they are taken as"
              + " inverted, as is usual, so check that the result is not a negative");
    }
    Exif exif =
        Segment.Kind.EXIF.in(segments).stream()
            .findFirst()
            .map(block -> Exif.read(block, warnings))
            .orElse(Exif.ABSENT);
    Metadata metadata = metadata(segments, exif, warnings);
    Tagging tagging =
        Traces.refine(ProfileSegments.join(segments), exif.tagging(), metadata, space);
    header =
        new ImageHeader(
            decoder.width(),
            decoder.height(),
            Layout.opaque(space, 8),
            tagging,
            placement(segments, exif, metadata),
            metadata);
    pixels = decoder.decode(warnings);
  }

  private static Optional<ByteBuffer> first(Segment.Kind kind, List<Segment> segments, int length) {
    return kind.in(segments).stream()
        .filter(body -> body.length >= length)
        .findFirst()
        .map(ByteBuffer::wrap);
  }

  private static Metadata metadata(List<Segment> segments, Exif exif, Consumer<String> warnings) {
    // A long block of resources runs on from one segment to the next.
    ByteArrayOutputStream resources = new ByteArrayOutputStream();
    Segment.Kind.PHOTOSHOP.in(segments).forEach(resources::writeBytes);
    List<String> unread = new ArrayList<>(exif.unread());
    if (!Segment.Kind.EXTENDED_XMP.in(segments).isEmpty()) {
      unread.add("extended XMP data");
    }
    if (!Segment.Kind.MORE_PICTURES.in(segments).isEmpty()) {
      unread.add("further pictures, such as a preview or an HDR gain map");
    }
    return new Metadata(
        Segment.Kind.XMP.in(segments).stream().findFirst().orElse(null),
        PhotoshopResource.readAll(resources.toByteArray(), warnings),
        List.of(),
        0,
        unread);
  }

  private static Placement placement(List<Segment> segments, Exif exif, Metadata metadata) {
    Resolution jfif = first(Segment.Kind.JFIF, segments, 7).map(JpegReader::density).orElse(null);
    Resolution stated = jfif != null && jfif.absolute() ? jfif : exif.placement().resolution();
    return exif.placement()
        .preferring(jfif)
        .preferring(photoshopResolution(metadata))
        .preferring(stated);
  }

  private static @Nullable Resolution density(ByteBuffer jfif) {
    int unit = jfif.get(2);
    double scale = unit == 2 ? Resolution.CENTIMETRES_PER_INCH : 1;
    return Resolution.of(jfif.getChar(3) * scale, jfif.getChar(5) * scale, unit != 0);
  }

  /** In CMYK files, which JFIF does not allow, this can be the only resolution. */
  private static @Nullable Resolution photoshopResolution(Metadata metadata) {
    for (PhotoshopResource resource : metadata.resources()) {
      if (resource.id() == PhotoshopResource.RESOLUTION && resource.data().length >= 16) {
        ByteBuffer fixed = ByteBuffer.wrap(resource.data());
        return Resolution.of(fixed.getInt(0) / 65536.0, fixed.getInt(8) / 65536.0, true);
      }
    }
    return null;
  }

  @Override
  public ImageHeader header() {
    return header;
  }

  @Override
  public byte[] read(int rows) {
    byte[] strip = Arrays.copyOfRange(pixels, position, position + rows * header.bytesPerRow());
    position += strip.length;
    if (lumaAndChroma) {
      YCbCr.toRgb(strip, header.layout().channels());
    }
    if (header.layout().space().equals(Space.CMYK)) {
      // Adobe stores inks inverted. YCCK inverts C, M and Y once more, which leaves only K.
      int step = lumaAndChroma ? 4 : 1;
      for (int i = step - 1; i < strip.length; i += step) {
        strip[i] = (byte) ~strip[i];
      }
    }
    return strip;
  }

  @Override
  public void close() {}
}
