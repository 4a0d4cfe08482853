package dev.tristim.files.internal.pdf.render;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.image.Miniatures;
import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;

/** Hands images to PDFBox as pictures of no more pixels than they are drawn with. */
final class Pictures {
  private record Key(COSStream image, Looks looks, int width, int height) {}

  private final Miniatures miniatures;
  private final Memory keptMemory;
  private final double mostPixels;
  private final Map<Key, BufferedImage> kept = new HashMap<>();
  private double keptPixels;

  /** Takes the pixels of the page's own picture. */
  Pictures(Miniatures miniatures, Memory memory, double pagePixels) {
    this.miniatures = miniatures;
    keptMemory = memory.part();
    mostPixels = pagePixels;
  }

  /** Returns an image, as it is placed by a transform from the unit square to pixels. */
  BufferedImage of(
      COSStream image,
      COSDictionary resources,
      Looks looks,
      AffineTransform placing,
      Memory account)
      throws IOException {
    COSStream mask = Objects.requireNonNullElse(Miniatures.maskOf(image), image);
    double across =
        Math.min(
            Math.hypot(placing.getScaleX(), placing.getShearY()),
            Math.max(image.getInt(COSName.WIDTH), mask.getInt(COSName.WIDTH)));
    double down =
        Math.min(
            Math.hypot(placing.getShearX(), placing.getScaleY()),
            Math.max(image.getInt(COSName.HEIGHT), mask.getInt(COSName.HEIGHT)));
    double shrink = Math.min(1, Math.sqrt(mostPixels / Math.max(1, across * down)));
    Key key =
        new Key(
            image,
            looks,
            (int) Math.max(1, Math.round(across * shrink)),
            (int) Math.max(1, Math.round(down * shrink)));
    BufferedImage picture = kept.get(key);
    if (picture != null) {
      return picture;
    }
    // Small images may be drawn thousands of times. Each counts for a little more than its pixels.
    double pixels = (double) key.width * key.height + 2048;
    boolean keep = keptPixels + pixels < mostPixels / 2;
    (keep ? keptMemory : account).reserve("an image", Integer.BYTES * pixels);
    picture = new BufferedImage(key.width, key.height, BufferedImage.TYPE_INT_ARGB);
    if (isStencil(image)) {
      miniatures.drawStencil(image, picture, account);
    } else {
      miniatures.draw(image, resources, looks.separator(), looks, picture, account);
    }
    if (keep) {
      keptPixels += pixels;
      kept.put(key, picture);
    }
    return picture;
  }

  static boolean isStencil(COSStream image) {
    return image.getBoolean(COSName.IMAGE_MASK, false);
  }

  /**
   * Returns a stencil filled with a paint, given the transform from the unit square to the page.
   */
  static BufferedImage painted(
      BufferedImage stencil, Paint paint, AffineTransform toPage, Memory account)
      throws IOException {
    int width = stencil.getWidth();
    int height = stencil.getHeight();
    account.take("an image", width, height, Integer.BYTES);
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = picture.createGraphics();
    try {
      AffineTransform fromPage = new AffineTransform(width, 0, 0, -height, 0, height);
      fromPage.concatenate(toPage.createInverse());
      graphics.setPaint(paint);
      graphics.setTransform(fromPage);
      graphics.fill(toPage.createTransformedShape(new Rectangle(-1, -1, 3, 3)));
      graphics.setTransform(new AffineTransform());
      graphics.setComposite(AlphaComposite.DstIn);
      graphics.drawImage(stencil, 0, 0, null);
    } catch (NoninvertibleTransformException _) {
      // It covers nothing.
    } finally {
      graphics.dispose();
    }
    return picture;
  }

  /** Returns a picture as an image, of whose many methods PDFBox's drawer calls only these. */
  static PDImage standIn(BufferedImage picture, COSStream stated) {
    COSDictionary entries = new COSDictionary();
    // An image's own soft mask overrides that of the graphics state (11.6.4.3).
    entries.setItem(COSName.SMASK, stated.getItem(COSName.SMASK));
    boolean smooth =
        picture.getWidth() < stated.getInt(COSName.WIDTH)
            || stated.getBoolean(COSName.INTERPOLATE, false);
    InvocationHandler answers =
        (_, method, _) ->
            switch (method.getName()) {
              case "getImage" -> picture;
              case "getCOSObject" -> entries;
              case "getInterpolate" -> smooth;
              case "isStencil" -> false;
              default -> throw new UnsupportedOperationException(method.getName());
            };
    return (PDImage)
        Proxy.newProxyInstance(
            PDImage.class.getClassLoader(), new Class<?>[] {PDImage.class}, answers);
  }
}
