package dev.tristim.cli.internal;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.tristim.cli.internal.service.FromWire;
import dev.tristim.cli.internal.service.ServerFlags;
import dev.tristim.cli.internal.service.Service;
import dev.tristim.cli.internal.terminal.CommandException;
import dev.tristim.cli.internal.terminal.Failures;
import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.Notice;
import dev.tristim.job.JobException;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** What the commands for presses share. Each is one call, whose fields are its flags. */
final class PressCalls {
  private static final Pattern FIELD = Pattern.compile("`([a-z]+)`");

  private PressCalls() {}

  /** Makes a library's options, so that what they refuse is a mistake in the command line. */
  static void check(CommandSpec spec, Supplier<?> options) {
    try {
      Objects.requireNonNull(options.get());
    } catch (JobException e) {
      throw new ParameterException(spec.commandLine(), Failures.message(e), e);
    }
  }

  static <Q, R> R call(
      CommandSpec spec, ServerFlags server, Q request, BiFunction<TristimClient, Q, R> method) {
    try (Service service = Service.forOneCall(server)) {
      return service.call(client -> method.apply(client, request));
    } catch (JobException e) {
      throw new CommandException(withFlags(spec, Failures.message(e)), e);
    }
  }

  /** Shows a reply's notices, and returns them. */
  static List<Notice> show(CommandSpec spec, List<dev.tristim.v1.Notice> sent, Terminal terminal) {
    List<Notice> notices =
        FromWire.notices(sent).stream()
            .map(
                notice ->
                    new Notice(notice.code(), notice.severity(), withFlags(spec, notice.text())))
            .toList();
    notices.forEach(terminal::show);
    return notices;
  }

  static String json(Message reply) throws InvalidProtocolBufferException {
    return JsonFormat.printer()
        .preservingProtoFieldNames()
        .alwaysPrintFieldsWithNoPresence()
        .print(reply);
  }

  private static String withFlags(CommandSpec spec, String message) {
    return FIELD
        .matcher(message)
        .replaceAll(field -> spec.optionsMap().containsKey("--" + field.group(1)) ? "--$1" : "$0");
  }
}
