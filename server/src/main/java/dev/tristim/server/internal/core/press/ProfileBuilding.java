package dev.tristim.server.internal.core.press;

import static dev.tristim.server.internal.core.press.Decimals.rounded;

import dev.tristim.engine.Notice;
import dev.tristim.engine.Profile;
import dev.tristim.job.JobContext;
import dev.tristim.measure.MeasuredChart;
import dev.tristim.press.profile.BuiltProfile;
import dev.tristim.press.profile.ProfileBuilder;
import dev.tristim.press.profile.ProfileOptions;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.v1.BuildProfileRequest;
import dev.tristim.v1.BuildProfileResponse;
import dev.tristim.v1.BuildProgress;
import dev.tristim.v1.BuildReport;
import dev.tristim.v1.HeldOutFit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** One BuildProfile call. */
final class ProfileBuilding {
  private final ChartFiles files;
  private final ProfileOptions options;

  ProfileBuilding(BuildProfileRequest request) {
    files = new ChartFiles(request.getChart(), "chart");
    if (request.hasIccVersion() && request.getSpectral()) {
      throw Failures.invalidField("icc_version", "cannot be chosen for a spectral profile");
    }
    ProfileOptions.Version version =
        !request.hasIccVersion()
            ? ProfileOptions.DEFAULTS.version()
            : switch (request.getIccVersion()) {
              case 2 -> ProfileOptions.Version.V2;
              case 4 -> ProfileOptions.Version.V4;
              default -> throw Failures.invalidField("icc_version", "is not 2 or 4");
            };
    options =
        new ProfileOptions(
            request.hasInkLimit() ? request.getInkLimit() : null,
            request.hasBlackStart() ? request.getBlackStart() : null,
            request.hasBlackLimit() ? request.getBlackLimit() : null,
            request.hasBlackAmount() ? request.getBlackAmount() : null,
            request.getDescription(),
            request.getCopyright(),
            version,
            request.getSpectral());
  }

  /**
   * Returns the report and the profile.
   *
   * @param notices which the context adds to
   * @param progress is given the few replies that come before them
   */
  Iterator<BuildProfileResponse> run(
      Call call, JobContext context, Set<Notice> notices, Consumer<BuildProfileResponse> progress) {
    MeasuredChart chart = files.read(context);
    BuiltProfile built =
        ProfileBuilder.build(
            chart,
            options,
            context,
            (stage, fraction) ->
                progress.accept(
                    BuildProfileResponse.newBuilder()
                        .setProgress(
                            BuildProgress.newBuilder().setStage(stage).setFraction(fraction))
                        .build()));
    BuildReport.Builder report =
        report(built).setSpace(chart.device().name()).addAllNotices(ChartFiles.notices(notices));
    List<BuildProfileResponse> replies = new ArrayList<>();
    replies.add(BuildProfileResponse.newBuilder().setReport(report).build());
    Parts.of(built.bytes(), call.memory())
        .forEach(part -> replies.add(BuildProfileResponse.newBuilder().setProfile(part).build()));
    return replies.iterator();
  }

  private static BuildReport.Builder report(BuiltProfile built) {
    BuildReport.Builder report =
        BuildReport.newBuilder()
            .setId(Profile.parse(built.bytes()).id())
            .setPatches(built.patches())
            .setDistinct(built.distinct())
            .setHeldOut(
                HeldOutFit.newBuilder()
                    .setMean(rounded(built.heldOut().mean()))
                    .setP95(rounded(built.heldOut().p95()))
                    .setLargest(rounded(built.heldOut().max())))
            .addAllPaper(rounded(built.paperLab(), 1))
            .setDarkestL(rounded(built.darkestL()))
            .setHighestInk(rounded(built.highestInk()));
    for (BuiltProfile.Misread misread : built.misreads()) {
      report.addMisreadsBuilder().setId(misread.id()).setDe2000(rounded(misread.de2000()));
    }
    return report;
  }
}
