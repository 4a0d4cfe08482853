package dev.tristim.cli.internal;

import dev.tristim.cli.internal.disk.PendingFile;
import dev.tristim.cli.internal.inspect.Inspection;
import dev.tristim.cli.internal.inspect.Inspector;
import dev.tristim.cli.internal.inspect.JsonReport;
import dev.tristim.cli.internal.inspect.TextReport;
import dev.tristim.cli.internal.inspect.page.Page;
import dev.tristim.cli.internal.service.ServerFlags;
import dev.tristim.cli.internal.service.Service;
import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.engine.Notice;
import dev.tristim.files.format.InputFormat;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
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
    name = "inspect",
    description = "Says what a profile, a LUT file, an image or a PDF holds.",
    footer = {
      "",
      "Examples:",
      "  tristim inspect photo.jpg",
      "  tristim inspect press.icc --html press.html"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InspectCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "An ICC, CLF or .cube file, a "
              + InputFormat.NAMES
              + " image, a PDF, or a name such as srgb.")
  private String source;

  @Option(names = "--json", description = "Print JSON in place of text.")
  private boolean json;

  @Option(
      names = "--html",
      paramLabel = "PAGE",
      description = "Write a page with plots, in place of the text.")
  private @Nullable Path page;

  @Mixin private ServerFlags server;

  @Override
  public Integer call() {
    if (page != null && PendingFile.replaces(page, source)) {
      throw new ParameterException(
          spec.commandLine(), "--html " + page + " would replace the file that is inspected");
    }
    try (Service service = new Service(server)) {
      Inspection inspection = Inspector.inspect(service, source);
      if (page != null) {
        String html = service.call(client -> Page.of(inspection, client));
        PendingFile.write(page, partial -> Files.writeString(partial, html));
      }
      print(inspection);
    }
    return ExitCode.OK;
  }

  private void print(Inspection inspection) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(JsonReport.of(inspection));
    } else if (page == null) {
      out.print(TextReport.of(inspection));
    } else {
      Terminal terminal = new Terminal(spec.commandLine().getErr());
      inspection.notices().stream()
          .filter(notice -> notice.severity() != Notice.Severity.NOTE)
          .forEach(notice -> terminal.show(notice.in(source)));
    }
    out.flush();
  }
}
