package dev.tristim.cli.internal;

import com.google.common.net.HostAndPort;
import dev.tristim.server.TristimServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(name = "serve", description = "Runs the gRPC server until it is told to stop.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      defaultValue = "127.0.0.1",
      description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
  private String host;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      defaultValue = "50051",
      converter = Port.class,
      description = "The gRPC port; 0 takes a free one. Default: ${DEFAULT-VALUE}.")
  private int port;

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      defaultValue = "9464",
      converter = Port.class,
      description = "The HTTP port of /metrics; 0 takes a free one. Default: ${DEFAULT-VALUE}.")
  private int metricsPort;

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.dev.tristim", "info");
    TristimServer server =
        TristimServer.builder().host(host).port(port).metricsPort(metricsPort).warmUp(true).start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server), "tristim-shutdown"));
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "Serving gRPC on %s and metrics on http://%s/metrics%n",
        HostAndPort.fromParts(host, server.port()),
        HostAndPort.fromParts(host, server.metricsPort().orElseThrow()));
    out.flush();
    server.awaitTermination();
    return ExitCode.OK;
  }

  private static void stop(TristimServer server) {
    server.close();
    // After a signal the JVM would exit with 128 plus its number, which supervisors call a failure.
    Runtime.getRuntime().halt(ExitCode.OK);
  }

  static final class Port implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) > 65535) {
        throw new TypeConversionException("'" + text + "' is not a port from 0 to 65535");
      }
      return Integer.valueOf(text);
    }
  }
}
