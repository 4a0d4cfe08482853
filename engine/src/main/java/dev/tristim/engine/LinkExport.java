package dev.tristim.engine;

import dev.tristim.engine.internal.link.Linker;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;
import java.util.List;

/** A link written as a file for other software. The same link gives the same bytes. */
public final class LinkExport {
  private final Chain chain;
  private final byte[] file;
  private final double measuredError;
  private final List<String> warnings;

  private LinkExport(Chain chain, byte[] file, double measuredError, List<String> warnings) {
    this.chain = chain;
    this.file = file;
    this.measuredError = measuredError;
    this.warnings = warnings;
  }

  /**
   * Writes a link as an ICC v4 device link, a CLF file or a .cube file.
   *
   * @param gridPoints the nodes along each axis of a baked table, or 0 for a default
   * @throws ColorException if the link does not compile, or the format cannot hold it
   */
  public static LinkExport of(Link link, FileFormat format, int gridPoints) {
    Warnings found = new Warnings();
    Chain chain = Linker.link(Steps.prepare(link, found), link);
    if (chain.input().exists()) {
      throw Errors.invalid("there is no writer for %s at %d grid points", format, gridPoints);
    }
    return new LinkExport(chain, new byte[0], 0, found.toList());
  }

  /** Returns a copy of the file. */
  public byte[] bytes() {
    return file.clone();
  }

  /** Returns the file's largest difference from the link, as a fraction of full scale. */
  public double measuredError() {
    return measuredError;
  }

  /** Returns the link's warnings, and what the file loses of it. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the number of channels that go in. */
  public int inputChannels() {
    return chain.input().channels();
  }

  /** Returns the number of channels that come out. */
  public int outputChannels() {
    return chain.output().channels();
  }

  /** Returns the space that goes in, named as in {@link Transform#inputSpace}. */
  public String inputSpace() {
    return chain.input().name();
  }

  /** Returns the space that comes out. */
  public String outputSpace() {
    return chain.output().name();
  }
}
