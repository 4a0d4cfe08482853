package dev.tristim.server.internal.core.press;

import static dev.tristim.server.internal.core.press.Decimals.rounded;

import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Profile;
import dev.tristim.job.JobContext;
import dev.tristim.press.verify.Check;
import dev.tristim.press.verify.ComparedPatch;
import dev.tristim.press.verify.Criterion;
import dev.tristim.press.verify.PrintReport;
import dev.tristim.press.verify.Verifier;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.cache.LinkCache;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.ToEngine;
import dev.tristim.v1.ChartFile;
import dev.tristim.v1.PrintCheck;
import dev.tristim.v1.PrintPatch;
import dev.tristim.v1.Verdict;
import dev.tristim.v1.VerifyPrintRequest;
import dev.tristim.v1.VerifyPrintResponse;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One VerifyPrint call. */
final class PrintVerifying {
  private static final String PROFILE_FIELD = "against_profile";

  /** A patch as it is compared, and as a message. */
  private static final int PATCH_BYTES = 1 << 10;

  private final VerifyPrintRequest request;
  private final ChartFiles files;
  private final Map<Criterion, Double> tolerances = new EnumMap<>(Criterion.class);
  private final @Nullable Profile profile;

  /** Checks the request, and finds its profile. */
  PrintVerifying(VerifyPrintRequest request, LinkCache links, Call call) {
    this.request = request;
    files = new ChartFiles(request.getMeasured(), "measured");
    for (Criterion criterion : Criterion.values()) {
      FieldDescriptor field = VerifyPrintRequest.getDescriptor().findFieldByName(criterion.word());
      if (request.hasField(field)) {
        double tolerance = (Double) request.getField(field);
        if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
          throw Failures.invalidField(field.getName(), "is not a tolerance of 0 or more");
        }
        tolerances.put(criterion, tolerance);
      }
    }
    if (request.hasAgainstProfile()) {
      ToEngine.check(request.getAgainstProfile(), PROFILE_FIELD);
      profile =
          links
              .profiles(Map.of(PROFILE_FIELD, request.getAgainstProfile()), call)
              .get(PROFILE_FIELD);
    } else if (request.hasAgainstFile()) {
      ToEngine.refuseUnknownFields(request.getAgainstFile(), "against_file");
      profile = null;
    } else {
      throw Failures.invalidField("against", "is missing; give a profile or a file");
    }
  }

  PrintReport run(JobContext context) {
    Verifier check = new Verifier(tolerances, context);
    if (profile != null) {
      String name = request.getAgainstProfile().getName();
      return check.against(files.read(context), profile, name.isEmpty() ? "the profile" : name);
    }
    ChartFile reference = request.getAgainstFile();
    return check.against(
        files.readBeside(reference, context), files.readReference(reference, context));
  }

  static VerifyPrintResponse.Builder reply(PrintReport report, Call call) {
    call.memory().reserve((long) PATCH_BYTES * (report.patches().size() + report.grays().size()));
    VerifyPrintResponse.Builder reply =
        VerifyPrintResponse.newBuilder()
            .setPassed(report.passed())
            .setSpace(report.device().name())
            .setP95(rounded(report.percentile95()))
            .setUnmatched(report.unmatched());
    report.checks().forEach(check -> reply.addChecks(check(check)));
    report.patches().forEach(patch -> reply.addPatches(patch(patch, report.device())));
    report.grays().forEach(patch -> reply.addGrays(patch(patch, report.device())));
    for (PrintReport.Tint tint : report.tints()) {
      reply
          .addTintsBuilder()
          .setInk(tint.ink())
          .setNominal(rounded(tint.nominal()))
          .setMeasured(rounded(tint.measured()))
          .setReference(rounded(tint.reference()));
    }
    return reply;
  }

  private static PrintCheck.Builder check(Check check) {
    PrintCheck.Builder sent =
        PrintCheck.newBuilder()
            .setCriterion(check.criterion().word())
            .setSubject(check.subject())
            .setVerdict(Verdict.valueOf("VERDICT_" + check.verdict()));
    Optional.ofNullable(check.value()).ifPresent(sent::setValue);
    Optional.ofNullable(check.tolerance()).ifPresent(sent::setTolerance);
    return sent;
  }

  private static PrintPatch.Builder patch(ComparedPatch patch, ColorSpace device) {
    return PrintPatch.newBuilder()
        .setId(patch.id())
        .addAllDevice(rounded(patch.device(), device.isInk() ? 100 : 255))
        .addAllMeasured(rounded(patch.measured(), 1))
        .addAllReference(rounded(patch.reference(), 1))
        .setDe2000(rounded(patch.de2000()));
  }
}
