package dev.tristim.engine.internal.lut;

import dev.tristim.engine.FileFormat;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Stage;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A LUT file, read and lowered.
 *
 * @param version empty if the format has none
 * @param chain from RGB to RGB, with 1 as full scale on both sides
 * @param metadata the file's own fields, in its order
 * @param warnings with any text from the file escaped
 */
public record LutFile(
    FileFormat format,
    String version,
    String description,
    Chain chain,
    Map<String, String> metadata,
    List<Node> nodes,
    List<String> warnings) {
  public long retainedBytes() {
    long text =
        Stream.concat(Stream.of(metadata), nodes.stream().map(Node::fields))
            .flatMap(fields -> fields.entrySet().stream())
            .mapToLong(field -> 128 + 2L * (field.getKey().length() + field.getValue().length()))
            .sum();
    return text + chain.stages().stream().mapToLong(Stage::retainedBytes).sum();
  }

  /** One operation of the file, for people to read. */
  public record Node(String type, int line, Map<String, String> fields) {}
}
