package dev.tristim.engine.internal.icc.write;

import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.Header;
import dev.tristim.engine.internal.icc.ProfileId;
import dev.tristim.engine.internal.icc.Signatures;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.step.ProfileClass;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Assembles a header and encoded tags into a profile. The same calls give the same bytes. */
public final class ProfileWriter {
  private final ProfileClass profileClass;
  private final String dataSpace;
  private final String connectionSpace;
  private final Map<String, byte[]> tags = new LinkedHashMap<>();
  private int version = 0x04400000;
  private boolean reservesId;
  private int flags;
  private int intent;
  private Space spectralSpace = Space.NONE;
  private int multiplexChannels;

  /** Starts a version 4.4 profile with the tags that its class requires beside the transforms. */
  public ProfileWriter(
      ProfileClass profileClass, String dataSpace, String connectionSpace, String description) {
    this.profileClass = profileClass;
    this.dataSpace = dataSpace;
    this.connectionSpace = connectionSpace;
    tag("desc", TagWriter.text(description));
    tag("cprt", TagWriter.text("No copyright, use freely"));
    if (profileClass != ProfileClass.LINK) {
      tag("wtpt", TagWriter.xyz(Xyz.D50));
    }
  }

  public ProfileWriter version(int major, int minor) {
    version = major << 24 | minor << 20;
    return this;
  }

  /** Makes this a version 2.4 profile, with that version's text types and with no ID. */
  public ProfileWriter version2(String description, String copyright) {
    reservesId = true;
    return version(2, 4)
        .tag("desc", TagWriter.description(description))
        .tag("cprt", TagWriter.ascii(copyright));
  }

  /** Returns the signature of a space of this many channels, or of none. */
  public static String channels(int count) {
    return count == 0 ? "\0\0\0\0" : "nc" + (char) (count >> 8) + (char) (count & 0xff);
  }

  public ProfileWriter flags(int flags) {
    this.flags = flags;
    return this;
  }

  /** Sets the header's rendering intent, by its number. */
  public ProfileWriter intent(int intent) {
    this.intent = intent;
    return this;
  }

  /** Makes this an iccMAX profile with a spectral connection space. */
  public ProfileWriter spectral(Space space) {
    spectralSpace = space;
    double[] ends = {space.range().start(), space.range().end()};
    if (Arrays.stream(ends)
        .anyMatch(end -> Float.float16ToFloat(Float.floatToFloat16((float) end)) != end)) {
      tag(Header.EXACT_RANGE_TAG, TagWriter.numbers(ends));
    }
    return version(5, 0);
  }

  /** Makes this an iccMAX profile with these multiplex channels. */
  public ProfileWriter multiplex(String... names) {
    multiplexChannels = names.length;
    return version(5, 0)
        .tag("mcta", TagWriter.array("utf8", Arrays.stream(names).map(TagWriter::utf8).toList()));
  }

  /** Adds or replaces a tag. */
  public ProfileWriter tag(String signature, byte[] content) {
    tags.put(signature, content);
    return this;
  }

  public ProfileWriter without(String signature) {
    tags.remove(signature);
    return this;
  }

  public byte[] toBytes() {
    BlockWriter table = new BlockWriter().u32(tags.size());
    BlockWriter data = new BlockWriter();
    int dataStart = Header.SIZE + 4 + 12 * tags.size();
    Map<ByteBuffer, Integer> offsetsByContent = new HashMap<>();
    tags.forEach(
        (signature, content) -> {
          int offset =
              offsetsByContent.computeIfAbsent(
                  ByteBuffer.wrap(content), _ -> dataStart + data.size());
          if (offset == dataStart + data.size()) {
            data.bytes(content).pad();
          }
          table.signature(signature).u32(offset, content.length);
        });
    byte[] file =
        header(dataStart + data.size()).bytes(table.toBytes()).bytes(data.toBytes()).toBytes();
    if (!reservesId) {
      ByteBuffer.wrap(file)
          .put(ProfileId.OFFSET, HexFormat.of().parseHex(ProfileId.compute(file, file.length)));
    }
    return file;
  }

  private BlockWriter header(int size) {
    BlockWriter header =
        new BlockWriter()
            .u32(size, 0, version)
            .signature(Signatures.of(profileClass))
            .signature(dataSpace)
            .signature(connectionSpace)
            // A fixed date, so that a profile's ID depends on its content alone.
            .u16(2026, 1, 1, 0, 0, 0)
            .signature("acsp")
            .u32(0, flags, 0, 0, 0, 0, intent)
            .s15Fixed16(Xyz.D50.toArray());
    header.bytes(new byte[100 - header.size()]);
    if (spectralSpace.exists()) {
      String kind =
          switch (spectralSpace.kind()) {
            case TRANSMITTANCE -> "ts";
            case EMISSION -> "es";
            case BISPECTRAL -> "bs";
            default -> "rs";
          };
      header.u8(kind.charAt(0), kind.charAt(1)).u16(spectralSpace.channels());
      spectralSpace.ranges().forEach(header::range);
    }
    header
        .bytes(new byte[116 - header.size()])
        .u32(multiplexChannels == 0 ? 0 : 0x6d630000 | multiplexChannels);
    return header.bytes(new byte[Header.SIZE - header.size()]);
  }
}
