package dev.tristim.engine.internal.stage;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stages from one space to another: part of a link, or all of it. */
public record Chain(Space input, Space output, List<Stage> stages, List<Pin> pins) {
  public Chain {
    pins = List.copyOf(pins);
    stages = List.copyOf(stages);
    int channels = input.channels();
    for (Stage stage : stages) {
      if (stage.inputs() != channels) {
        throw new IllegalArgumentException(channels + " channels into " + stage.summary());
      }
      channels = stage.outputs();
    }
    if (channels != output.channels()) {
      throw new IllegalArgumentException(channels + " channels as " + output.name());
    }
  }

  public Chain(Space input, Space output, List<Stage> stages) {
    this(input, output, stages, List.of());
  }

  public static Chain identity(Space space) {
    return new Chain(space, space, List.of());
  }

  /** Returns the stages of this chain and then of the next, with no pin. */
  public Chain then(Chain next) {
    return new Chain(
        input, next.output, Stream.concat(stages.stream(), next.stages.stream()).toList());
  }

  public Chain withStages(List<Stage> stages) {
    return new Chain(input, output, stages, pins);
  }

  public @Nullable Pin pin(Pin.Color color) {
    return pins.stream().filter(pin -> pin.color() == color).findFirst().orElse(null);
  }

  public Chain withPins(List<Pin> pins) {
    return new Chain(input, output, stages, pins);
  }

  /** Returns this with one pin more, if there is one. */
  public Chain withPin(@Nullable Pin pin) {
    return pin == null ? this : withPins(Stream.concat(pins.stream(), Stream.of(pin)).toList());
  }

  public Chain withoutPin(Pin.Color color) {
    return withPins(pins.stream().filter(pin -> pin.color() != color).toList());
  }
}
