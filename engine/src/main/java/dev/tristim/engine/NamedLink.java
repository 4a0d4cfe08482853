package dev.tristim.engine;

import dev.tristim.engine.internal.icc.ProfileClass;
import dev.tristim.engine.internal.icc.named.NamedColors;
import dev.tristim.engine.internal.link.LinkStep;
import dev.tristim.engine.internal.link.Linker;
import dev.tristim.engine.internal.named.Form;
import dev.tristim.engine.internal.named.Library;
import dev.tristim.engine.internal.named.NameInput;
import dev.tristim.engine.internal.named.NameOutput;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A link that starts or ends at a named-colour profile. The linker treats such a profile as its
 * connection space, and the names are looked up here, on either side of the chain.
 *
 * @param source null if the link reads values
 * @param chain ends in Lab if there is a destination
 * @param destination null if the link gives values alone
 */
record NamedLink(@Nullable NameInput source, Chain chain, @Nullable NameOutput destination) {
  private static final Space NAMES = new Space("names", 0, Space.Kind.OTHER);

  /** Compiles a link, unless it has no named colours at either end. */
  static @Nullable NamedLink compile(Link link, List<LinkStep> steps, Warnings warnings) {
    if (steps.isEmpty() || !(isNamed(steps.getFirst()) || isNamed(steps.getLast()))) {
      return null;
    }
    LinkStep first = steps.getFirst();
    if (steps.size() == 1) {
      return alone(link, first);
    }
    NameOutput destination = null;
    List<LinkStep> ahead = steps;
    if (isNamed(steps.getLast())) {
      List<LinkStep> thenLab = Steps.prepare(compared(link, steps), warnings);
      List<LinkStep> namedToLab = thenLab.subList(steps.size() - 1, thenLab.size());
      Chain toLab = Linker.link(namedToLab, link.withBlackPointCompensation(false));
      destination = nearest(toLab, alone(link, steps.getLast()), steps.getLast());
      ahead = new ArrayList<>(thenLab);
      ahead.remove(steps.size() - 1);
    }
    Chain chain = Linker.link(ahead, link);
    return new NamedLink(
        isNamed(first) ? NameInput.into(chain, library(first)) : null, chain, destination);
  }

  /** Device values are the answer where there are any, unless a connection space is asked for. */
  private static NamedLink alone(Link link, LinkStep step) {
    Library library = library(step);
    Chain chain = Linker.link(List.of(step), link);
    if (library.has(Form.DEVICE) && step.options().pcs() == Pcs.AUTOMATIC) {
      Space device = step.profile().header().dataSpace();
      return new NamedLink(new NameInput(library, Form.DEVICE), Chain.identity(device), null);
    }
    return new NamedLink(NameInput.into(chain, library), chain, null);
  }

  private static NameOutput nearest(Chain toLab, NamedLink alone, LinkStep step) {
    NameInput answered = Objects.requireNonNull(alone.source);
    return Errors.in(
        step.place(), () -> new NameOutput(toLab, answered, alone.chain, step.warnings()));
  }

  /**
   * Returns the link with Lab after its named colours. Spectra on both sides must be seen under the
   * same conditions: those that the named step asks for, else those of the step before it.
   */
  private static Link compared(Link link, List<LinkStep> prepared) {
    List<Step> steps = new ArrayList<>(link.steps());
    int last = steps.size() - 1;
    Step before = steps.get(last - 1);
    Step named = steps.get(last);
    if (mayBeSpectral(named, prepared.get(last)) && mayBeSpectral(before, prepared.get(last - 1))) {
      Optional<Profile> conditions =
          named
              .connectionConditions()
              .or(before::connectionConditions)
              .or(() -> withViewing(before));
      if (conditions.isPresent()) {
        steps.set(last, named.withConnectionConditions(conditions.get()));
        if (before.connectionConditions().isEmpty() && named.connectionConditions().isPresent()) {
          steps.set(last - 1, before.withConnectionConditions(conditions.get()));
        }
      }
    }
    steps.add(Step.of(Profile.builtIn("lab")).withIntent(named.intent().orElse(link.intent())));
    return link.withSteps(steps);
  }

  private static Optional<Profile> withViewing(Step step) {
    return Optional.of(step.profile()).filter(profile -> profile.icc().tags().has("svcn"));
  }

  private static boolean mayBeSpectral(Step step, LinkStep prepared) {
    return step.pcs() != Pcs.COLORIMETRIC && prepared.profile().header().spectralSpace().exists();
  }

  private static boolean isNamed(LinkStep step) {
    return step.profile().header().profileClass() == ProfileClass.NAMED;
  }

  private static Library library(LinkStep step) {
    return Errors.in(step.place(), () -> NamedColors.read(step.profile(), step.warnings()));
  }

  Space input() {
    return source == null ? chain.input() : NAMES;
  }

  Space output() {
    return destination == null ? chain.output() : destination.space();
  }

  ConvertedColor convert(NamedColor color) {
    Warnings warnings = new Warnings();
    return convert(Objects.requireNonNull(source).values(color, warnings), warnings.toList());
  }

  ConvertedColor convert(double[] values, List<String> warnings) {
    double[] converted = Reference.evaluate(chain, values);
    if (destination == null) {
      return new ConvertedColor(converted, null, warnings);
    }
    NameOutput.Candidate nearest = destination.nearest(converted);
    return new ConvertedColor(nearest.values(), nearest.name(), warnings);
  }

  List<String> stages() {
    List<String> lines = new ArrayList<>();
    if (source != null) {
      lines.add("colour by name");
    }
    chain.stages().forEach(stage -> lines.add(stage.summary()));
    if (destination != null) {
      lines.add("nearest name");
    }
    lines.add("all in double precision");
    return List.copyOf(lines);
  }

  long retainedBytes() {
    return chain.stages().stream().mapToLong(Stage::retainedBytes).sum()
        + (source == null ? 0 : source.retainedBytes())
        + (destination == null ? 0 : destination.retainedBytes());
  }
}
