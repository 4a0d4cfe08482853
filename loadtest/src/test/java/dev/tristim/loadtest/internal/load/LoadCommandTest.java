package dev.tristim.loadtest.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.ByteString;
import dev.tristim.cli.internal.TristimCommand;
import dev.tristim.loadtest.internal.traffic.GeneratedProfiles;
import dev.tristim.server.TristimServer;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.TransformRequest;
import dev.tristim.v1.TransformResponse;
import io.grpc.Server;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadCommandTest {
  private static TristimServer server;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    server = TristimServer.builder().port(0).warmUp(false).start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({"--samples=uint8", "--samples=float32", "--retry"})
  void checksAMixAtAFixedRate(String option) throws IOException {
    Path file = Files.write(folder.resolve("own.icc"), GeneratedProfiles.camera(99));
    Path json = folder.resolve("load.json");

    int status =
        load(
            server.port(),
            option,
            "--rate=200",
            "--link=2:camera,press",
            "--link=" + file + ",lab",
            "--variants=3",
            "--batch=100",
            "--batch=500x6",
            "--json=" + json);

    assertThat(status).as("%s", err).isZero();
    JsonObject report = JsonParser.parseString(Files.readString(json)).getAsJsonObject();
    JsonObject jobs = report.getAsJsonObject("jobs");
    assertThat(report.get("links").getAsInt()).isEqualTo(4);
    assertThat(jobs.get("right").getAsInt() + jobs.get("shed").getAsInt()).isEqualTo(20);
    assertThat(jobs.getAsJsonObject("latency_ms_by_batch").keySet()).containsOnly("100", "500x6");
    assertThat(out.toString()).contains("0 wrong, 0 lost", "p99.9");
  }

  @Test
  void failsOnAWrongByte() throws IOException {
    var flipsOneBit =
        new ColorServiceGrpc.ColorServiceImplBase() {
          @Override
          public void transform(TransformRequest request, StreamObserver<TransformResponse> reply) {
            byte[] pixels = request.getPixels().toByteArray();
            pixels[29] ^= 1;
            reply.onNext(
                TransformResponse.newBuilder().setPixels(ByteString.copyFrom(pixels)).build());
            reply.onCompleted();
          }
        };
    Server faulty =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .addService(flipsOneBit)
            .build()
            .start();
    try {
      assertThat(load(faulty.getPort(), "--link=srgb,srgb", "--batch=10")).isEqualTo(1);
      assertThat(err.toString()).contains("byte 29 of batch 0 through srgb,srgb");
    } finally {
      faulty.shutdownNow();
    }
  }

  @Test
  void failsOnALostJob() {
    String tooManySteps = "--link=srgb" + ",srgb".repeat(40);

    assertThat(load(server.port(), tooManySteps, "--batch=10")).isEqualTo(1);
    assertThat(err.toString()).contains("lost", "RESOURCE_EXHAUSTED");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --rate=NaN                       | 2 | --rate must be from 0.01
          --timeout=4000                   | 2 | --timeout must be from 0.01 to 3600
          --concurrency=0                  | 2 | --concurrency must be from 1
          --batch=0                        | 2 | is not PIXELS or PIXELSxBATCHES
          --batch=0:16                     | 2 | the weight in
          --link=srgb,                     | 2 | has an empty step
          --link=srgb,lab --variants=2     | 2 | --variants needs
          --samples=int                    | 2 | --samples must be
          --server=127.0.0.1               | 2 | is not HOST:PORT
          --link=srgb,absent.icc           | 1 | absent.icc: no such file
          --link=press --variants=1000000  | 1 | do not fit in memory
          --json=absent/load.json          | 1 | load.json: no such file
          """)
  void namesAMistake(String options, int status, String message) {
    assertThat(load(server.port(), options.split(" ", -1))).isEqualTo(status);
    assertThat(err.toString()).contains(message).hasLineCount(1);
  }

  private int load(int port, String... options) {
    List<String> args =
        new ArrayList<>(
            List.of("load", "--server=127.0.0.1:" + port, "--warm-up=0", "--seconds=0.1"));
    args.addAll(List.of(options));
    return TristimCommand.run(
        new PrintWriter(out), new PrintWriter(err), args.toArray(String[]::new));
  }
}
