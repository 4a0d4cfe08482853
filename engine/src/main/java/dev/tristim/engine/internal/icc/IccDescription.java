package dev.tristim.engine.internal.icc;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.FileFormat;
import dev.tristim.engine.Intent;
import dev.tristim.engine.ProfileDescription;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.TextReader;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Warnings;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an ICC profile says about itself. */
public record IccDescription(IccProfile profile, TagSurvey survey) implements ProfileDescription {
  @Override
  public FileFormat format() {
    return FileFormat.ICC;
  }

  @Override
  public String description() {
    return profile.description();
  }

  @Override
  public String copyright() {
    return profile.text("cprt");
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(survey.slips().stream(), survey.repairs().stream()).toList();
  }

  @Override
  public String iccProfileId() {
    return profile.computedId();
  }

  @Override
  public String version() {
    return profile.header().version();
  }

  @Override
  public String profileClass() {
    return profile.header().profileClass().label();
  }

  @Override
  public String dataSpace() {
    return profile.header().dataSpace().name();
  }

  @Override
  public String connectionSpace() {
    return profile.header().connectionSpace().name();
  }

  @Override
  public List<String> channelNames() {
    Space space = profile.header().dataSpace();
    return profile
        .tags()
        .readIfSound("clrt", IccDescription::colorantNames)
        .filter(names -> names.size() == space.channels())
        .orElseGet(() -> Spaces.channelNames(space));
  }

  static List<String> colorantNames(Block tag) {
    tag.expectType("clrt");
    long count = tag.u32(8);
    tag.require(12, 38 * count, "a table of " + count + " colorants");
    return IntStream.range(0, (int) count)
        .mapToObj(i -> TextReader.eightBit(tag.bytes(12 + 38L * i, 32)))
        .toList();
  }

  @Override
  public Set<Intent> forwardIntents() {
    return intents(Direction.FORWARD);
  }

  @Override
  public Set<Intent> reverseIntents() {
    return intents(Direction.REVERSE);
  }

  private Set<Intent> intents(Direction direction) {
    TagChoice choice = new TagChoice(profile, false, new Warnings());
    List<String> present = choice.presentTags(direction);
    Set<Intent> intents = EnumSet.noneOf(Intent.class);
    for (Intent intent : Intent.values()) {
      if (present.isEmpty()
          || choice.ownTags(direction, intent).stream().anyMatch(present::contains)) {
        try {
          choice.lower(direction, intent);
          intents.add(intent);
        } catch (ColorException e) {
          // The tags are absent, or broken and named in the warnings.
        }
      }
    }
    return Collections.unmodifiableSet(intents);
  }

  @Override
  public List<Tag> tags() {
    return survey.outlines();
  }
}
