package dev.tristim.server.internal.core.file;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Profile;
import dev.tristim.files.convert.Background;
import dev.tristim.files.convert.FileJob;
import dev.tristim.files.convert.PdfOptions;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.image.Depth;
import dev.tristim.job.JobContext;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.ProfileFinder;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.ToEngine;
import dev.tristim.v1.ConvertOptions;
import dev.tristim.v1.InkRules;
import dev.tristim.v1.ProfileRef;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts the options of a ConvertFile call into the job's terms, and refuses what it cannot do. */
final class JobOptions {
  private static final int MAX_PREVIEW = 2048;
  private static final int ID_DIGITS_SHOWN = 12;
  private static final int MAX_KEPT_SPOTS = 256;
  private static final int MAX_SPOT_CHARS = 256;

  private ConvertOptions given;

  /** Each profile that the options name, by the path of its field. */
  private final Map<String, ProfileRef> references = new LinkedHashMap<>();

  JobOptions(ConvertOptions given) {
    this.given = given;
    ToEngine.refuseUnknownFields(given, "options");
    if (!given.hasTo() && !given.hasProof()) {
      throw Failures.invalidField("options.to", "is missing; name the profile to convert to");
    }
    require(
        !given.getNoPaper() || given.hasProof() || given.getPreview() != 0,
        "no_paper",
        "needs a proof or a preview");
    require(!given.getOriginal() || given.getPreview() != 0, "original", "needs a preview");
    require(
        Integer.toUnsignedLong(given.getPreview()) <= MAX_PREVIEW,
        "preview",
        "is more than " + MAX_PREVIEW);
    require(Integer.toUnsignedLong(given.getQuality()) <= 100, "quality", "is more than 100");
    require(Set.of(0, 8, 16, 32).contains(given.getDepth()), "depth", "is not 8, 16 or 32");
    require(
        given.getFormat().isEmpty() || format().isPresent(),
        "format",
        "is not png, jpg, tif or pdf");
    require(given.getSpots().matches("(?i)|keep|convert"), "spots", "is not keep or convert");
    require(
        given.getKeepSpotCount() == 0 || convertsSpots(), "keep_spot", "needs spots to be convert");
    require(
        given.getKeepSpotCount() <= MAX_KEPT_SPOTS,
        "keep_spot",
        "has more than " + MAX_KEPT_SPOTS + " names");
    require(
        given.getKeepSpotList().stream().allMatch(name -> name.length() <= MAX_SPOT_CHARS),
        "keep_spot",
        "has a name of more than " + MAX_SPOT_CHARS + " characters");
    require(given.getOverprintBlack() >= 0, "overprint_black", "is not a size in points");
    require(given.getPage() >= 0, "page", "is too large");
    given
        .getAllFields()
        .forEach(
            (field, value) -> {
              if (value instanceof ProfileRef reference) {
                references.put("options." + field.getName(), reference);
              }
            });
    for (int i = 0; i < given.getViaCount(); i++) {
      references.put("options.via[" + i + "]", given.getVia(i));
    }
    references.forEach((field, reference) -> ToEngine.check(reference, field));
    link();
    background();
  }

  /** Forgets inline files, which are views of a request that is soon answered. */
  JobOptions withoutFiles() {
    references.replaceAll(
        (_, reference) -> reference.hasData() ? ProfileRef.getDefaultInstance() : reference);
    ConvertOptions.Builder rest = given.toBuilder().clearVia();
    given
        .getAllFields()
        .forEach(
            (field, value) -> {
              if (value instanceof ProfileRef) {
                rest.clearField(field);
              }
            });
    given = rest.build();
    return this;
  }

  ConvertOptions given() {
    return given;
  }

  Map<String, ProfileRef> references() {
    return references;
  }

  Optional<ImageFormat> format() {
    return ImageFormat.ofExtension(given.getFormat());
  }

  /**
   * Returns the job for the profiles that were found.
   *
   * @param found by the paths of {@link #references}
   */
  FileJob job(Map<String, Profile> found, Function<ProfileFinder, JobContext> context) {
    // Messages call a profile by this text.
    Map<String, String> texts = new HashMap<>();
    Map<String, Profile> profiles = new HashMap<>();
    found.forEach(
        (field, profile) -> {
          ProfileRef reference = Objects.requireNonNull(references.get(field));
          String text =
              reference.hasName()
                  ? reference.getName()
                  : profile.id().substring(0, ID_DIGITS_SHOWN);
          // Two files must never pass for one.
          texts.put(
              field, profiles.getOrDefault(text, profile).equals(profile) ? text : profile.id());
          profiles.put(texts.get(field), profile);
        });
    Map<ColorSpace, String> assumed = new LinkedHashMap<>();
    for (ColorSpace space : List.of(ColorSpace.CMYK, ColorSpace.RGB, ColorSpace.GRAY)) {
      Optional.ofNullable(texts.get("options.assume_" + space.name().toLowerCase(Locale.ROOT)))
          .ifPresent(text -> assumed.put(space, text));
    }
    return new FileJob(
        new dev.tristim.files.convert.ConvertOptions(
            texts.get("options.from"),
            assumed,
            references.keySet().stream()
                .filter(field -> field.startsWith("options.via"))
                .map(field -> Objects.requireNonNull(texts.get(field)))
                .toList(),
            texts.get("options.proof"),
            !given.getNoPaper(),
            texts.getOrDefault("options.to", "srgb"),
            given.getDepth() == 0 ? null : Depth.of(given.getDepth()),
            new Encoding(
                given.getCompress(),
                given.getQuality() == 0 ? Encoding.USUAL.quality() : given.getQuality()),
            background(),
            given.getStrip(),
            true,
            link(),
            pdf()),
        context.apply(
            text -> profiles.containsKey(text) ? profiles.get(text) : Profile.builtIn(text)));
  }

  private boolean convertsSpots() {
    return given.getSpots().equalsIgnoreCase("convert");
  }

  private PdfOptions pdf() {
    return new PdfOptions(
        given.getIntentValue() != 0,
        convertsSpots(),
        List.copyOf(given.getKeepSpotList()),
        given.getOverprintBlack() == 0 ? null : (double) given.getOverprintBlack(),
        given.getLossless(),
        Math.max(1, given.getPage()));
  }

  private @Nullable Background background() {
    return given.getFlatten().isEmpty()
        ? null
        : Background.parse(given.getFlatten())
            .orElseThrow(
                () ->
                    Failures.invalidField(
                        "options.flatten", "is not \"paper\" or a colour such as #336699"));
  }

  private LinkOptions link() {
    InkRules rules =
        InkRules.newBuilder()
            .setKeepPureBlack(given.getKeepPureBlack())
            .setKeepPureInks(given.getKeepPureInks())
            .setKeepBlackPlane(given.getKeepBlackPlane())
            .setKeepSolids(given.getKeepSolids())
            .setGrayToBlack(given.getGrayToBlack())
            .setBlackToK(given.getBlackToK())
            .setBlackTolerance(given.getBlackTolerance())
            .setSaveInk(given.getSaveInk())
            .setTotalInkLimit(given.getInkLimit())
            .build();
    return new LinkOptions(
        ToEngine.intent(given.getIntent()),
        given.getBpc(),
        ToEngine.inkRules(rules, "options", "ink_limit"));
  }

  private static void require(boolean sound, String field, String problem) {
    if (!sound) {
      throw Failures.invalidField("options." + field, problem);
    }
  }
}
