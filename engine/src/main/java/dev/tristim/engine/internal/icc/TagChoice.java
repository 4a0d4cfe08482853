package dev.tristim.engine.internal.icc;

import dev.tristim.engine.Intent;
import dev.tristim.engine.internal.icc.element.ElementContext;
import dev.tristim.engine.internal.icc.element.ElementReader;
import dev.tristim.engine.internal.icc.element.UnknownElementException;
import dev.tristim.engine.internal.icc.tag.LutReader;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import dev.tristim.engine.internal.support.Warnings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks and lowers the tags that serve a direction and an intent (ICC.1 8.10). */
public final class TagChoice {
  private final IccProfile profile;
  private final boolean extendedRange;
  private final Warnings warnings;
  private final Map<String, Optional<Chain>> chainsByTag = new HashMap<>();

  public TagChoice(IccProfile profile, boolean extendedRange, Warnings warnings) {
    this.profile = profile;
    this.extendedRange = extendedRange;
    this.warnings = warnings;
  }

  public IccProfile profile() {
    return profile;
  }

  /** Returns whether the profile has a matrix and curves, or a grey curve. */
  public boolean hasShaper() {
    return ShaperModel.isPresent(profile);
  }

  /** Returns whether the profile has a table of its own for the intent. */
  public boolean hasTable(Direction direction, Intent intent) {
    return profile.tags().has(direction.lutTag(intent));
  }

  /** Returns whether {@link #lower} has any tag to choose from. */
  public boolean runs(Direction direction) {
    return hasShaper() || !presentTags(direction).isEmpty();
  }

  public Lowered lower(Direction direction, Intent intent) {
    if (profile.header().profileClass() == ProfileClass.NAMED) {
      throw Errors.invalid("a named-colour profile holds no transform for pixels");
    }
    for (String signature : ownTags(direction, intent)) {
      Optional<Lowered> lowered = lowerTag(direction, signature);
      if (lowered.isPresent()) {
        return lowered.get();
      }
    }
    return fallBack(direction, intent);
  }

  /** Returns the tags that are meant for the intent, best first. */
  List<String> ownTags(Direction direction, Intent intent) {
    List<String> own =
        new ArrayList<>(List.of(direction.floatTag(intent), direction.lutTag(intent)));
    if (profile.header().profileClass().isOneWay()) {
      // Its one transform was made for the intent in its header, whatever is asked for now.
      own.addAll(List.of(direction.floatTag(0), direction.lutTag(0)));
    }
    return own;
  }

  private Lowered fallBack(Direction direction, Intent intent) {
    String missing =
        "there is no usable "
            + direction.lutTag(intent)
            + " tag for "
            + intent.name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + " intent; ";
    List<String> present = presentTags(direction);
    if (hasShaper() && !present.contains(direction.lutTag(0))) {
      if (!present.isEmpty()) {
        warnings.add(missing + "the tone curves are used instead");
      }
      return new Lowered(new ShaperModel(profile, extendedRange, warnings).lower(direction), false);
    }
    for (String signature : present) {
      Optional<Lowered> lowered = lowerTag(direction, signature);
      if (lowered.isPresent()) {
        warnings.add(missing + signature + " is used instead");
        return lowered.get();
      }
    }
    throw Errors.invalid("%s", whyUnusable(direction));
  }

  private String whyUnusable(Direction direction) {
    Header header = profile.header();
    List<String> reasons =
        new ArrayList<>(List.of(TagTable.place(direction.lutTag(0)) + " is missing"));
    presentTags(direction)
        .forEach(tag -> reasons.add(TagTable.place(tag) + " has an unknown processing element"));
    List<String> absent =
        ShaperModel.tags(header).stream()
            .filter(tag -> !profile.tags().has(tag))
            .map(Text::quote)
            .toList();
    if (!absent.isEmpty()) {
      reasons.add("the tone curve model lacks " + String.join(", ", absent));
    }
    return "it has no transform from "
        + direction.input(header).name()
        + " to "
        + direction.output(header).name()
        + (direction == Direction.REVERSE ? ", so it cannot be a destination: " : ": ")
        + String.join(", and ", reasons);
  }

  /** Returns the direction's tags in the order in which they stand in for a missing one. */
  List<String> presentTags(Direction direction) {
    return Stream.concat(
            IntStream.range(0, 3).mapToObj(direction::lutTag),
            IntStream.range(0, 4).mapToObj(direction::floatTag))
        .filter(profile.tags()::has)
        .toList();
  }

  /** Returns nothing if the tag is absent or holds an unknown element. A broken tag is an error. */
  Optional<Lowered> lowerTag(Direction direction, String signature) {
    if (!profile.tags().has(signature)) {
      return Optional.empty();
    }
    return chainsByTag
        .computeIfAbsent(signature, _ -> decode(direction, signature))
        .map(chain -> new Lowered(chain, signature.endsWith("3")));
  }

  private Optional<Chain> decode(Direction direction, String signature) {
    Space input = direction.input(profile.header());
    Space output = direction.output(profile.header());
    Warnings inTag = warnings.in(TagTable.place(signature));
    try {
      return Optional.of(
          profile
              .tags()
              .read(
                  signature,
                  tag ->
                      tag.signature(0).equals("mpet")
                          ? ElementReader.read(
                              tag,
                              input,
                              output,
                              new ElementContext(
                                  profile.header().rules() == 5, Map.of(), profile::viewing, inTag))
                          : LutReader.read(tag, input, output, inTag)));
    } catch (UnknownElementException e) {
      inTag.add(e.getMessage() + ", so the tag is not used");
      return Optional.empty();
    }
  }
}
