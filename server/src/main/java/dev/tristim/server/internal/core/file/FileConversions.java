package dev.tristim.server.internal.core.file;

import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.cache.LinkCache;
import dev.tristim.server.internal.core.contract.ServerLimits;
import dev.tristim.server.internal.core.job.Jobs;

/** Starts the conversions of files, whatever transport brings them. */
public record FileConversions(LinkCache links, ServerLimits limits, Jobs jobs, TempFolder folder) {
  /** Starts one for a call. Its temporary files go when the call ends. */
  public FileConversion start(Call call) {
    return new FileConversion(this, call, folder.shareOf(call));
  }
}
