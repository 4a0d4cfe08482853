package dev.tristim.files.fuzz;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Profile;
import dev.tristim.engine.testing.FuzzTarget;
import dev.tristim.files.convert.Background;
import dev.tristim.files.convert.ConvertOptions;
import dev.tristim.files.convert.FileJob;
import dev.tristim.files.convert.Outputs;
import dev.tristim.files.convert.PdfOptions;
import dev.tristim.files.format.Encoding;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.format.InputFile;
import dev.tristim.files.format.OutputFile;
import dev.tristim.files.testing.MemoryChannel;
import dev.tristim.files.testing.Picture;
import dev.tristim.job.ConverterException;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.LinkOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32;

/** The readers of images and PDF. Each input is converted, and what is written must be readable. */
enum Target implements FuzzTarget {
  PNG,
  JPEG,
  TIFF,
  WEBP,
  PSD,
  GIF,
  BMP,
  JPX,
  PDF;

  private static final long BUDGET = 32 << 20;

  /** A small file can describe a vast, empty picture, of which the start is enough. */
  private static final int MAX_STRIPS = 8;

  @Override
  public List<byte[]> seeds() {
    return switch (this) {
      case PNG -> ImageSeeds.png();
      case JPEG -> ImageSeeds.jpeg();
      case TIFF -> ImageSeeds.tiff();
      case WEBP -> ReadOnlySeeds.webp();
      case PSD -> ReadOnlySeeds.psd();
      case GIF -> ReadOnlySeeds.gif();
      case BMP -> ReadOnlySeeds.bmp();
      case JPX -> Jpx.seeds();
      case PDF -> PdfSeeds.all();
    };
  }

  @Override
  public boolean isText() {
    return this == PDF;
  }

  @Override
  public int run(byte[] input) {
    if (this == JPX) {
      return Jpx.run(input, BUDGET);
    } else if (this == PDF) {
      return Pdf.run(input, BUDGET);
    }
    int choice = Arrays.hashCode(input) >>> 1;
    ConvertOptions options =
        new ConvertOptions(
            null,
            Map.of(ColorSpace.CMYK, "press"),
            List.of(),
            null,
            true,
            "srgb",
            null,
            Encoding.USUAL,
            choice % 5 == 0 ? Background.PAPER : null,
            false,
            false,
            LinkOptions.DEFAULT,
            PdfOptions.DEFAULT);
    JobContext context =
        new JobContext(
            name -> name.equals("press") ? ImageSeeds.PRESS : Profile.builtIn(name),
            new EngineConverter(),
            () -> BUDGET,
            () -> {},
            _ -> {});
    MemoryChannel output = new MemoryChannel();
    AtomicInteger strips = new AtomicInteger();
    try {
      new FileJob(options, context)
          .convert(
              new InputFile("in", new MemoryChannel(this == PNG ? withChecksums(input) : input)),
              new Outputs(
                  new OutputFile("out", List.of(ImageFormat.values()).get(choice % 3), output),
                  null,
                  choice % 4 == 0
                      ? new Outputs.Previews(
                          5,
                          new OutputFile("proof", ImageFormat.PNG, new MemoryChannel()),
                          null,
                          null)
                      : null,
                  false),
              new FileJob.Watcher() {
                @Override
                public void progress(double done) {
                  if (strips.incrementAndGet() > MAX_STRIPS) {
                    throw new CancellationException();
                  }
                }
              });
    } catch (JobException | ConverterException | CancellationException refused) {
      return 0;
    }
    try {
      Picture.read(output.bytes());
    } catch (IOException e) {
      throw new AssertionError("the output is unreadable", e);
    }
    return 1;
  }

  /** Otherwise nearly every change would end at its chunk's checksum. */
  private static byte[] withChecksums(byte[] png) {
    ByteBuffer file = ByteBuffer.wrap(png.clone());
    for (int at = 8;
        at <= png.length - 12 && Integer.toUnsignedLong(file.getInt(at)) <= png.length - 12 - at;
        at += 12 + file.getInt(at)) {
      CRC32 crc = new CRC32();
      crc.update(png, at + 4, 4 + file.getInt(at));
      file.putInt(at + 8 + file.getInt(at), (int) crc.getValue());
    }
    return file.array();
  }
}
