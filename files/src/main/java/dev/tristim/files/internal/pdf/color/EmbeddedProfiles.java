package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.job.Converter;
import dev.tristim.job.JobException;
import dev.tristim.job.Messages;
import dev.tristim.job.OverBudgetException;
import dev.tristim.job.route.DeviceProfile;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Reads ICCBased spaces (8.6.5.5). A profile is parsed once, however often the file embeds it. */
final class EmbeddedProfiles {
  /** A profile, or why there is none. */
  private record Found(@Nullable DeviceProfile profile, String fault) {}

  private static final Set<ColorSpace> MODELS =
      Set.of(ColorSpace.GRAY, ColorSpace.RGB, ColorSpace.CMYK, ColorSpace.LAB);

  private final Streams streams;
  private final Converter converter;
  private final Memory memory;
  private final Notices notices;
  private final Recent<COSStream, Found> byStream = new Recent<>(4096);
  private final Map<String, Found> byDigest = new HashMap<>();

  EmbeddedProfiles(Streams streams, Converter converter, Memory memory, Notices notices) {
    this.streams = streams;
    this.converter = converter;
    this.memory = memory;
    this.notices = notices;
  }

  /** Returns the space, or with a warning its alternate, which a function reads. */
  StatedSpace read(COSArray stated, Function<COSBase, StatedSpace> reader) {
    if (!(Parts.at(stated, 1) instanceof COSStream stream)) {
      throw new PdfException("an ICCBased space has no profile");
    }
    Found found = byStream.get(stream, () -> find(stream));
    DeviceProfile profile = found.profile();
    int count = stream.getInt(COSName.N, profile == null ? 0 : profile.space().channels());
    if (profile != null && profile.space().channels() == count) {
      return space(stated, stream, profile);
    }
    String fault =
        profile == null
            ? "the profile of an ICCBased space cannot be used (%s)".formatted(found.fault())
            : "an ICCBased space has %d components, but its profile %s is for %s"
                .formatted(count, Messages.quote(profile.name()), profile.space());
    StatedSpace alternate =
        Optional.ofNullable(stream.getDictionaryObject(COSName.ALTERNATE))
            .map(reader)
            .filter(space -> space.model() != null && (count == 0 || space.components() == count))
            .or(() -> DeviceSpace.withComponents(count).map(DeviceSpace::stated).map(reader))
            .orElseThrow(() -> new PdfException(fault + ", and it has no alternate"));
    notices.accept(FileCode.SOURCE_UNUSABLE.of(fault + "; taken as " + alternate.label()));
    return new SubstituteSpace(null, alternate);
  }

  private static ProfileSpace space(COSArray stated, COSStream stream, DeviceProfile profile) {
    ColorSpace model = profile.space();
    List<Float> own = ProfileSpace.boundsOf(model);
    List<Float> unit = ProfileSpace.boundsOf(model.channels() == 3 ? ColorSpace.RGB : model);
    List<Float> bounds = Parts.range(stream, model.channels()).orElse(unit);
    // A range on another scale than the profile's, such as 0 to 255, can only mean its whole span.
    boolean scaled =
        model.equals(ColorSpace.LAB) ? bounds.equals(unit) : Collections.max(bounds) > 1;
    Formula formula = scaled ? new Formula.Scale(bounds, own) : null;
    return new ProfileSpace(stated, "ICCBased " + nameOf(model), model, bounds, profile, formula);
  }

  private static String nameOf(ColorSpace model) {
    return model.equals(ColorSpace.GRAY) ? "Gray" : model.name();
  }

  private Found find(COSStream stream) {
    try (Memory scratch = memory.part()) {
      byte[] file = streams.read(stream, scratch);
      return byDigest.computeIfAbsent(digest(file), _ -> parse(file));
    } catch (PdfException e) {
      if (e.getCause() instanceof OverBudgetException) {
        throw e;
      }
      return new Found(null, String.valueOf(e.getMessage()));
    }
  }

  private Found parse(byte[] file) {
    try {
      DeviceProfile profile = DeviceProfile.embedded(file);
      if (!MODELS.contains(profile.space())) {
        return new Found(null, "it is for " + profile.space());
      }
      // A broken table shows only when a link needs it.
      Link toLab = Link.of(profile.profile(), Profile.builtIn("lab"));
      converter.open(toLab, PixelFormat.FLOAT32, PixelFormat.FLOAT32).close();
      memory.reserve("the file's profiles", (double) profile.profile().retainedBytes());
      return new Found(profile, "");
    } catch (JobException e) {
      return new Found(null, String.valueOf(e.getMessage()));
    } catch (OverBudgetException e) {
      throw PdfException.of(e);
    }
  }

  private static String digest(byte[] file) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(file));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
