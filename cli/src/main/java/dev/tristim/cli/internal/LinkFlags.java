package dev.tristim.cli.internal;

import dev.tristim.cli.internal.service.ServerFlags;
import dev.tristim.engine.Intent;
import dev.tristim.job.LinkOptions;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that makes a link. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LinkFlags {
  @Option(
      names = "--intent",
      paramLabel = "INTENT",
      converter = IntentName.class,
      description = "perceptual (the default), relative, saturation or absolute.")
  private @Nullable Intent intent;

  @Option(names = "--bpc", description = "Use black point compensation.")
  private boolean blackPointCompensation;

  @Mixin private InkFlags inks;
  @Mixin private ServerFlags server;

  LinkOptions options() {
    return new LinkOptions(
        Objects.requireNonNullElse(intent, Intent.PERCEPTUAL),
        blackPointCompensation,
        inks.rules());
  }

  boolean hasIntent() {
    return intent != null;
  }

  ServerFlags server() {
    return server;
  }

  static final class IntentName implements ITypeConverter<Intent> {
    @Override
    public Intent convert(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "perceptual" -> Intent.PERCEPTUAL;
        case "relative" -> Intent.RELATIVE_COLORIMETRIC;
        case "saturation" -> Intent.SATURATION;
        case "absolute" -> Intent.ABSOLUTE_COLORIMETRIC;
        default ->
            throw new TypeConversionException(
                "'" + text + "' is not perceptual, relative, saturation or absolute");
      };
    }
  }
}
