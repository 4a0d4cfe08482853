package dev.tristim.files.internal.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.io.enc.DecodeException;
import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import dev.tristim.engine.Notice;
import dev.tristim.files.image.ImageException;
import dev.tristim.files.internal.io.ByteSource;
import dev.tristim.files.internal.io.LzwStream;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.metadata.Tags;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The stored samples of a TIFF, a row at a time and interleaved. The tiles of every plane that
 * cross the current row are open as streams, so memory does not grow with their height.
 */
final class StoredRows implements Closeable {
  /** The buffers and tables of one open stream, at most. */
  private static final int STREAM_BYTES = 56 << 10;

  private final ByteSource file;
  private final Tags tags;
  private final Geometry image;
  private final Tiles tiles;
  private final Memory memory;
  private final Compression compression;
  private final boolean reverseBits;
  private final @Nullable JpegTiles jpeg;
  private final Subsampling subsampling;
  private final RowUnpacker unpacker;

  /** For rows that hold subsampled chroma. */
  private final RowUnpacker chromaUnpacker;

  private final List<InputStream> streams = new ArrayList<>();
  private final List<Subsampling.Rows> open = new ArrayList<>();
  private int nextRow;

  StoredRows(
      ByteSource file,
      Tags tags,
      Geometry image,
      Tiles tiles,
      Memory budget,
      Consumer<Notice> notices)
      throws IOException {
    this.file = file;
    this.tags = tags;
    this.image = image;
    this.tiles = tiles;
    memory = budget.part();
    compression = Compression.of(tags);
    if ((compression == Compression.FAX && image.bits() * image.samples() != 1)
        || (compression.isJpeg() && image.bits() != 8)) {
      throw new ImageException(
          "TIFF with this compression at " + image.bits() + " bits is not supported");
    }
    reverseBits = tags.integer(TIFF.TAG_FILL_ORDER, 1) == 2 && !compression.isJpeg();
    jpeg = compression.isJpeg() ? new JpegTiles(file, tags, image, tiles, budget, notices) : null;
    subsampling =
        compression.isJpeg() && tiles.planes() == 1
            ? Subsampling.NONE
            : Subsampling.of(tags, image);
    unpacker =
        new RowUnpacker(tags, image, tiles.width(), image.samples() / tiles.planes(), budget);
    chromaUnpacker = subsampling.equals(Subsampling.NONE) ? unpacker : chromaUnpacker(budget);
  }

  /** libtiff runs the predictor over units as if they were pixels, in rows of these lengths. */
  private RowUnpacker chromaUnpacker(Memory budget) throws IOException {
    if (tiles.planes() > 1) {
      return new RowUnpacker(
          tags, image, Math.ceilDiv(tiles.width(), subsampling.across()), 1, budget);
    }
    int units = subsampling.unitRow(tiles.width());
    boolean predicted = RowUnpacker.isPredicted(tags);
    if (image.samples() != 3
        || (predicted && !tiles.padded() && units % (3 * subsampling.down()) != 0)) {
      throw new ImageException(
          "subsampled YCbCr with extra channels, or with a predictor at this width, is not supported");
    }
    return predicted
        ? new RowUnpacker(
            tags, image, tiles.padded() ? tiles.width() : units / subsampling.down() / 3, 3, budget)
        : new RowUnpacker(tags, image, units, 1, budget);
  }

  /** Fills an array with the next row. */
  void read(int[] row) throws IOException {
    try {
      if (nextRow % tiles.height() == 0) {
        openTiles();
      }
      for (int i = 0; i < open.size(); i++) {
        place(open.get(i).next(), i / tiles.across(), i % tiles.across() * tiles.width(), row);
      }
      nextRow++;
      if (compression == Compression.DEFLATE
          && (nextRow % tiles.height() == 0 || nextRow == image.height())) {
        verifyChecksums();
      }
    } catch (EOFException e) {
      throw new ImageException("the pixel data is cut short at row " + nextRow, e);
    } catch (ZipException | DecodeException e) {
      throw new ImageException("the pixel data is damaged near row " + nextRow, e);
    }
  }

  /** A checksum is only checked at the end of its stream, which may lie past the image's edge. */
  private void verifyChecksums() throws IOException {
    long padding = (long) Math.floorMod(-nextRow, tiles.height()) * unpacker.bytesPerRow();
    for (InputStream tile : streams) {
      long _ = tile.skip(padding + 1);
    }
  }

  private void openTiles() throws IOException {
    close();
    int rows = tiles.padded() ? tiles.height() : Math.min(tiles.height(), image.height() - nextRow);
    for (int plane = 0; plane < tiles.planes(); plane++) {
      for (int column = 0; column < tiles.across(); column++) {
        int index = (plane * tiles.down() + nextRow / tiles.height()) * tiles.across() + column;
        if (tiles.offsets()[index] <= 0) {
          throw new ImageException("the pixel data at row " + nextRow + " is missing");
        }
        open.add(openTile(index, plane, rows));
      }
    }
  }

  private Subsampling.Rows openTile(int index, int plane, int rows) throws IOException {
    boolean planar = tiles.planes() > 1;
    boolean whole = subsampling.equals(Subsampling.NONE) || (planar && plane != 1 && plane != 2);
    Subsampling shrunk = planar && !whole ? subsampling : Subsampling.NONE;
    memory.reserve("a row of tiles", STREAM_BYTES + (whole ? 0 : 64.0 * tiles.width()));
    InputStream in =
        decompress(
            index, Math.ceilDiv(tiles.width(), shrunk.across()), Math.ceilDiv(rows, shrunk.down()));
    streams.add(in);
    if (whole) {
      return () -> unpacker.next(in);
    }
    Subsampling.Rows stored = () -> chromaUnpacker.next(in);
    return planar
        ? subsampling.plane(stored, tiles.width())
        : subsampling.pixels(stored, tiles.width());
  }

  private InputStream decompress(int index, int width, int rows) throws IOException {
    long offset = tiles.offsets()[index];
    InputStream stored = file.range(offset, tiles.length(index));
    InputStream in = reverseBits ? new ReversedBits(stored) : stored;
    return switch (compression) {
      case NONE -> in;
      case LZW -> new LzwStream(in);
      case DEFLATE -> new InflaterInputStream(new BufferedInputStream(in));
      case PACK_BITS -> new DecoderStream(new BufferedInputStream(in), new PackBitsDecoder());
      case FAX ->
          new ByteArrayInputStream(
              FaxDecoder.decode(
                  tags,
                  memory.read("a CCITT strip", in, Integer.MAX_VALUE / 2),
                  width,
                  rows,
                  memory));
      case JPEG, OLD_JPEG ->
          new ByteArrayInputStream(
              Objects.requireNonNull(jpeg)
                  .decode(
                      memory.read("a JPEG strip", file, offset, tiles.length(index)),
                      width,
                      rows,
                      memory));
    };
  }

  private void place(int[] unpacked, int plane, int left, int[] row) {
    int pixels = Math.min(tiles.width(), image.width() - left);
    int planes = tiles.planes();
    if (planes == 1) {
      System.arraycopy(unpacked, 0, row, left * image.samples(), pixels * image.samples());
    } else {
      for (int x = 0; x < pixels; x++) {
        row[(left + x) * planes + plane] = unpacked[x];
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (InputStream tile : streams) {
      tile.close();
    }
    streams.clear();
    open.clear();
    memory.close();
  }
}
