package dev.tristim.cli.internal;

import dev.tristim.engine.ColorSpace;
import dev.tristim.files.convert.Background;
import dev.tristim.files.convert.ConvertOptions;
import dev.tristim.files.convert.PdfOptions;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.image.Depth;
import dev.tristim.job.LinkOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code convert} that say which profiles the colours pass through. */
final class ProfileFlags {
  @Option(
      names = "--to",
      paramLabel = "PROFILE",
      description = "The profile to convert to, or a device link. Required, but srgb with --proof.")
  private @Nullable String to;

  @Option(
      names = "--from",
      paramLabel = "PROFILE",
      description = "The profile of IN, whatever it says. Default: the embedded one.")
  private @Nullable String from;

  @Option(
      names = "--assume-cmyk",
      paramLabel = "PROFILE",
      description = "The profile of a CMYK image, or a PDF's CMYK, that has no usable one.")
  private @Nullable String assumeCmyk;

  @Option(
      names = "--assume-rgb",
      paramLabel = "PROFILE",
      description = "The same for RGB. Default for an untagged image: srgb.")
  private @Nullable String assumeRgb;

  @Option(
      names = "--assume-gray",
      paramLabel = "PROFILE",
      description = "The same for grey. Default for an untagged image: gray.")
  private @Nullable String assumeGray;

  @Option(
      names = "--via",
      paramLabel = "STEP",
      description =
          "A LUT file, device link or profile on the way; may be repeated. The first profile after"
              + " a LUT or link says what its values are.")
  private List<String> via = new ArrayList<>();

  @Option(
      names = "--proof",
      paramLabel = "PRESS",
      description = "Show the image as this press would print it, on its paper.")
  private @Nullable String proof;

  @Option(names = "--no-paper", description = "In a proof, show the paper as white.")
  private boolean noPaper;

  /** Throws {@link IllegalArgumentException} if the options do not go together. */
  ConvertOptions options(
      @Nullable Depth depth,
      Encoding encoding,
      @Nullable Background flatten,
      boolean strip,
      boolean intoFolder,
      LinkOptions link,
      PdfOptions pdf) {
    if (to == null && proof == null) {
      throw new IllegalArgumentException("Missing required option: '--to=PROFILE'");
    } else if (noPaper && proof == null) {
      throw new IllegalArgumentException("--no-paper needs --proof");
    }
    Map<ColorSpace, String> assumed = new LinkedHashMap<>();
    Optional.ofNullable(assumeCmyk).ifPresent(name -> assumed.put(ColorSpace.CMYK, name));
    Optional.ofNullable(assumeRgb).ifPresent(name -> assumed.put(ColorSpace.RGB, name));
    Optional.ofNullable(assumeGray).ifPresent(name -> assumed.put(ColorSpace.GRAY, name));
    return new ConvertOptions(
        from,
        assumed,
        via,
        proof,
        !noPaper,
        Objects.requireNonNullElse(to, "srgb"),
        depth,
        encoding,
        flatten,
        strip,
        intoFolder,
        link,
        pdf);
  }
}
