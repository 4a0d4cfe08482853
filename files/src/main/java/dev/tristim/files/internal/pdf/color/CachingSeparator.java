package dev.tristim.files.internal.pdf.color;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.job.JobContext;
import java.util.List;
import java.util.function.Function;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.jspecify.annotations.Nullable;

/** Reads spaces, asks a policy once about each, and remembers the single colours last converted. */
final class CachingSeparator implements Separator {
  private record Question(StatedSpace space, Rendering rendering, Use use) {}

  private record Color(Recoloring recoloring, List<Float> values) {}

  private final SpaceReader reader;
  private final Policy policy;
  private final Recent<Question, Recolored> answers = new Recent<>(1024);
  private final Recent<Color, float[]> colors = new Recent<>(8192);
  private @Nullable Separator masks;

  private CachingSeparator(SpaceReader reader, Policy policy) {
    this.reader = reader;
    this.policy = policy;
  }

  static Separator of(
      Streams streams, JobContext context, Memory memory, Function<Notices, Policy> policy) {
    Notices notices = new Notices(context.notices());
    return new CachingSeparator(
        new SpaceReader(streams, context.converter(), memory, notices), policy.apply(notices));
  }

  @Override
  public Space space(COSBase stated, @Nullable COSDictionary resources) {
    return reader.read(stated, resources);
  }

  @Override
  public Recolored recoloring(Space space, Rendering rendering, Use use) {
    Question question = new Question((StatedSpace) space, rendering, use);
    return answers.get(question, () -> answer(question));
  }

  private Recolored answer(Question question) {
    Rendering rendering = question.rendering();
    Use use = question.use();
    Policy.Inner inner = (part, as) -> recoloring(part, rendering, as);
    return switch (question.space()) {
      case PatternSpace _ -> throw new PdfException("Pattern stands where a colour is needed");
      case SubstituteSpace space -> {
        Recolored actual = recoloring(space.actual(), rendering, use);
        yield policy.writes() ? actual.written() : actual;
      }
      case IndexedSpace space ->
          Palettes.recolor(space, inner.of(space.base(), use), policy.inkLimit());
      case InkSpace space -> cached(space, policy.ofInks(space, use, inner));
      case StatedSpace space -> cached(space, policy.ofColors(space, rendering, use));
    };
  }

  private Recolored cached(Space space, Recolored uncached) {
    return uncached.keepsValues()
        ? uncached
        : uncached.withConversion(
            values ->
                values.length != space.components()
                    ? uncached.convert(values)
                    : colors
                        .get(
                            new Color(uncached, Colors.boxed(values)),
                            () -> uncached.convert(values))
                        .clone());
  }

  @Override
  public @Nullable COSBase blendingSpace(Space stated) {
    return policy.blendingSpace((StatedSpace) stated);
  }

  @Override
  public boolean makesInks() {
    return policy.makesInks();
  }

  @Override
  public Separator forMasks() {
    if (masks == null) {
      Policy other = policy.forMasks();
      masks = other.equals(policy) ? this : new CachingSeparator(reader, other);
    }
    return masks;
  }

  @Override
  public void finish() {
    policy.finish(reader.spots());
  }

  @Override
  public void close() {
    policy.close();
  }
}
