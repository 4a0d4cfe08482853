package dev.tristim.engine.internal.icc.tag;

import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A tagStructType (ICC.2 10.2.24). */
public final class Struct {
  private final String identifier;
  private final Map<String, Block> members = new LinkedHashMap<>();

  public Struct(Block tag) {
    tag.expectType("tstr");
    identifier = tag.signature(8);
    long count = tag.u32(12);
    tag.require(16, 12 * count, "a list of " + count + " members");
    for (int at = 16; at < 16 + 12 * count; at += 12) {
      if (tag.u32(at + 4) != 0 && tag.u32(at + 8) != 0) {
        members.putIfAbsent(tag.signature(at), tag.positioned(at + 4));
      }
    }
  }

  public String identifier() {
    return identifier;
  }

  public List<String> signatures() {
    return List.copyOf(members.keySet());
  }

  public boolean has(String signature) {
    return members.containsKey(signature);
  }

  /** Decodes a member, and names it in any error. */
  public <T> T read(String signature, Function<Block, T> reader) {
    Block member = members.get(signature);
    if (member == null) {
      throw Errors.invalid("member %s is missing", Text.quote(signature));
    }
    return Errors.in("member " + Text.quote(signature), () -> reader.apply(member));
  }

  public <T> Optional<T> readIfPresent(String signature, Function<Block, T> reader) {
    return has(signature) ? Optional.of(read(signature, reader)) : Optional.empty();
  }
}
