import dev.tristim.client.PixelFormats;
import dev.tristim.client.PixelStream;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.server.TristimServer;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.SpectralSpace;
import dev.tristim.v1.Step;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/**
 * Streams 36-band reflectances, and prints their Lab under D50 and under A.
 *
 * <p>Run it as {@code ./tristim examples/Reflectances.java [HOST:PORT]}. With no address it starts
 * a server of its own.
 */
public final class Reflectances {
  private static final int START_NM = 380;
  private static final int STEP_NM = 10;
  private static final int BANDS = 36;

  private record Sample(String name, DoubleUnaryOperator reflectance) {}

  /** Made-up curves, in place of a spectrophotometer's readings. */
  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("white", nm -> 1),
          new Sample("gray", nm -> 0.18),
          new Sample("red", nm -> 0.05 + 0.8 / (1 + Math.exp((600 - nm) / 12))),
          new Sample("green", nm -> 0.05 + 0.5 * Math.exp(-Math.pow((nm - 530) / 45, 2))),
          new Sample("blue", nm -> 0.05 + 0.5 * Math.exp(-Math.pow((nm - 450) / 45, 2))));

  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 0) {
      run(arguments[0]);
      return;
    }
    try (TristimServer server = TristimServer.builder().port(0).warmUp(false).start()) {
      run("127.0.0.1:" + server.port());
    }
  }

  private static void run(String address) {
    try (TristimClient client = TristimClient.connect(address)) {
      System.out.printf("%-6s %-6s %8s %8s %8s%n", "light", "sample", "L*", "a*", "b*");
      print(client, "D50");
      print(client, "A");
    }
  }

  private static void print(TristimClient client, String illuminant) {
    ProfileRef spectra =
        Profiles.spectral(
            SpectralSpace.newBuilder()
                .setStartNm(START_NM)
                .setEndNm(START_NM + STEP_NM * (BANDS - 1))
                .setBands(BANDS)
                .build());
    // Connection conditions on "lab" ask for the values under that light.
    ProfileRef light =
        Profiles.spectral(SpectralSpace.newBuilder().setIlluminant(illuminant).build());
    Step lab =
        Step.newBuilder().setProfile(Profiles.named("lab")).setConnectionConditions(light).build();
    Link link =
        Link.newBuilder()
            .addSteps(Step.newBuilder().setProfile(spectra))
            .addSteps(lab)
            .setIntent(Intent.INTENT_ABSOLUTE_COLORIMETRIC)
            .build();

    try (PixelStream stream = client.open(link, PixelFormats.FLOAT32, PixelFormats.FLOAT32)) {
      stream.info().getWarningsList().forEach(System.err::println);
      // A buffer may hold any number of spectra. Here each is sent as soon as it is measured.
      SAMPLES.forEach(sample -> stream.send(measure(sample)));
      for (Sample sample : SAMPLES) {
        ByteBuffer color = ByteBuffer.wrap(stream.receive()).order(ByteOrder.LITTLE_ENDIAN);
        System.out.printf(
            Locale.ROOT,
            "%-6s %-6s %8.2f %8.2f %8.2f%n",
            illuminant,
            sample.name(),
            color.getFloat(),
            color.getFloat(),
            color.getFloat());
      }
    }
  }

  private static ByteBuffer measure(Sample sample) {
    ByteBuffer bands = ByteBuffer.allocate(BANDS * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int band = 0; band < BANDS; band++) {
      bands.putFloat((float) sample.reflectance().applyAsDouble(START_NM + STEP_NM * band));
    }
    return bands.flip();
  }
}
