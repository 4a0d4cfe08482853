package dev.tristim.server.internal.core.press;

import com.google.protobuf.Message;
import dev.tristim.engine.ColorException;
import dev.tristim.engine.Notice;
import dev.tristim.job.ConverterException;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.ToEngine;
import dev.tristim.server.internal.core.file.TempFolder;
import dev.tristim.server.internal.core.job.Jobs;
import dev.tristim.v1.BuildProfileRequest;
import dev.tristim.v1.BuildProfileResponse;
import dev.tristim.v1.MakeChartRequest;
import dev.tristim.v1.MakeChartResponse;
import dev.tristim.v1.VerifyPrintRequest;
import dev.tristim.v1.VerifyPrintResponse;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The calls for presses. Each works on the thread that calls it, and fails as an operation does.
 */
public record PressOperations(Jobs jobs, TempFolder folder) {

  public Iterator<MakeChartResponse> makeChart(MakeChartRequest request, Call call) {
    ChartMaking making = checked(request, () -> new ChartMaking(request));
    return run(
        call, _ -> {}, context -> making.run(jobs.limits(), folder.shareOf(call), call, context));
  }

  /** Sends progress as it works, and returns the replies that follow. */
  public Iterator<BuildProfileResponse> buildProfile(
      BuildProfileRequest request, Call call, Consumer<BuildProfileResponse> progress) {
    ProfileBuilding building = checked(request, () -> new ProfileBuilding(request));
    Set<Notice> notices = new LinkedHashSet<>();
    return run(call, notices::add, context -> building.run(call, context, notices, progress));
  }

  public VerifyPrintResponse verifyPrint(VerifyPrintRequest request, Call call) {
    PrintVerifying verifying =
        checked(request, () -> new PrintVerifying(request, jobs.links(), call));
    Set<Notice> notices = new LinkedHashSet<>();
    VerifyPrintResponse reply =
        PrintVerifying.reply(run(call, notices::add, verifying::run), call)
            .addAllNotices(ChartFiles.notices(notices))
            .build();
    jobs.limits().replyBytes().check("The size of the reply", reply.getSerializedSize());
    return reply;
  }

  private static <T> T checked(Message request, Supplier<T> options) {
    ToEngine.refuseUnknownFields(request, "the request");
    try {
      return options.get();
    } catch (JobException e) {
      throw Failures.invalidField("request", "is unsound: " + e.getMessage());
    }
  }

  private <T> T run(Call call, Consumer<Notice> notices, Function<JobContext, T> job) {
    try {
      return jobs.run(call, notices, job);
    } catch (JobException | ConverterException | ColorException e) {
      throw jobs.refusal(e, ChartFiles.withFields(String.valueOf(e.getMessage())));
    }
  }
}
