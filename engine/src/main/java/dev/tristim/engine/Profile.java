package dev.tristim.engine;

import dev.tristim.engine.internal.FileFormats;
import dev.tristim.engine.internal.builtin.BuiltIns;
import dev.tristim.engine.internal.builtin.Presses;
import dev.tristim.engine.internal.icc.file.IccFile;
import dev.tristim.engine.internal.link.Joints;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.step.ColorFile;
import dev.tristim.engine.internal.step.StepModel;
import dev.tristim.engine.internal.step.Trait;
import dev.tristim.engine.internal.support.Digests;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A parsed ICC or iccMAX profile, CLF file or .cube file. Two profiles are equal when their bytes
 * are.
 */
public final class Profile {
  private static final Map<String, Profile> BUILT_INS = new ConcurrentHashMap<>();

  private final byte[] file;
  private final String id;
  private final ColorFile content;
  private final @Nullable SpectralSpace spectra;

  private Profile(byte[] file, @Nullable SpectralSpace spectra) {
    this.spectra = spectra;
    this.file = file;
    content = FileFormats.read(file);
    id = Digests.sha256(file);
  }

  /**
   * Parses a file, whose format is told from its content. The bytes are copied. A broken tag is
   * only a warning here, so a file that parses can still fail in {@link Transform#compile}.
   *
   * @throws ColorException if the file is of no known format, or is a malformed LUT
   */
  public static Profile parse(byte[] file) {
    return Boundary.call(() -> new Profile(file.clone(), null));
  }

  /**
   * Returns a built-in profile.
   *
   * @throws ColorException if the name is not among {@link #builtInNames}
   */
  public static Profile builtIn(String name) {
    return BUILT_INS.computeIfAbsent(
        name, _ -> Boundary.call(() -> new Profile(BuiltIns.write(name), null)));
  }

  /**
   * Returns an iccMAX profile for raw spectra: a source, a destination for other spectra, or
   * connection conditions. It reaches D50 by the Bradford adaptation.
   */
  public static Profile of(SpectralSpace spectra) {
    return Boundary.call(() -> new Profile(spectra.write(), spectra));
  }

  /** Returns an ICC display profile for a space. The same numbers always give the same bytes. */
  public static Profile of(CalibratedSpace space) {
    return Boundary.call(() -> new Profile(space.write(), null));
  }

  /** Returns the ICC profile of a printer's tables. The same tables always give the same bytes. */
  public static Profile of(OutputProfile tables) {
    return Boundary.call(() -> new Profile(tables.write(), null));
  }

  /** Returns the names of the built-in profiles. */
  public static List<String> builtInNames() {
    return BuiltIns.names();
  }

  /** Returns those of the {@link #builtInNames} that are CMYK presses, each of about 2 MB. */
  public static List<String> builtInPressNames() {
    return Presses.NAMES;
  }

  /** Returns the SHA-256 of the file, in lower-case hexadecimal. */
  public String id() {
    return id;
  }

  /** Returns a copy of the file. */
  public byte[] bytes() {
    return file.clone();
  }

  /** Returns whether this is a CLF or .cube file, without the cost of {@link #describe}. */
  public boolean isLutFile() {
    return content.traits().has(Trait.BARE_VALUES);
  }

  /**
   * Returns the values that this reads as the first step of a link: RGB for a LUT file, and a space
   * of no channels if it has no data space, or starts from names or multiplex channels.
   */
  public ColorSpace inputSpace() {
    return new ColorSpace(Joints.input(content));
  }

  /**
   * Returns what this gives as a later step of a link, or nothing if it does not connect to what
   * arrives. Lab and XYZ arrive as connection-space values. Only the header is read, so a link can
   * still fail for want of a transform.
   */
  public Optional<ColorSpace> outputSpace(ColorSpace arriving) {
    return Joints.output(content, arriving.space()).map(ColorSpace::new);
  }

  /** Returns the spectra, if this was made by {@link #of(SpectralSpace)}. */
  public Optional<SpectralSpace> spectralSpace() {
    return Optional.ofNullable(spectra);
  }

  /** Returns about how much heap this object holds, for caches. It never changes. */
  public long retainedBytes() {
    return file.length
        + 1024
        + content.retainedBytes()
        + content.findings().stream().mapToLong(found -> 64 + 2L * found.text().length()).sum();
  }

  /** Says what the profile holds. Each call decodes the tags anew. */
  public ProfileDescription describe() {
    return new DescriptionView(Boundary.call(content::describe));
  }

  ColorFile content() {
    return content;
  }

  /** Returns this as connection conditions. The CIE's are sampled as finely as the spectra need. */
  StepModel conditionsFor(Space data) {
    return spectra == null
        ? content.asConditions()
        : IccFile.ofOwn(spectra.writer().conditionsFor(data));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Profile profile && id.equals(profile.id);
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }

  @Override
  public String toString() {
    return "Profile " + id;
  }
}
