package dev.tristim.client;

import com.google.protobuf.ByteString;
import dev.tristim.v1.ExportLinkResponse;
import dev.tristim.v1.LinkInfo;
import java.util.Iterator;

/** A link written as a file. */
public final class ExportedLink {
  private final ByteString file;
  private final LinkInfo info;

  private ExportedLink(ByteString file, LinkInfo info) {
    this.file = file;
    this.info = info;
  }

  /** Reads a call to its end, so a broken one never gives part of a file. */
  static ExportedLink join(Iterator<ExportLinkResponse> replies) {
    ByteString file = ByteString.EMPTY;
    LinkInfo info = LinkInfo.getDefaultInstance();
    while (replies.hasNext()) {
      ExportLinkResponse reply = replies.next();
      file = file.concat(reply.getData());
      if (reply.hasLink()) {
        info = reply.getLink();
      }
    }
    return new ExportedLink(file, info);
  }

  /** Returns a copy of the file. */
  public byte[] bytes() {
    return file.toByteArray();
  }

  /** Returns the link's spaces, with the file's warnings and measured error. */
  public LinkInfo info() {
    return info;
  }
}
