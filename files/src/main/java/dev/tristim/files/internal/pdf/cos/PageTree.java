package dev.tristim.files.internal.pdf.cos;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

/** Lists the pages (7.7.3), and refuses a tree that has no end. */
final class PageTree {
  private static final int DEEPEST = 256;

  private final Consumer<String> damage;
  private final Set<COSDictionary> nodes = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<COSDictionary> pages = new ArrayList<>();

  private PageTree(Consumer<String> damage) {
    this.damage = damage;
  }

  /**
   * Also gives each node its true type, count and parent, so that all readers find the same pages,
   * and inherit alike.
   */
  static List<COSDictionary> pages(COSDictionary root, Consumer<String> damage) {
    PageTree tree = new PageTree(damage);
    tree.add(root, 0);
    root.removeItem(COSName.PARENT);
    if (tree.pages.isEmpty()) {
      throw new PdfException("the PDF has no pages");
    }
    return List.copyOf(tree.pages);
  }

  private void add(COSDictionary node, int depth) {
    COSArray kids = node.getCOSArray(COSName.KIDS);
    if (kids == null) {
      if (!COSName.PAGES.equals(node.getCOSName(COSName.TYPE))) {
        node.setItem(COSName.TYPE, COSName.PAGE);
        pages.add(node);
      }
      return;
    } else if (!nodes.add(node)) {
      throw new PdfException("the PDF's tree of pages has a cycle, or has a branch twice");
    } else if (depth > DEEPEST) {
      throw new PdfException("the PDF's tree of pages is nested too deeply");
    }
    int before = pages.size();
    List<COSBase> present = new ArrayList<>();
    for (COSBase kid : kids.toList()) {
      if (ObjectGraph.resolve(kid) instanceof COSDictionary child) {
        present.add(kid);
        add(child, depth + 1);
        child.setItem(COSName.PARENT, node);
      }
    }
    int count = pages.size() - before;
    if (present.size() < kids.size() || node.getInt(COSName.COUNT, count) != count) {
      damage.accept("it does not have the pages that it lists");
      kids.clear();
      present.forEach(kids::add);
    }
    node.setItem(COSName.TYPE, COSName.PAGES);
    node.setInt(COSName.COUNT, count);
  }
}
