package dev.tristim.cli.internal;

import com.google.protobuf.ByteString;
import dev.tristim.cli.internal.disk.PendingFile;
import dev.tristim.cli.internal.disk.ProfileFiles;
import dev.tristim.cli.internal.service.ProfileArguments;
import dev.tristim.cli.internal.service.ServerFlags;
import dev.tristim.cli.internal.terminal.CommandException;
import dev.tristim.cli.internal.terminal.Failures;
import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.cli.internal.verify.Findings;
import dev.tristim.cli.internal.verify.VerifyPage;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.Notice;
import dev.tristim.v1.ChartFile;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.VerifyPrintRequest;
import dev.tristim.v1.VerifyPrintResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description = "Checks a measured print against a profile or reference measurements.",
    footer = {
      "",
      "The exit status is 3 if the print fails. A pass is no certification.",
      "",
      "Examples:",
      "  tristim verify proof.txt --against press.icc",
      "  tristim verify sheet.cxf --against FOGRA39L.txt --tvi 4 --html sheet.html"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class VerifyCommand implements Callable<Integer> {
  private static final int FAILED = 3;

  /** Where an ICC profile has its signature (ICC.1, 7.2.9). */
  private static final int SIGNATURE_AT = 36;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "MEASURED",
      description = "A CGATS, CSV, CxF3 or JSON file, or '-' for standard input.")
  private String measured;

  @Option(
      names = "--against",
      paramLabel = "PROFILE|FILE",
      required = true,
      description = "What the print should match: a profile, or measurements of the same patches.")
  private String against;

  @Option(
      names = "--mean",
      paramLabel = "DE",
      description = "For the mean Delta E 2000 of all patches. Default: 2.5.")
  private @Nullable Double mean;

  @Option(names = "--largest", paramLabel = "DE", description = "For the largest. Default: 5.")
  private @Nullable Double largest;

  @Option(names = "--paper", paramLabel = "DE", description = "For the paper's. Default: 3.")
  private @Nullable Double paper;

  @Option(names = "--solids", paramLabel = "DE", description = "For each solid's. Default: 3.")
  private @Nullable Double solids;

  @Option(
      names = "--hue",
      paramLabel = "DH",
      description = "For the hue of each solid. Default: 2.5.")
  private @Nullable Double hue;

  @Option(
      names = "--gray",
      paramLabel = "DCH",
      description = "For the largest cast in the greys. Default: it is only reported.")
  private @Nullable Double gray;

  @Option(
      names = "--tvi",
      paramLabel = "POINTS",
      description = "For the tone value increase of each ink. Default: it is only reported.")
  private @Nullable Double tvi;

  @Option(names = "--json", description = "Print JSON in place of text.")
  private boolean json;

  @Option(names = "--html", paramLabel = "PAGE", description = "Also write a page with plots.")
  private @Nullable Path page;

  @Mixin private MeasurementFlags reading;

  @Mixin private ServerFlags server;

  @Override
  public Integer call() throws IOException {
    if (page != null) {
      reading.protect(page, measured, against);
    }
    VerifyPrintRequest.Builder request = tolerances().setMeasured(reading.read(measured));
    VerifyPrintResponse result =
        PressCalls.call(spec, server, withReference(request).build(), TristimClient::verifyPrint);
    List<Notice> notices =
        PressCalls.show(spec, result.getNoticesList(), new Terminal(spec.commandLine().getErr()));
    Findings findings =
        new Findings(MeasurementFlags.name(measured), MeasurementFlags.name(against), result);
    if (page != null) {
      PendingFile.write(
          page, partial -> Files.writeString(partial, VerifyPage.of(findings, notices)));
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(json ? PressCalls.json(result) : findings.text());
    if (out.checkError()) {
      throw new CommandException("standard output is closed or full");
    }
    return result.getPassed() ? ExitCode.OK : FAILED;
  }

  private VerifyPrintRequest.Builder tolerances() {
    VerifyPrintRequest.Builder request = VerifyPrintRequest.newBuilder();
    set("--mean", mean, request::setMean);
    set("--largest", largest, request::setLargest);
    set("--paper", paper, request::setPaper);
    set("--solids", solids, request::setSolids);
    set("--hue", hue, request::setHue);
    set("--gray", gray, request::setGray);
    set("--tvi", tvi, request::setTvi);
    return request;
  }

  private void set(String flag, @Nullable Double tolerance, DoubleConsumer field) {
    if (tolerance != null) {
      if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
        throw new ParameterException(spec.commandLine(), flag + " must be 0 or more");
      }
      field.accept(tolerance);
    }
  }

  private VerifyPrintRequest.Builder withReference(VerifyPrintRequest.Builder request) {
    ProfileRef found;
    try {
      found = ProfileArguments.resolve(against);
    } catch (IOException e) {
      throw new CommandException(against + ": " + Failures.reason(e), e);
    }
    if (found.hasName() && !server.isRemote()) {
      found = Profiles.bytes(ProfileFiles.local().find("--against", against).bytes());
    }
    ByteString data = found.getData();
    boolean isProfile =
        found.hasName()
            || (data.size() > SIGNATURE_AT
                && data.substring(SIGNATURE_AT).startsWith(ByteString.copyFromUtf8("acsp")));
    return isProfile
        ? request.setAgainstProfile(found)
        : request.setAgainstFile(
            ChartFile.newBuilder().setName(MeasurementFlags.name(against)).setData(data));
  }
}
