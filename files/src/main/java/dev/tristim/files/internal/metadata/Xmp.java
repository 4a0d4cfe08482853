package dev.tristim.files.internal.metadata;

import dev.tristim.engine.Notice;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads and removes the properties of an XMP packet that a conversion makes untrue. */
public final class Xmp {
  private static final String PHOTOSHOP = "http://ns.adobe.com/photoshop/1.0/";

  /** Patterns of property names, by namespace. */
  private static final Map<String, String> OUTDATED =
      Map.of(
          PHOTOSHOP,
          "ColorMode|ICCProfile",
          "http://ns.adobe.com/exif/1.0/",
          "ColorSpace|ComponentsConfiguration|Gamma",
          "http://cipa.jp/exif/1.0/",
          "Gamma|InteroperabilityIndex",
          "http://ns.adobe.com/tiff/1.0/",
          "BitsPerSample|Compression|PhotometricInterpretation|SamplesPerPixel|YCbCr.*"
              + "|PlanarConfiguration|TransferFunction|WhitePoint|PrimaryChromaticities"
              + "|ReferenceBlackWhite",
          "http://purl.org/dc/elements/1.1/",
          "format",
          "http://ns.adobe.com/xap/1.0/",
          "Thumbnails",
          "http://ns.adobe.com/xmp/note/",
          "HasExtendedXMP",
          "http://ns.adobe.com/hdr-gain-map/1.0/",
          ".*",
          "http://ns.google.com/photos/1.0/container/",
          ".*");

  /** A tree of short elements is this many times the size of its text. */
  private static final int GROWTH = 32;

  private Xmp() {}

  /** Returns whether there is memory to edit a packet of this length, and warns if there is not. */
  public static boolean fits(long length, Memory memory, Consumer<Notice> notices) {
    boolean fits = length <= Math.min(memory.available(), Integer.MAX_VALUE) / GROWTH;
    if (!fits) {
      notices.accept(FileCode.METADATA_DAMAGED.of("its XMP data is too long, and is left out"));
    }
    return fits;
  }

  /** Returns the packet for a converted image, in UTF-8, or nothing if it is not well formed. */
  public static Optional<byte[]> afterConversion(byte[] packet) {
    return without(packet, OUTDATED);
  }

  /** Like {@link #afterConversion}, for other patterns of property names by namespace. */
  public static Optional<byte[]> without(byte[] packet, Map<String, String> outdated) {
    try {
      Element root = parse(packet);
      prune(root, outdated);
      Transformer printer = TransformerFactory.newDefaultInstance().newTransformer();
      printer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      text.write("<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>");
      printer.transform(new DOMSource(root), new StreamResult(text));
      text.write("<?xpacket end=\"w\"?>");
      return Optional.of(text.toString().getBytes(StandardCharsets.UTF_8));
    } catch (IOException | SAXException | ParserConfigurationException | TransformerException e) {
      return Optional.empty();
    }
  }

  /** Returns the name of the profile that Photoshop last gave the image. */
  static Optional<String> profileName(byte[] packet) {
    try {
      NodeList elements = parse(packet).getOwnerDocument().getElementsByTagName("*");
      return IntStream.range(0, elements.getLength())
          .mapToObj(i -> profileName((Element) elements.item(i)).strip())
          .filter(name -> !name.isEmpty())
          .findFirst();
    } catch (IOException | SAXException | ParserConfigurationException e) {
      return Optional.empty();
    }
  }

  private static String profileName(Element element) {
    return PHOTOSHOP.equals(element.getNamespaceURI())
            && element.getLocalName().equals("ICCProfile")
        ? element.getTextContent()
        : element.getAttributeNS(PHOTOSHOP, "ICCProfile");
  }

  private static Element parse(byte[] packet)
      throws IOException, SAXException, ParserConfigurationException {
    // Writers pad with zeros, which XML forbids. In UTF-16 they are part of the text.
    boolean wide =
        packet.length > 1
            && (packet[0] == 0 || packet[1] == 0 || packet[1] == -1 || packet[1] == -2);
    int length = packet.length;
    while (!wide && length > 0 && packet[length - 1] == 0) {
      length--;
    }
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
    parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    parsers.setAttribute("jdk.xml.maxElementDepth", 100); // The tree is walked by recursion.
    DocumentBuilder parser = parsers.newDocumentBuilder();
    parser.setErrorHandler(new DefaultHandler()); // The default one prints.
    return parser.parse(new ByteArrayInputStream(packet, 0, length)).getDocumentElement();
  }

  /** A property can be an attribute or an element. */
  private static void prune(Element element, Map<String, String> outdated) {
    NamedNodeMap attributes = element.getAttributes();
    for (int i = attributes.getLength() - 1; i >= 0; i--) {
      if (isOutdated(attributes.item(i), outdated)) {
        element.removeAttributeNode((Attr) attributes.item(i));
      }
    }
    for (Node child = element.getFirstChild(); child != null; ) {
      Node next = child.getNextSibling();
      if (isOutdated(child, outdated)) {
        element.removeChild(child);
      } else if (child instanceof Element inner) {
        prune(inner, outdated);
      }
      child = next;
    }
  }

  private static boolean isOutdated(Node node, Map<String, String> outdated) {
    String names = outdated.get(Objects.requireNonNullElse(node.getNamespaceURI(), ""));
    return names != null && node.getLocalName().matches(names);
  }
}
