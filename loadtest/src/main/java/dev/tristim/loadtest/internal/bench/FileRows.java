package dev.tristim.loadtest.internal.bench;

import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.loadtest.internal.process.ServerProcess;
import dev.tristim.v1.ConvertOptions;
import dev.tristim.v1.Intent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Times whole files: images beside {@code vips icc_transform}, and PDFs beside Ghostscript. */
final class FileRows {
  static final List<Measurement> ALL =
      List.of(
          new Measurement("file-server", FileRows::server),
          new Measurement("file-folder", (bench, name) -> jpegs(bench, name, 12, 1.5)),
          new Measurement("file-jpeg", (bench, name) -> jpegs(bench, name, 1, 4)),
          new Measurement("file-png", FileRows::png),
          new Measurement(
              "file-pdf-photos",
              (bench, name) -> pdf(bench, name, files -> PdfInputs.photoBook(files, 12))),
          new Measurement(
              "file-pdf-text",
              (bench, name) -> pdf(bench, name, files -> PdfInputs.text(files, 200))));

  private static final int WIDTH = 4240;
  private static final int HEIGHT = 2832;
  private static final int MOST_ROUNDS = 3;

  /** Returns the seconds that one run took. */
  private interface Side {
    double run() throws IOException, InterruptedException;
  }

  private interface Work {
    void run() throws IOException, InterruptedException;
  }

  private interface Document {
    Path write(FileInputs files) throws IOException;
  }

  private FileRows() {}

  private static Figure server(Bench bench, String name) throws IOException, InterruptedException {
    try (FileInputs files = new FileInputs(bench.givenCorpus());
        ServerProcess server = new ServerProcess(List.of());
        TristimClient client = TristimClient.builder().connect(server.address())) {
      Path in = files.jpeg(WIDTH, HEIGHT);
      Path press = files.press();
      Path out = files.resolve("out.tif");
      ConvertOptions options = relativeTo(press);
      // Several calls in a turn, so that the server's occasional collections count.
      int calls = rounds(bench);
      Side ours =
          () -> {
            double before = server.process().processorSeconds();
            for (int i = 0; i < calls; i++) {
              client.convertFile(in, out, options);
            }
            return (server.process().processorSeconds() - before) / calls;
          };
      for (long i = 0; i < 2 * bench.time().toSeconds(); i++) {
        ours.run();
      }
      return race(
              bench, ours, () -> processorSeconds(vips(in, out, press)), "libvips' processor time")
          .atMost(0.8, name, bench.environment());
    }
  }

  private static Figure pdf(Bench bench, String name, Document document)
      throws IOException, InterruptedException {
    String peer = "Ghostscript " + run(List.of("gs", "--version")).strip() + " by the clock";
    try (FileInputs files = new FileInputs(bench.givenCorpus());
        ServerProcess server = new ServerProcess(List.of());
        TristimClient client = TristimClient.builder().connect(server.address())) {
      Path in = document.write(files);
      Path press = files.press();
      Path out = files.resolve("out.pdf");
      ConvertOptions options = relativeTo(press);
      Side ours = () -> seconds(() -> client.convertFile(in, out, options));
      for (long i = 0; i < 2 * bench.time().toSeconds(); i++) {
        ours.run();
      }
      return race(bench, ours, () -> seconds(() -> run(ghostscript(in, out, press))), peer)
          .atMost(1, name, bench.environment());
    }
  }

  private static ConvertOptions relativeTo(Path press) throws IOException {
    return ConvertOptions.newBuilder()
        .setTo(Profiles.bytes(Files.readAllBytes(press)))
        .setIntent(Intent.INTENT_RELATIVE_COLORIMETRIC)
        .build();
  }

  private static double seconds(Work work) throws IOException, InterruptedException {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  private static Figure jpegs(Bench bench, String name, int count, double target)
      throws IOException, InterruptedException {
    try (FileInputs files = new FileInputs(bench.givenCorpus())) {
      List<Path> inputs = new ArrayList<>(List.of(files.jpeg(WIDTH, HEIGHT)));
      while (inputs.size() < count) {
        inputs.add(Files.copy(inputs.getFirst(), files.resolve(inputs.size() + ".jpg")));
      }
      return commands(bench, files, inputs).atMost(target, name, bench.environment());
    }
  }

  private static Figure png(Bench bench, String name) throws IOException, InterruptedException {
    try (FileInputs files = new FileInputs(bench.givenCorpus())) {
      return commands(bench, files, List.of(files.png(1050, 600)))
          .atMost(7, name, bench.environment());
    }
  }

  /** One {@code convert} takes all the inputs, and vips takes one after another. */
  private static Figure.Pair commands(Bench bench, FileInputs files, List<Path> inputs)
      throws IOException, InterruptedException {
    Path press = files.press();
    Path out = Files.createDirectory(files.resolve("out"));
    List<String> convert = new ArrayList<>(List.of("convert"));
    inputs.forEach(input -> convert.add(input.toString()));
    convert.addAll(List.of(out.toString(), "--format=tif", "--intent=relative", "--to=" + press));
    Work theirs =
        () -> {
          for (Path input : inputs) {
            run(vips(input, out.resolve(input.getFileName() + ".tif"), press));
          }
        };
    return race(
        bench, () -> StartUp.seconds(convert, null), () -> seconds(theirs), "libvips by the clock");
  }

  private static int rounds(Bench bench) {
    return Math.clamp(bench.time().toSeconds(), 1, MOST_ROUNDS);
  }

  private static Figure.Pair race(Bench bench, Side ours, Side theirs, String baselineIs)
      throws IOException, InterruptedException {
    double[] values = new double[rounds(bench)];
    double[] baselines = new double[values.length];
    for (int round = 0; round < values.length; round++) {
      baselines[round] = theirs.run();
      values[round] = ours.run();
    }
    Arrays.sort(values);
    Arrays.sort(baselines);
    return new Figure.Pair(
        values[values.length / 2], baselines[values.length / 2], "s", baselineIs);
  }

  private static List<String> vips(Path in, Path out, Path press) {
    return List.of(
        "vips",
        "icc_transform",
        in.toString(),
        out.toString(),
        press.toString(),
        "--input-profile=srgb",
        "--intent=relative");
  }

  private static List<String> ghostscript(Path in, Path out, Path press) {
    return List.of(
        "gs",
        "-q",
        "-sDEVICE=pdfwrite",
        "-sColorConversionStrategy=CMYK",
        "-dRenderIntent=1",
        "--permit-file-read=" + press,
        "-sOutputICCProfile=" + press,
        "-o",
        out.toString(),
        in.toString());
  }

  /** Java cannot tell what a process used once it has ended, but the shell can. */
  private static double processorSeconds(List<String> command)
      throws IOException, InterruptedException {
    List<String> shell =
        List.of("bash", "-c", "LC_ALL=C TIMEFORMAT='%3U %3S'; time \"$@\"", "bash");
    String times =
        run(Stream.concat(shell.stream(), command.stream()).toList()).lines().toList().getLast();
    return Stream.of(times.split(" ", -1)).mapToDouble(Double::parseDouble).sum();
  }

  private static String run(List<String> command) throws IOException, InterruptedException {
    String advice =
        command.getFirst().equals("gs")
            ? "gs, which is Ghostscript, did not run: "
            : "vips, from the package libvips-tools, did not run: ";
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException(advice + e.getMessage(), e);
    }
    String said = process.inputReader(StandardCharsets.UTF_8).readAllAsString();
    if (process.waitFor() != 0) {
      throw new IOException(advice + said.strip());
    }
    return said;
  }
}
