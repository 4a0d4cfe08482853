package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.Optional;

/** Shows the tag types that hold other tags: structures, arrays and an embedded profile. */
final class Containers {
  private static final int HEADER_SIZE = 128;

  private Containers() {}

  static void struct(Block tag, Node node) {
    String kind = tag.signature(8);
    node.text("structure", HeaderFields.signature(tag, 8));
    node.summary(() -> Structures.name(kind));
    members(tag, 12, kind, node);
    node.summaryOf("name")
        .or(() -> node.summaryOf("pdsc"))
        .ifPresent(name -> node.summary(() -> Structures.name(kind) + ": " + name));
  }

  static void array(Block tag, Node node) {
    long count = tag.u32(12);
    tag.require(16, 8 * count, "a list of " + count + " elements");
    node.text("array", HeaderFields.signature(tag, 8));
    node.summary(() -> "array of " + count + (count == 1 ? " element" : " elements"));
    for (int i = 0; i < count; i++) {
      int position = 16 + 8 * i;
      String name = "element " + (i + 1);
      Node child = node.child("", name);
      if (!isEmpty(tag, position)) {
        Errors.runIn(name, () -> TagTree.decode(tag.positioned(position), child));
      }
    }
  }

  static void embeddedProfile(Block tag, Node node) {
    Block file = tag.from(8);
    file.require(0, HEADER_SIZE + 4, "the embedded profile's header");
    if (!file.signature(36).equals("acsp")) {
      throw Errors.invalid("it holds no ICC profile");
    }
    String outline = "profile of version " + HeaderFields.version(file);
    node.summary(() -> outline);
    HeaderFields.read(file, node);
    members(file, HEADER_SIZE, "", node);
    node.summaryOf("desc").ifPresent(name -> node.summary(() -> outline + ": " + name));
  }

  /** Reads a count, and then a signature and a position for each member. */
  private static void members(Block data, int countAt, String kind, Node node) {
    long count = data.u32(countAt);
    data.require(countAt + 4L, 12 * count, "a list of " + count + " members");
    for (int i = 0; i < count; i++) {
      int entry = countAt + 4 + 12 * i;
      String signature = data.signature(entry);
      Node child = node.child(signature, Structures.memberName(kind, signature));
      if (!isEmpty(data, entry + 4)) {
        Errors.runIn(
            "member " + Text.quote(signature),
            () -> member(data.positioned(entry + 4), kind, child));
      }
    }
  }

  private static void member(Block data, String kind, Node node) {
    boolean measurement = kind.equals("meas");
    // No tag type holds a spectralRange, so it stands bare or behind a type of the writer's choice.
    if (measurement && node.signature().equals("miwr") && data.size() <= 16) {
      String range = HeaderFields.range(node, "range", data, data.size() < 14 ? 0 : 8);
      node.summary(() -> range);
      return;
    }
    TagTree.decode(data, node);
    Optional<Codes> codes = measurement ? Structures.codes(node.signature()) : Optional.empty();
    Optional<Encoding> encoding = Encoding.ofArrayType(data.signature(0));
    if (codes.isPresent() && encoding.isPresent()) {
      long code = Math.max(0, (long) encoding.get().at(data, 8));
      String label = codes.get().show(node, "meaning", code);
      node.summary(() -> label);
    }
  }

  private static boolean isEmpty(Block data, int position) {
    return data.u32(position) == 0 || data.u32(position + 4) == 0;
  }
}
