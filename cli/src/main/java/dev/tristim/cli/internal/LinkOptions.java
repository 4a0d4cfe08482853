package dev.tristim.cli.internal;

import dev.tristim.client.Links;
import dev.tristim.v1.InkRules;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import dev.tristim.v1.ProfileRef;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that makes a link. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class LinkOptions {
  @Option(
      names = "--intent",
      paramLabel = "INTENT",
      defaultValue = "perceptual",
      converter = IntentName.class,
      description = "perceptual (the default), relative, saturation or absolute.")
  private Intent intent;

  @Option(names = "--bpc", description = "Use black point compensation.")
  private boolean blackPointCompensation;

  @Mixin private InkOptions inks;
  @Mixin private ServerOptions server;

  /** Returns a link of these steps with the intent, compensation and ink rules that were given. */
  public Link.Builder link(ProfileRef... steps) {
    return Links.of(steps)
        .setIntent(intent)
        .setBlackPointCompensation(blackPointCompensation)
        .setInkRules(inks.rules());
  }

  public boolean hasInkRules() {
    return !inks.rules().equals(InkRules.getDefaultInstance());
  }

  public ServerOptions server() {
    return server;
  }

  static final class IntentName implements ITypeConverter<Intent> {
    @Override
    public Intent convert(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "perceptual" -> Intent.INTENT_PERCEPTUAL;
        case "relative" -> Intent.INTENT_RELATIVE_COLORIMETRIC;
        case "saturation" -> Intent.INTENT_SATURATION;
        case "absolute" -> Intent.INTENT_ABSOLUTE_COLORIMETRIC;
        default ->
            throw new TypeConversionException(
                "'" + text + "' is not perceptual, relative, saturation or absolute");
      };
    }
  }
}
