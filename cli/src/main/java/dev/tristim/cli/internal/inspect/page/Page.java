package dev.tristim.cli.internal.inspect.page;

import dev.tristim.cli.internal.inspect.Inspection;
import dev.tristim.cli.internal.inspect.Summary;
import dev.tristim.cli.internal.inspect.measure.Probe;
import dev.tristim.cli.internal.inspect.measure.Subject;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.ProfileTag;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One HTML page that needs no script and no other file, and is allowed none. */
public final class Page {
  private static final String STYLE =
      """
      body{font:15px/1.45 system-ui,sans-serif;color:#1a1a1a;background:#fff;
        max-width:66rem;margin:0 auto;padding:1rem;overflow-wrap:anywhere}
      h1{font-size:1.6rem;margin:.4rem 0}
      h2{font-size:1.15rem;border-bottom:1px solid #ccc;margin:1.6rem 0 .5rem;break-after:avoid}
      p{color:#555;margin:.4rem 0 .8rem;break-after:avoid}
      dl{display:grid;grid-template-columns:minmax(6.5rem,max-content) minmax(50%,1fr);gap:.15rem 1rem;margin:0}
      dt,th,small{color:#555}
      dd{margin:0}
      .warnings{background:#fff4e0;border-left:4px solid #c76a00;padding:.5rem .8rem .5rem 1.8rem}
      .plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(18rem,100%),1fr));gap:1rem}
      figure{margin:0;max-width:28rem}
      figure,tr,.swatches li{break-inside:avoid}
      figcaption{font-weight:600}
      figure>svg{display:block;width:100%;overflow:visible}
      text{font-size:11px;fill:#444;text-anchor:middle}
      .end{text-anchor:end}
      .grid{stroke:#e4e4e4}
      .zero{stroke:#999}
      .mark{stroke-width:1.7;stroke-linejoin:round}
      .legend,.swatches{list-style:none;margin:0;padding:0}
      .legend{display:flex;flex-wrap:wrap;justify-content:center;gap:0 .9rem;font-size:.85rem}
      .legend svg{width:26px;height:8px;margin-right:.3rem}
      .swatches{display:grid;grid-template-columns:repeat(auto-fill,minmax(9.6rem,1fr));gap:.8rem}
      .swatches svg{display:block;width:100%;height:3rem;outline:1px solid #ccc;margin-bottom:.2rem}
      small{display:block;font-size:.75rem}
      table{border-collapse:collapse;width:100%;font-size:.87rem}
      th,td{text-align:left;vertical-align:top;padding:.15rem .7rem .15rem 0;border-bottom:1px solid #eee}
      tr>:not(:last-child){overflow-wrap:normal}
      tr>:nth-child(3){text-align:right}
      @media(max-width:30rem){dl{grid-template-columns:6rem 1fr;gap:.3rem .6rem}}
      @media print{body{font-size:10pt;padding:0}.plots{grid-template-columns:repeat(3,1fr)}}
      """;

  private Page() {}

  /** Measures what is to be plotted, and returns the page. */
  public static String of(Inspection inspection, TristimClient client) {
    Subject subject = inspection.subject();
    Set<String> notes = new LinkedHashSet<>(inspection.notes());
    String plots = "";
    if (subject != null) {
      Probe probe = new Probe(client, subject);
      plots = Plots.of(client, probe);
      notes.addAll(probe.notes());
    }
    if (plots.isEmpty() && inspection.pdf() == null) {
      notes.add(
          subject == null
              ? "nothing is plotted, since there is no readable embedded profile"
              : "there is no gamut, curve, named colour or spectrum to plot");
    }
    List<String> warnings = inspection.warnings();
    // A page is passed on to others, who need not learn the folders of this machine.
    String title = new File(inspection.source()).getName();
    return head(title, "")
        + Html.element("h1", title)
        + Html.join(Summary.of(inspection), Page::summary)
        + Html.section(
            "Warnings",
            warnings.isEmpty() ? Html.element("p", "None.") : Html.list("warnings", warnings))
        + (notes.isEmpty() ? "" : Html.section("Notes", Html.list("notes", List.copyOf(notes))))
        + plots
        + (subject == null ? "" : contents(subject))
        + "</body>\n</html>\n";
  }

  /** Returns a page up to the start of its body, with any rules of style that it adds. */
  public static String head(String title, String moreStyle) {
    String style = STYLE + moreStyle;
    byte[] styleHash = sha256(style);
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'sha256-%s'; base-uri 'none'; form-action 'none'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        %s
        <style>%s</style>
        </head>
        <body>
        """
        .formatted(
            Base64.getEncoder().encodeToString(styleHash), Html.element("title", title), style);
  }

  private static String summary(Summary summary) {
    return rows(summary.title(), List.copyOf(summary.rows().entrySet()));
  }

  private static String rows(String title, List<Map.Entry<String, String>> rows) {
    String items =
        Html.join(
            rows, row -> Html.element("dt", row.getKey()) + Html.element("dd", row.getValue()));
    return rows.isEmpty() ? "" : Html.section(title, "<dl>" + items + "</dl>");
  }

  private static String contents(Subject subject) {
    List<ProfileTag> tags = subject.info().getTagsList();
    String table =
        "<table><thead>"
            + Html.row(
                "th",
                subject.isLut() ? "Part" : "Tag",
                "Type",
                subject.isLut() ? "" : "Bytes",
                "Summary")
            + "</thead><tbody>"
            + Html.join(tags, Page::tag)
            + "</tbody></table>";
    return (tags.isEmpty() ? "" : Html.section(subject.isLut() ? "Contents" : "Tags", table))
        + rows("Header", Summary.header(subject.info()));
  }

  private static String tag(ProfileTag tag) {
    String name = tag.getSignature().isEmpty() ? tag.getName() : tag.getSignature();
    String size = tag.getSize() == 0 ? "" : Integer.toUnsignedString(tag.getSize());
    return Html.row("td", name, tag.getType(), size, tag.getSummary());
  }

  private static byte[] sha256(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
