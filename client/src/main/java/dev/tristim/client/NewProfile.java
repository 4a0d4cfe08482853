package dev.tristim.client;

import com.google.protobuf.ByteString;
import dev.tristim.v1.BuildProfileResponse;
import dev.tristim.v1.BuildProgress;
import dev.tristim.v1.BuildReport;
import java.util.Iterator;
import java.util.function.Consumer;

/** A profile that was built from a chart. */
public final class NewProfile {
  private final ByteString file;
  private final BuildReport report;

  private NewProfile(ByteString file, BuildReport report) {
    this.file = file;
    this.report = report;
  }

  /** Reads a call to its end, so a broken one never gives part of a file. */
  static NewProfile join(Iterator<BuildProfileResponse> replies, Consumer<BuildProgress> progress) {
    ByteString file = ByteString.EMPTY;
    BuildReport report = BuildReport.getDefaultInstance();
    while (replies.hasNext()) {
      BuildProfileResponse reply = replies.next();
      file = file.concat(reply.getProfile());
      if (reply.hasProgress()) {
        progress.accept(reply.getProgress());
      } else if (reply.hasReport()) {
        report = reply.getReport();
      }
    }
    return new NewProfile(file, report);
  }

  /** Returns a copy of the file. */
  public byte[] bytes() {
    return file.toByteArray();
  }

  /** Returns how well it fits, which patches were left out, and the notices. */
  public BuildReport report() {
    return report;
  }
}
