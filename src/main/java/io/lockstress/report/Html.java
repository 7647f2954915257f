package io.lockstress.report;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.li;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.span;
import static j2html.TagCreator.style;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.lockstress.results.Names;
import io.lockstress.subject.Resources;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** Small pieces that the pages are built from. All text goes through j2html, which escapes it. */
final class Html {
  private Html() {}

  /** Safe as an anchor and as a file name. Different names stay different. */
  static String slug(String name) {
    String plain = name.replaceAll("[^A-Za-z0-9.-]+", "-");
    return plain.equals(name)
        ? plain
        : plain.replaceAll("^-|-$", "") + "-" + Integer.toHexString(name.hashCode() & 0xFFFF);
  }

  static DomContent linkTo(String subject) {
    return a(subject).withHref("#" + slug(subject));
  }

  /** A table that scrolls by itself on a narrow screen. */
  static DomContent grid(List<String> headings, List<? extends DomContent> rows) {
    return div(table(
            thead(tr().with(headings.stream().map(heading -> th(heading).attr("scope", "col")))),
            tbody().with(rows)))
        .withClass("scroll")
        .attr("tabindex", "0");
  }

  static DomContent badge(Status status) {
    return span(status.symbol + " " + status.label).withClass("badge " + Names.of(status));
  }

  static DomContent rowHeading(DomContent content) {
    return th(content).attr("scope", "row");
  }

  static DomContent fold(String heading, DomContent... content) {
    return details(summary(heading)).with(content);
  }

  /** A heading over a list, of which only the first few items show at first. */
  static DomContent list(String heading, List<? extends DomContent> items, int shown) {
    if (items.isEmpty()) {
      return text("");
    }
    int cut = items.size() <= shown + 1 ? items.size() : shown;
    return div(
        h3(heading),
        bullets(items.subList(0, cut)),
        cut == items.size()
            ? text("")
            : fold((items.size() - cut) + " more", bullets(items.subList(cut, items.size()))));
  }

  static DomContent sentences(String heading, List<String> sentences) {
    return list(heading, sentences.stream().map(TagCreator::text).toList(), 4);
  }

  private static DomContent bullets(List<? extends DomContent> items) {
    return ul().with(items.stream().map(item -> li(item)));
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * Math.max(0, Math.min(1, share)));
  }

  static DomContent bar(double share, String kind) {
    return div(span().withClass("fill " + kind).withStyle("width:" + percent(share)))
        .withClass("bar");
  }

  private static String hashOf(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Its policy lets only the one script run, which is the same in every report. */
  static String page(String heading, DomContent... content) {
    String filter =
        Resources.find("io/lockstress/report/filter.js").orElseThrow().replace("\r", "");
    return "<!DOCTYPE html>\n"
        + html(
                head(
                    meta().attr("charset", "utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    meta()
                        .attr("http-equiv", "Content-Security-Policy")
                        .withContent(
                            "default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-"
                                + hashOf(filter)
                                + "'"),
                    title(heading),
                    style(rawHtml(Resources.find("io/lockstress/report/style.css").orElseThrow()))),
                body(main(content), script(rawHtml(filter)).withType("module")))
            .attr("lang", "en")
            .render();
  }
}
