package dev.tristim.server.internal.contract;

import dev.tristim.engine.SpectralSpace;
import dev.tristim.v1.Limits;
import java.util.Locale;

/** What one call may ask for. Each constant is named as its field in the {@link Limits} message. */
public enum Limit {
  /** Room for several press profiles of 15 MB beside a full batch. */
  MAX_REQUEST_BYTES(128 << 20),
  MAX_PROFILE_BYTES(64 << 20),
  MAX_BATCH_BYTES(64 << 20),
  MAX_REPLY_BYTES(64 << 20),
  /** NOT_FOUND must be able to list two IDs for every step within the 8 KiB of its trailers. */
  MAX_STEPS(16),
  MAX_COLORS(1 << 18),
  MAX_EXTRA_CHANNELS(256),
  MAX_SPECTRAL_BANDS(SpectralSpace.MAX_BANDS),
  MAX_ENVIRONMENT_VARIABLES(256);

  private final int maximum;

  Limit(int maximum) {
    this.maximum = maximum;
  }

  public int maximum() {
    return maximum;
  }

  /** Refuses an amount past this limit. The subject starts a sentence, as in "The batch size". */
  public void check(String subject, long amount) {
    if (amount > maximum) {
      throw Failures.limitExceeded(name().toLowerCase(Locale.ROOT), maximum, subject, amount);
    }
  }

  /** Returns the limits as GetCapabilities states them. */
  public static Limits all() {
    return Limits.newBuilder()
        .setMaxRequestBytes(MAX_REQUEST_BYTES.maximum)
        .setMaxProfileBytes(MAX_PROFILE_BYTES.maximum)
        .setMaxBatchBytes(MAX_BATCH_BYTES.maximum)
        .setMaxReplyBytes(MAX_REPLY_BYTES.maximum)
        .setMaxSteps(MAX_STEPS.maximum)
        .setMaxColors(MAX_COLORS.maximum)
        .setMaxExtraChannels(MAX_EXTRA_CHANNELS.maximum)
        .setMaxSpectralBands(MAX_SPECTRAL_BANDS.maximum)
        .setMaxEnvironmentVariables(MAX_ENVIRONMENT_VARIABLES.maximum)
        .build();
  }
}
