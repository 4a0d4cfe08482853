package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.Service;
import dev.tristim.cli.internal.Terminal;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.PrintWriter;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Converts every input through one server, whose cached links they share. */
public final class Batch {
  /** After one of these, the remaining images would only fail in the same way. */
  private static final Set<Status.Code> SERVER_LOST =
      Set.of(Status.Code.UNAVAILABLE, Status.Code.UNAUTHENTICATED, Status.Code.DEADLINE_EXCEEDED);

  private final Request request;
  private final Jobs jobs;
  private final Terminal terminal;
  private final @Nullable Summary summary;
  private @Nullable Recipe recipe;

  /** Prepares to convert, with a summary if there is somewhere to write it. */
  public Batch(Request request, Jobs jobs, Terminal terminal, @Nullable PrintWriter out) {
    this.request = request;
    this.jobs = jobs;
    this.terminal = terminal;
    summary = out == null ? null : new Summary(out);
  }

  /** Returns whether all were converted. A failure of the whole is a {@link CommandException}. */
  public boolean run() {
    try (Service service = new Service(request.options().server())) {
      if (jobs.intoFolder()) {
        return convertAll(service);
      }
      convert(service, 0);
      return true;
    } catch (StatusRuntimeException e) {
      throw new CommandException(request.options().server().describe(e), e);
    }
  }

  private boolean convertAll(Service service) {
    recipe(service); // A wrong option is one error, and not one for each image.
    jobs.createFolders();
    int count = jobs.inputs().size();
    int converted = 0;
    for (int i = 0; i < count; i++) {
      try {
        convert(service, i);
        converted++;
      } catch (RuntimeException | OutOfMemoryError e) {
        if (e instanceof StatusRuntimeException call
            && SERVER_LOST.contains(call.getStatus().getCode())) {
          throw call;
        }
        String name = jobs.inputs().get(i) + ": ";
        String message = Failures.describe(e);
        terminal.error(message.startsWith(name) ? message : name + message);
      }
    }
    if (summary != null) {
      summary.total(converted, count, terminal.warnings());
    }
    return converted == count;
  }

  private void convert(Service service, int index) {
    int count = jobs.inputs().size();
    String label = count == 1 ? "" : " image " + (index + 1) + " of " + count;
    DoubleConsumer progress = done -> terminal.progress((index + done) / count, label);
    int earlierWarnings = terminal.warnings();
    Job job = jobs.claim(jobs.inputs().get(index));
    progress.accept(0);
    Outcome outcome;
    // The image is opened first, to be decoded while the server starts.
    try (InputImage image = new InputImage(job.input(), terminal)) {
      outcome =
          new Conversion(service.client(), recipe(service), job, image, terminal)
              .run(summary != null, progress);
    } finally {
      terminal.wipeProgress();
    }
    if (summary != null) {
      summary.image(job, outcome, terminal.warnings() - earlierWarnings);
    }
  }

  private Recipe recipe(Service service) {
    if (recipe == null) {
      recipe = Recipe.resolve(service.client(), request);
    }
    return recipe;
  }
}
