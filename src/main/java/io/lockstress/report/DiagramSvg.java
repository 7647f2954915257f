package io.lockstress.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.tag;
import static java.util.stream.Collectors.joining;

import io.lockstress.results.Diagram;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** A state diagram as SVG, laid out by the Eclipse Layout Kernel. */
final class DiagramSvg {
  private static final double LETTER = 6.1;
  private static final int LINE = 12;
  private static final int PADDING = 7;
  private static final int START_ARROW = 20;

  static {
    LayoutMetaDataService.getInstance()
        .registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
  }

  private DiagramSvg() {}

  /** The name keeps the arrowheads of several diagrams on a page apart. */
  static DomContent of(Diagram diagram, String name) {
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(LayeredOptions.DIRECTION, Direction.DOWN);
    graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
    graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
    ElkNode start = ElkGraphUtil.createNode(graph);
    start.setDimensions(1, 1);
    List<ElkNode> boxes = diagram.nodes().stream().map(node -> box(graph, linesOf(node))).toList();
    ElkEdge entry = ElkGraphUtil.createSimpleEdge(start, boxes.get(0));
    List<ElkEdge> arrows =
        diagram.edges().stream()
            .map(
                edge -> ElkGraphUtil.createSimpleEdge(boxes.get(edge.from()), boxes.get(edge.to())))
            .toList();
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, (double) START_ARROW);
    new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());

    String head = "arrow-" + name;
    List<DomContent> parts = new ArrayList<>();
    parts.add(
        tag("marker")
            .withId(head)
            .attr("viewBox", "0 0 8 8")
            .attr("refX", 8)
            .attr("refY", 4)
            .attr("markerWidth", 8)
            .attr("markerHeight", 8)
            .attr("markerUnits", "userSpaceOnUse")
            .attr("orient", "auto")
            .with(tag("path").attr("d", "M0 0L8 4L0 8z")));
    parts.add(arrow(entry, "", head));
    for (int index = 0; index < arrows.size(); index++) {
      Diagram.Edge edge = diagram.edges().get(index);
      parts.add(
          arrow(
              arrows.get(index), "t" + edge.thread() + (edge.onTrace() ? " on-trace" : ""), head));
    }
    for (int index = 0; index < boxes.size(); index++) {
      parts.add(state(diagram.nodes().get(index), boxes.get(index)));
    }
    return figure(
        figcaption(
            "One round of two threads, sequentially consistent. A state shows each thread's next"
                + " access with its line, and the shared variables. Thread 0's steps are solid and"
                + " thread 1's dashed. Final states have a double edge. Bad states, and the way to"
                + " the nearest, are bold."),
        div(tag("svg")
                .attr("role", "img")
                .attr("aria-label", "State diagram of " + name)
                .attr("width", (int) graph.getWidth())
                .attr("height", (int) graph.getHeight())
                .with(parts))
            .withClass("scroll"));
  }

  private static List<String> linesOf(Diagram.Node node) {
    return Stream.concat(
            node.isBad() ? Stream.of("✗ bad") : Stream.empty(),
            node.lines().stream().map(Phrases::printable))
        .toList();
  }

  private static ElkNode box(ElkNode graph, List<String> lines) {
    ElkNode box = ElkGraphUtil.createNode(graph);
    box.setDimensions(
        lines.stream().mapToInt(String::length).max().orElse(0) * LETTER + 2 * PADDING,
        lines.size() * LINE + 2.0 * PADDING);
    return box;
  }

  private static DomContent arrow(ElkEdge edge, String kind, String head) {
    ElkEdgeSection route = edge.getSections().get(0);
    String bends =
        route.getBendPoints().stream()
            .map(bend -> point(bend.getX(), bend.getY()))
            .collect(joining());
    return tag("polyline")
        .withClass(kind)
        .attr(
            "points",
            point(route.getStartX(), route.getStartY())
                + bends
                + point(route.getEndX(), route.getEndY()))
        .attr("marker-end", "url(#" + head + ")");
  }

  private static String point(double x, double y) {
    return Math.round(x) + "," + Math.round(y) + " ";
  }

  private static DomContent state(Diagram.Node node, ElkNode box) {
    List<String> lines = linesOf(node);
    return tag("g")
        .withClass(node.isBad() ? "bad" : "")
        .attr("transform", "translate(" + point(box.getX(), box.getY()).strip() + ")")
        .with(
            IntStream.range(0, node.isFinal() ? 2 : 1)
                .mapToObj(
                    ring ->
                        tag("rect")
                            .attr("x", 3 * ring)
                            .attr("y", 3 * ring)
                            .attr("width", (int) box.getWidth() - 6 * ring)
                            .attr("height", (int) box.getHeight() - 6 * ring)
                            .attr("rx", 4)))
        .with(
            IntStream.range(0, lines.size())
                .mapToObj(
                    line ->
                        tag("text")
                            .attr("x", PADDING)
                            .attr("y", PADDING + (line + 1) * LINE - 3)
                            .withText(lines.get(line))));
  }
}
