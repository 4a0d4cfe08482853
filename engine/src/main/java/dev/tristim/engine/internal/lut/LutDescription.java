package dev.tristim.engine.internal.lut;

import dev.tristim.engine.FileFormat;
import dev.tristim.engine.Intent;
import dev.tristim.engine.ProfileDescription;
import dev.tristim.engine.TransformType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a LUT file says about itself. It is described as the RGB device link that it acts as. */
public final class LutDescription implements ProfileDescription {
  private static final int MAX_TEXT = 1 << 16;

  /** At three bytes of UTF-8 each, this keeps a reply well under gRPC's default limit. */
  private static final int MAX_CHARACTERS = 1 << 19;

  private static final int COST_OF_A_FIELD = 16;

  private record TextField(String name, String text) implements Field {
    @Override
    public List<Double> numbers() {
      return List.of();
    }

    @Override
    public ByteBuffer data() {
      return ByteBuffer.allocate(0).asReadOnlyBuffer();
    }
  }

  private record NodeTag(
      String name, String type, String summary, List<Field> fields, boolean truncated)
      implements Tag {
    @Override
    public String signature() {
      return "";
    }

    @Override
    public int size() {
      return 0;
    }

    @Override
    public List<Tag> children() {
      return List.of();
    }
  }

  private final LutFile file;
  private final String description;
  private final List<Field> header;
  private final List<Tag> tags = new ArrayList<>();
  private int charactersLeft = MAX_CHARACTERS;
  private int cuts;

  public LutDescription(LutFile file) {
    this.file = file;
    description = kept(file.description());
    header = fields(file.metadata());
    for (LutFile.Node node : file.nodes()) {
      int cutsBefore = cuts;
      List<Field> fields = fields(node.fields());
      tags.add(
          new NodeTag(
              "node " + (tags.size() + 1),
              node.type(),
              node.type() + " at line " + node.line(),
              fields,
              cuts > cutsBefore));
    }
  }

  private List<Field> fields(Map<String, String> values) {
    List<Field> fields = new ArrayList<>();
    values.forEach(
        (name, text) -> {
          if (charactersLeft > 0) {
            fields.add(new TextField(kept(name), kept(text)));
            charactersLeft -= COST_OF_A_FIELD;
          } else {
            cuts++;
          }
        });
    return List.copyOf(fields);
  }

  private String kept(String text) {
    int length = Math.min(text.length(), MAX_TEXT);
    if (length < text.length()) {
      cuts++;
      length -= Character.isHighSurrogate(text.charAt(length - 1)) ? 1 : 0;
    }
    charactersLeft -= length;
    return text.substring(0, length);
  }

  @Override
  public List<String> omissions() {
    return cuts == 0
        ? List.of()
        : List.of(cuts + " fields were cut or left out to keep the description small");
  }

  @Override
  public String copyright() {
    return header.stream()
        .filter(field -> field.name().endsWith("Copyright"))
        .map(Field::text)
        .findFirst()
        .orElse("");
  }

  @Override
  public FileFormat format() {
    return file.format();
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<String> warnings() {
    return file.warnings();
  }

  @Override
  public String version() {
    return file.version();
  }

  @Override
  public List<Field> header() {
    return header;
  }

  @Override
  public List<Tag> tags() {
    return List.copyOf(tags);
  }

  @Override
  public String profileClass() {
    return "link";
  }

  @Override
  public String dataSpace() {
    return file.chain().input().name();
  }

  @Override
  public String connectionSpace() {
    return file.chain().output().name();
  }

  @Override
  public List<String> channelNames() {
    return List.of("R", "G", "B");
  }

  @Override
  public Set<Intent> forwardIntents() {
    return Collections.unmodifiableSet(EnumSet.allOf(Intent.class));
  }

  @Override
  public Set<Intent> reverseIntents() {
    return Set.of();
  }

  @Override
  public Set<TransformType> transformTypes() {
    return Set.of(TransformType.DEFAULT);
  }

  @Override
  public String iccProfileId() {
    return "";
  }

  @Override
  public String spectralSpace() {
    return "";
  }

  @Override
  public Optional<Wavelengths> spectralRange() {
    return Optional.empty();
  }

  @Override
  public Optional<Wavelengths> bispectralRange() {
    return Optional.empty();
  }

  @Override
  public List<String> multiplexChannelNames() {
    return List.of();
  }

  @Override
  public List<String> colorNames() {
    return List.of();
  }

  @Override
  public String subClass() {
    return "";
  }

  @Override
  public int flags() {
    return 0;
  }

  @Override
  public boolean embedsV5() {
    return false;
  }
}
