package dev.tristim.engine.internal.icc;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.FileFormat;
import dev.tristim.engine.Intent;
import dev.tristim.engine.ProfileDescription;
import dev.tristim.engine.TransformType;
import dev.tristim.engine.internal.icc.describe.Budget;
import dev.tristim.engine.internal.icc.describe.ChannelNames;
import dev.tristim.engine.internal.icc.describe.TagTree;
import dev.tristim.engine.internal.icc.encoding.EncodingProfile;
import dev.tristim.engine.internal.icc.named.NamedColors;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Warnings;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What an ICC profile says about itself. */
public final class IccDescription implements ProfileDescription {
  private static final int MAX_NOTICE_BYTES = 65_536;

  private record Bands(double startNm, double endNm, int bands) implements Wavelengths {}

  private final IccProfile profile;
  private final Warnings faults = new Warnings();
  private final IccProfile runnable;
  private final int flags;
  private final List<Field> header;
  private final String description;
  private final String copyright;
  private final List<String> channelNames;
  private final List<String> multiplexChannelNames;
  private final List<String> colorNames;
  private final TagSurvey survey;
  private final List<String> omissions;

  /** Decodes the tags. The parts draw on one budget, those that callers need most first. */
  public IccDescription(IccProfile profile, Block file, Predicate<IccProfile> negativeByDesign) {
    this.profile = profile;
    Budget budget = Budget.forDescribing(file.size());
    flags = (int) file.u32(44);
    header = TagTree.header(file, budget);
    description = budget.text("description", profile.description(), MAX_NOTICE_BYTES);
    copyright = budget.text("copyright", profile.text("cprt"), MAX_NOTICE_BYTES);
    channelNames = budget.list("channel names", readChannelNames());
    multiplexChannelNames =
        budget.list("multiplex channel names", names("mcta", ChannelNames::ofArray));
    colorNames =
        budget.list("colour names", listed("colour names", () -> NamedColors.names(profile)));
    survey = new TagSurvey(profile, budget, negativeByDesign);
    omissions = budget.omissions();
    runnable = resolved();
  }

  /** An encoding profile has no transform tags, and runs as the profile that it stands for. */
  private IccProfile resolved() {
    try {
      return EncodingProfile.resolve(profile, faults);
    } catch (ColorException e) {
      faults.add("the encoding cannot be used: " + e.getMessage());
      return profile;
    }
  }

  private List<String> readChannelNames() {
    Space space = profile.header().dataSpace();
    return Stream.of(
            names("clin", ChannelNames::ofArray), names("clrt", ChannelNames::ofColorantTable))
        .filter(names -> names.size() == space.channels() && !names.contains(""))
        .findFirst()
        .orElseGet(() -> Spaces.channelNames(space));
  }

  private List<String> names(String signature, Function<Block, List<String>> reader) {
    return profile.tags().has(signature)
        ? listed("channel names", () -> profile.tags().read(signature, reader))
        : List.of();
  }

  /** A tag can be well formed, and so pass the survey, and still lack its names. */
  private List<String> listed(String what, Supplier<List<String>> reader) {
    try {
      return reader.get();
    } catch (ColorException e) {
      faults.add("the " + what + " cannot be read: " + e.getMessage());
      return List.of();
    }
  }

  private static String name(Space space) {
    return space.exists() ? space.name() : "";
  }

  @Override
  public FileFormat format() {
    return FileFormat.ICC;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public String copyright() {
    return copyright;
  }

  @Override
  public List<String> warnings() {
    return Stream.of(survey.slips(), survey.repairs(), faults.toList())
        .flatMap(List::stream)
        .map(Budget::shortened)
        .toList();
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
    return name(profile.header().dataSpace());
  }

  @Override
  public String connectionSpace() {
    return name(profile.header().connectionSpace());
  }

  @Override
  public List<String> channelNames() {
    return channelNames;
  }

  @Override
  public List<String> multiplexChannelNames() {
    return multiplexChannelNames;
  }

  @Override
  public List<String> colorNames() {
    return colorNames;
  }

  @Override
  public String spectralSpace() {
    return name(profile.header().spectralSpace());
  }

  @Override
  public Optional<Wavelengths> spectralRange() {
    return range(0);
  }

  @Override
  public Optional<Wavelengths> bispectralRange() {
    return range(1);
  }

  private Optional<Wavelengths> range(int index) {
    return profile.header().spectralSpace().ranges().stream()
        .skip(index)
        .findFirst()
        .map(range -> new Bands(range.start(), range.end(), range.bands()));
  }

  @Override
  public String subClass() {
    return profile.header().subClass().trim();
  }

  @Override
  public int flags() {
    return flags;
  }

  @Override
  public boolean embedsV5() {
    return profile.tags().readIfSound("ICC5", TagTree::holdsV5Profile).orElse(false);
  }

  @Override
  public List<Field> header() {
    return header;
  }

  @Override
  public List<String> omissions() {
    return omissions;
  }

  @Override
  public Set<TransformType> transformTypes() {
    return transforms().types();
  }

  @Override
  public Set<Intent> forwardIntents() {
    return transforms().intents(Direction.FORWARD);
  }

  @Override
  public Set<Intent> reverseIntents() {
    return transforms().intents(Direction.REVERSE);
  }

  private TransformSurvey transforms() {
    return new TransformSurvey(runnable, new Warnings());
  }

  @Override
  public List<Tag> tags() {
    return survey.outlines();
  }
}
