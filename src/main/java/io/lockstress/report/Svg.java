package io.lockstress.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.tag;

import j2html.tags.DomContent;
import java.util.List;

/** The shapes that pictures are made of. The style sheet gives each class its look. */
final class Svg {
  private Svg() {}

  /** It keeps its size, and scrolls by itself on a narrow screen. */
  static DomContent picture(int width, int height, List<DomContent> shapes) {
    return div(tag("svg")
            .attr("width", width)
            .attr("height", height)
            .withClass("picture")
            .with(shapes))
        .withClass("scroll")
        .attr("tabindex", "0");
  }

  static DomContent box(int x, int y, int width, int height, String look) {
    return tag("rect")
        .attr("x", x)
        .attr("y", y)
        .attr("width", width)
        .attr("height", height)
        .attr("rx", 4)
        .withClass(look);
  }

  static DomContent text(int x, int y, String words, String look) {
    return tag("text").attr("x", x).attr("y", y).withClass(look).withText(Phrases.printable(words));
  }

  static DomContent path(String data, String look) {
    return tag("path").attr("d", data).withClass(look);
  }
}
