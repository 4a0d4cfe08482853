package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.Struct;
import dev.tristim.engine.internal.icc.tag.TagArray;
import dev.tristim.engine.internal.icc.tag.TextReader;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Errors;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the tags that name channels. */
public final class ChannelNames {
  private static final int MAX_MEMBERS = 64;

  private ChannelNames() {}

  /** Returns the names in a colorantTableType. */
  public static List<String> ofColorantTable(Block tag) {
    tag.expectType("clrt");
    long count = tag.u32(8);
    tag.require(12, 38 * count, "a table of " + count + " colorants");
    Errors.checkLimit(count, Space.MAX_CHANNELS, "colorants");
    return IntStream.range(0, (int) count)
        .mapToObj(i -> TextReader.eightBit(tag.bytes(12 + 38L * i, 32)))
        .toList();
  }

  /** Returns the names in an array of texts, or of colorantInfoStructures. */
  public static List<String> ofArray(Block tag) {
    TagArray array = new TagArray(tag);
    Errors.checkLimit(array.size(), Space.MAX_CHANNELS, "channels");
    return IntStream.range(0, array.size())
        .mapToObj(i -> array.read(i, ChannelNames::name).orElse(""))
        .toList();
  }

  private static String name(Block element) {
    if (!element.signature(0).equals("tstr")) {
      return TextReader.read(element);
    }
    // Elements may share one long list of members.
    Errors.checkLimit(element.u32(12), MAX_MEMBERS, "members of a colorant");
    return new Struct(element).read("name", TextReader::read);
  }
}
