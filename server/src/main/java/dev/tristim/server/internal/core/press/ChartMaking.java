package dev.tristim.server.internal.core.press;

import dev.tristim.engine.ColorSpace;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.OutputFile;
import dev.tristim.files.format.OutputImage;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.Placement;
import dev.tristim.files.image.Resolution;
import dev.tristim.files.image.Tagging;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.press.chart.PageSize;
import dev.tristim.press.chart.PrintTarget;
import dev.tristim.press.chart.TargetOptions;
import dev.tristim.press.chart.TargetPage;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.ServerLimits;
import dev.tristim.server.internal.core.file.TempFolder;
import dev.tristim.v1.ChartLayout;
import dev.tristim.v1.MakeChartRequest;
import dev.tristim.v1.MakeChartResponse;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One MakeChart call. */
final class ChartMaking {
  private static final int STRIP_BYTES = 1 << 20;

  /** A strip, the writer's own, the patches and their list. */
  private static final int WORKING_BYTES = 16 << 20;

  private final TargetOptions options;

  ChartMaking(MakeChartRequest request) {
    ColorSpace space =
        switch (request.getSpace().toLowerCase(Locale.ROOT)) {
          case "", "cmyk" -> ColorSpace.CMYK;
          case "rgb" -> ColorSpace.RGB;
          default -> throw Failures.invalidField("space", "is not cmyk or rgb");
        };
    options =
        new TargetOptions(
            space,
            request.hasPatches() ? request.getPatches() : null,
            request.getPage().isEmpty() ? PageSize.A4 : PageSize.of(request.getPage()),
            request.hasPatchSize() ? request.getPatchSize() : null,
            request.hasInkLimit() ? request.getInkLimit() : null,
            Integer.toUnsignedLong(request.getSeed()));
  }

  Iterator<MakeChartResponse> run(
      ServerLimits limits, TempFolder.Share files, Call call, JobContext context) {
    context.memory().cover(WORKING_BYTES);
    PrintTarget target = new PrintTarget(options, context.supervisor());
    limits.filePages().check("The number of pages", target.pages());
    limits
        .filePixels()
        .check(
            "The number of pixels",
            IntStream.range(0, target.pages())
                .mapToObj(target::page)
                .mapToLong(page -> (long) page.width() * page.height())
                .sum());
    ChartLayout layout =
        ChartLayout.newBuilder()
            .setList(target.list())
            .setPatches(target.patches())
            .setPatchesPerRow(target.patchesPerRow())
            .setRowsPerPage(target.rowsPerPage())
            .setPages(target.pages())
            .build();
    call.memory().keep(layout.getSerializedSize());
    List<MakeChartResponse> replies = new ArrayList<>();
    replies.add(MakeChartResponse.newBuilder().setLayout(layout).build());
    for (int index = 0; index < target.pages(); index++) {
      MakeChartResponse.Builder reply = MakeChartResponse.newBuilder().setPage(index + 1);
      Parts.of(tiff(target.page(index), files, context), call.memory())
          .forEach(part -> replies.add(reply.setData(part).build()));
    }
    return replies.iterator();
  }

  /** It has no profile, so that nothing converts it on the way to the press. */
  private byte[] tiff(TargetPage page, TempFolder.Share files, JobContext context) {
    Resolution resolution = new Resolution(page.pixelsPerInch(), page.pixelsPerInch(), true);
    ImageHeader header =
        new ImageHeader(
            page.width(),
            page.height(),
            Depth.EIGHT.layout(options.space()),
            new Tagging.Untagged(),
            new Placement(resolution, Placement.UPRIGHT));
    SeekableByteChannel file = files.create();
    try (OutputImage image =
        new OutputImage(
            new OutputFile("the chart", ImageFormat.TIFF, file),
            header,
            new Encoding(true, Encoding.USUAL.quality()),
            WORKING_BYTES)) {
      int rows = Math.max(1, STRIP_BYTES / header.bytesPerRow());
      for (int top = 0; top < page.height(); top += rows) {
        context.supervisor().checkpoint();
        image.write(page.rows(top, Math.min(rows, page.height() - top)));
      }
      image.finish();
      return Channels.newInputStream(file.position(0)).readAllBytes();
    } catch (IOException e) {
      throw files.failed(e);
    } catch (JobException e) {
      files.throwIfFailed();
      throw e;
    }
  }
}
