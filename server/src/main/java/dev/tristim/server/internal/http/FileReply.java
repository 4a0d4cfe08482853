package dev.tristim.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tristim.server.internal.core.file.ConvertedFile;
import dev.tristim.v1.Notice;
import dev.tristim.v1.Severity;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;

/** The reply to a conversion: the file alone, or a form with the report and every result. */
record FileReply(ConvertedFile result, String uploadName) {
  static final String FORM = "multipart/form-data";
  static final String WARNINGS = "Tristim-Warnings";

  private static final int MAX_STEM_CODE_POINTS = 100;

  void sendFile(Exchange exchange) {
    String name = name();
    // RFC 6266 4.3: the plain name is for clients that cannot read the encoded one.
    String encoded = URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
    exchange.send(
        headers(type())
            .put(
                HttpHeader.CONTENT_DISPOSITION,
                "attachment; filename=\""
                    + name.replaceAll("[^\\w .-]", "_")
                    + "\"; filename*=UTF-8''"
                    + encoded),
        new Body().add(Objects.requireNonNull(result.parts().get(ConvertedFile.Part.FILE))));
  }

  void sendForm(Exchange exchange) {
    // No caller can know it beforehand, so no file holds it.
    String boundary = UUID.randomUUID().toString();
    String head =
        "--"
            + boundary
            + "\r\nContent-Disposition: form-data; name=\"%s\"%s\r\nContent-Type: %s\r\n\r\n";
    Body body =
        new Body()
            .add(head.formatted("report", "", "application/json"))
            .add(Codec.JSON.write(result.report()))
            .add("\r\n");
    result
        .parts()
        .forEach(
            (part, file) -> {
              String field = part.name().toLowerCase(Locale.ROOT).replace('_', '-');
              boolean isFile = part == ConvertedFile.Part.FILE;
              body.add(
                      head.formatted(
                          field,
                          "; filename=\"" + (isFile ? name() : field + ".png") + "\"",
                          isFile ? type() : "image/png"))
                  .add(file)
                  .add("\r\n");
            });
    exchange.send(headers(FORM + "; boundary=" + boundary), body.add("--" + boundary + "--\r\n"));
  }

  private HttpFields.Mutable headers(String type) {
    HttpFields.Mutable headers = HttpFields.build().put(HttpHeader.CONTENT_TYPE, type);
    String codes =
        result.report().getNoticesList().stream()
            .filter(notice -> notice.getSeverity() != Severity.SEVERITY_NOTE)
            .map(Notice::getCode)
            .distinct()
            .collect(Collectors.joining(", "));
    return codes.isEmpty() ? headers : headers.put(WARNINGS, codes);
  }

  private String type() {
    return switch (result.report().getFormat()) {
      case "jpg" -> "image/jpeg";
      case "tif" -> "image/tiff";
      case "pdf" -> "application/pdf";
      case String other -> "image/" + other;
    };
  }

  /** Returns the upload's name with the new ending, and nothing that a header or a disk minds. */
  private String name() {
    String stem =
        uploadName
            .replaceFirst("\\.[^.]*$", "")
            .replaceAll("[\\p{C}\\p{Zl}\\p{Zp}\"\\\\/:*?<>|]", "_")
            .replaceFirst("^[. -]+", "");
    int kept = Math.min(MAX_STEM_CODE_POINTS, stem.codePointCount(0, stem.length()));
    return (stem.isEmpty() ? "converted" : stem.substring(0, stem.offsetByCodePoints(0, kept)))
        + "."
        + result.report().getFormat();
  }
}
