package dev.tristim.engine.internal.icc;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.ProfileDescription;
import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.curve.Curve;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.TextReader;
import dev.tristim.engine.internal.icc.tag.ToneCurve;
import dev.tristim.engine.internal.stage.Curves;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.support.Text;
import dev.tristim.engine.internal.support.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Reads every tag of a known kind once, to outline it and to find those that are broken. */
public final class TagSurvey {
  private static final int MAX_SUMMARY = 4096;

  private record TagOutline(String signature, String type, int size, String summary)
      implements ProfileDescription.Tag {}

  private final IccProfile profile;
  private final Warnings slips = new Warnings();
  private final Warnings repairs = new Warnings();
  private final List<ProfileDescription.Tag> outlines = new ArrayList<>();

  /**
   * Surveys a profile. Wide gamuts may have negative colorants by design, as the built-in ones do.
   */
  public TagSurvey(IccProfile profile, Predicate<IccProfile> negativeByDesign) {
    this.profile = profile;
    profile.warnings().forEach(slips::add);
    for (String signature : profile.tags().signatures()) {
      outlines.add(outline(signature));
    }
    if (!profile.tags().has("wtpt")
        && profile.header().connectionSpace().isColorimetric()
        && profile.header().profileClass() != ProfileClass.LINK) {
      slips.add("there is no media white point (tag 'wtpt'); D50 is assumed");
    }
    List<String> negative =
        ShaperModel.COLORANTS.stream()
            .flatMap(signature -> negativeColorant(signature).stream())
            .toList();
    if (!negative.isEmpty() && !negativeByDesign.test(profile)) {
      negative.forEach(slips::add);
    }
  }

  /** Returns what is wrong with the file, whichever tags a link uses. */
  public List<String> slips() {
    return slips.toList();
  }

  /** Returns the repairs and fallbacks that a link makes if it uses the tag concerned. */
  List<String> repairs() {
    return repairs.toList();
  }

  List<ProfileDescription.Tag> outlines() {
    return List.copyOf(outlines);
  }

  public long retainedBytes() {
    return 1024 + outlines.stream().mapToLong(tag -> 256 + 2L * tag.summary().length()).sum();
  }

  private Optional<String> negativeColorant(String signature) {
    return profile
        .tags()
        .readIfSound(signature, tag -> tag.xyz(8).toArray())
        .filter(xyz -> Arrays.stream(xyz).anyMatch(value -> value < 0))
        .map(
            xyz ->
                TagTable.place(signature)
                    + ": the colorant "
                    + Text.numbers(xyz)
                    + " has a negative value, which is used as it stands");
  }

  private TagOutline outline(String signature) {
    String type = profile.tags().readIfSound(signature, tag -> tag.signature(0)).orElse("");
    int size = profile.tags().readIfSound(signature, Block::size).orElse(0);
    String summary;
    try {
      summary = summarize(signature);
    } catch (ColorException e) {
      slips.add(e.getMessage() + "; links that do not need this tag still work");
      summary = "broken";
    }
    return new TagOutline(
        signature,
        type,
        size,
        summary.length() > MAX_SUMMARY ? summary.substring(0, MAX_SUMMARY) + "..." : summary);
  }

  private String summarize(String signature) {
    TagChoice choice = new TagChoice(profile, false, repairs);
    for (Direction direction : Direction.values()) {
      if (choice.presentTags(direction).contains(signature)) {
        return choice
            .lowerTag(direction, signature)
            .map(
                lowered ->
                    lowered.chain().stages().stream()
                        .filter(TagSurvey::isStored)
                        .map(Stage::summary)
                        .collect(Collectors.joining("; ")))
            .orElse("unknown processing elements");
      }
    }
    return switch (signature) {
      case "desc", "cprt" -> profile.tags().read(signature, TextReader::read);
      case "wtpt", "rXYZ", "gXYZ", "bXYZ" -> summarizeXyz(signature);
      case "rTRC", "gTRC", "bTRC", "kTRC" ->
          profile
              .tags()
              .read(
                  signature,
                  tag ->
                      Curves.all(
                              1,
                              ToneCurve.read(tag, repairs.in(TagTable.place(signature))).forward())
                          .summary());
      default -> profile.tags().read(signature, TagSurvey::summarizeByType);
    };
  }

  private String summarizeXyz(String signature) {
    Xyz xyz = profile.xyz(signature);
    if (profile.tags().read(signature, IccProfile::hasJunkType)) {
      slips.add(TagTable.place(signature) + " has no valid type; it is read as XYZ");
    }
    return Text.numbers(xyz.toArray());
  }

  /** Leaves out the scaling and clipping that lowering adds. */
  private static boolean isStored(Stage stage) {
    return !(stage instanceof Curves curves)
        || curves.curves().stream()
            .flatMap(curve -> curve.parts().stream())
            .anyMatch(part -> !(part instanceof Curve.Linear || part instanceof Curve.Clip));
  }

  private static String summarizeByType(Block tag) {
    return switch (tag.signature(0)) {
      case "desc", "mluc" -> TextReader.read(tag);
      case "text" -> TextReader.read(tag.slice(0, Math.min(tag.size(), 2 * MAX_SUMMARY)));
      case "XYZ " -> Text.numbers(tag.xyz(8).toArray());
      case "sf32" -> Text.numbers(tag.s15Fixed16s(8, Math.clamp((tag.size() - 8) / 4, 0, 64)));
      case "sig " -> tag.signature(8);
      case "clrt" -> String.join(", ", IccDescription.colorantNames(tag));
      default -> "";
    };
  }
}
