package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SampleType;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.StripStream;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.Route;
import dev.tristim.job.route.RouteStep;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Takes colours from profiles to the destination, and holds the links last used open. */
final class Links implements AutoCloseable {
  private static final int MOST_OPEN = 8;
  private static final int COLORS_AT_ONCE = 1 << 16;

  private final JobContext context;
  private final Notices notices;
  private final List<RouteStep> steps;
  private final Recent<List<Object>, StripStream> open =
      new Recent<>(MOST_OPEN, StripStream::close);

  Links(List<RouteStep> via, DeviceProfile destination, JobContext context, Notices notices) {
    this.context = context;
    this.notices = notices;
    steps = Stream.concat(via.stream(), Stream.of(destination)).toList();
  }

  /** Converts colours to the destination's values, from 0 to 1. */
  float[] convert(DeviceProfile source, LinkOptions options, float[] colors) {
    StripStream stream =
        open.get(
            List.of(source.profile(), options),
            () -> open(source, options, SampleType.FLOAT32, SampleType.FLOAT32));
    float[] results = through(stream, colors, source.space().channels());
    for (int i = 0; i < results.length; i++) {
      results[i] = Math.clamp(results[i], 0, 1);
    }
    return results;
  }

  /** Returns the Lab of colours, by a colorimetric intent. */
  float[] toLab(DeviceProfile source, Intent intent, float[] colors) {
    if (source.profile().equals(Profile.builtIn("lab"))) {
      return colors;
    }
    Link link = Link.of(source.profile(), Profile.builtIn("lab")).withIntent(intent);
    StripStream stream =
        open.get(
            List.of(source.profile(), intent),
            () -> open(link, SampleType.FLOAT32, SampleType.FLOAT32));
    return through(stream, colors, source.space().channels());
  }

  /** Opens a stream to the destination, which the caller closes. */
  StripStream open(DeviceProfile source, LinkOptions options, SampleType in, SampleType out) {
    DeviceProfile meaning = steps.getFirst().takesValues() ? null : source;
    List<Link> links =
        attempt(() -> new Route(source.space(), meaning, steps, "", notices).links(options));
    if (links.size() == 1) {
      return open(links.getFirst(), in, out);
    }
    StripStream first = open(links.getFirst(), in, SampleType.FLOAT32);
    try {
      return new Chain(first, open(links.getLast(), SampleType.FLOAT32, out));
    } catch (RuntimeException e) {
      first.close();
      throw e;
    }
  }

  private StripStream open(Link link, SampleType in, SampleType out) {
    StripStream stream =
        attempt(() -> context.converter().open(link, PixelFormat.of(in), PixelFormat.of(out)));
    stream.notices().forEach(notices);
    return stream;
  }

  private float[] through(StripStream stream, float[] colors, int width) {
    int count = colors.length / width;
    float[] results = new float[0];
    for (int from = 0; from < count; from += COLORS_AT_ONCE) {
      context.supervisor().checkpoint();
      int some = Math.min(COLORS_AT_ONCE, count - from);
      byte[] strip = new byte[some * width * Float.BYTES];
      floats(strip).put(colors, from * width, some * width);
      FloatBuffer converted = floats(attempt(() -> stream.convert(strip)));
      int outputs = converted.remaining() / some;
      results = from == 0 ? new float[count * outputs] : results;
      converted.get(results, from * outputs, some * outputs);
    }
    return results;
  }

  private static FloatBuffer floats(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }

  /** Lets the callers say on which page a link failed. */
  static <T> T attempt(Supplier<T> work) {
    try {
      return work.get();
    } catch (JobException | ColorException e) {
      throw new PdfException(String.valueOf(e.getMessage()), e);
    }
  }

  @Override
  public void close() {
    open.clear();
  }

  /** Two links, where ink rules apply at a press on the way. */
  private record Chain(StripStream first, StripStream second) implements StripStream {
    @Override
    public List<Notice> notices() {
      return Stream.concat(first.notices().stream(), second.notices().stream()).toList();
    }

    @Override
    public void send(byte[] strip) {
      first.send(strip);
    }

    @Override
    public byte[] receive() {
      return second.convert(first.receive());
    }

    @Override
    public void close() {
      try (first) {
        second.close();
      }
    }
  }
}
