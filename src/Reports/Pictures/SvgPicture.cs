using System.Text;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;
using UpsideDown.Reports.Pages;
using static System.FormattableString;

namespace UpsideDown.Reports.Pictures;

/// <summary>Lays a panel out in layers with Msagl, and writes it as SVG. Msagl's y axis points up, and SVG's down.</summary>
internal static class SvgPicture
{
    private const double CharacterWidth = 7.3;
    private const double LineHeight = 15;
    private const double BaselineDrop = 4;
    private const double Margin = 10;
    private const double LayerSeparation = 14;
    private const double NodeSeparation = 18;
    private const double DotSize = 8;
    private const double BoxExtraWidth = 16;
    private const double BoxExtraHeight = 10;
    private const double LabelExtraWidth = 4;
    private const double ArrowheadLength = 9;

    /// <summary>Half an arrowhead's width, as a share of its length.</summary>
    private const double ArrowheadSpread = 0.45;

    private const int MarkedEdgeWeight = 3;
    private const int MostLabelLines = 3;

    /// <summary>How many straight pieces stand for a curve that is neither a line nor a Bézier curve.</summary>
    private const int CurvePieces = 8;

    /// <summary>From here on characters count as East Asian, and take two columns.</summary>
    private const char FirstWideCharacter = '\u2e80';

    public static string Write(Panel panel)
    {
        if (panel.Boxes.Count == 0)
        {
            return "";
        }

        Node[] nodes = [.. panel.Boxes.Select(NodeOf)];
        ArrowBundle[] bundles = [.. Bundles(panel.Arrows, nodes)];
        Rectangle bounds = LayOut(nodes, bundles);

        // The marked arrows come last, so that they lie on top.
        var svg = new StringBuilder(OpeningTag(bounds));
        foreach (ArrowBundle bundle in bundles.OrderBy(bundle => bundle.Marked))
        {
            svg.Append(EdgeGroup(bundle));
        }

        foreach ((Box box, Node node) in panel.Boxes.Zip(nodes))
        {
            svg.Append(NodeGroup(box, node));
        }

        return svg.Append("</svg>\n").ToString();
    }

    private static Node NodeOf(Box box)
    {
        if (box.Fill == Fill.Choice)
        {
            return new Node(CurveFactory.CreateRectangle(DotSize, DotSize, default));
        }

        double width = Width(box.Lines) + BoxExtraWidth;
        double height = (box.Lines.Length * LineHeight) + BoxExtraHeight;
        return new Node(CurveFactory.CreateRectangle(width, height, default));
    }

    private static IEnumerable<ArrowBundle> Bundles(List<Arrow> arrows, Node[] nodes)
    {
        foreach (var parallel in arrows.GroupBy(arrow => (arrow.From, arrow.To, arrow.Marked), arrow => arrow.Label))
        {
            (int from, int to, bool marked) = parallel.Key;
            string[] lines = LabelLines(parallel);
            var edge = new Edge(nodes[from], nodes[to]) { Weight = marked ? MarkedEdgeWeight : 1 };
            edge.EdgeGeometry.TargetArrowhead = new Arrowhead { Length = ArrowheadLength };
            edge.Label = lines.Length > 0 ? new Label(Width(lines) + LabelExtraWidth, lines.Length * LineHeight, edge) : null;
            yield return new ArrowBundle(edge, lines, marked);
        }
    }

    private static string[] LabelLines(IEnumerable<string> labels)
    {
        string[] all = [.. labels.Where(label => label.Length > 0).Distinct()];
        if (all.Length <= MostLabelLines)
        {
            return all;
        }

        string[] shown = all[..(MostLabelLines - 1)];
        return [.. shown, $"and {all.Length - shown.Length} more"];
    }

    /// <summary>Gives the nodes their places and the edges their curves, and gives the box around them all.</summary>
    private static Rectangle LayOut(Node[] nodes, ArrowBundle[] bundles)
    {
        var graph = new GeometryGraph();
        foreach (Node node in nodes)
        {
            graph.Nodes.Add(node);
        }

        foreach (ArrowBundle bundle in bundles)
        {
            graph.Edges.Add(bundle.Edge);
        }

        var settings = new SugiyamaLayoutSettings { LayerSeparation = LayerSeparation, NodeSeparation = NodeSeparation };
        new LayeredLayout(graph, settings).Run();
        graph.UpdateBoundingBox();
        return graph.BoundingBox;
    }

    private static string OpeningTag(Rectangle bounds)
    {
        double left = bounds.Left - Margin;
        double top = -bounds.Top - Margin;
        double width = bounds.Width + (2 * Margin);
        double height = bounds.Height + (2 * Margin);
        string viewBox = Invariant($"{left:0} {top:0} {width:0} {height:0}");
        return Invariant($"<svg role=\"img\" width=\"{width:0}\" height=\"{height:0}\" viewBox=\"{viewBox}\">\n");
    }

    private static string EdgeGroup(ArrowBundle bundle)
    {
        Point labelCentre = bundle.Edge.Label?.Center ?? default;
        return Group("edge", bundle.Marked, Line(bundle.Edge) + Text(bundle.Lines, labelCentre));
    }

    private static string NodeGroup(Box box, Node node)
    {
        string fill = box.Fill.ToString().ToLowerInvariant();
        string corner = Invariant($"x=\"{node.BoundingBox.Left:0.#}\" y=\"{-node.BoundingBox.Top:0.#}\"");
        string size = Invariant($"width=\"{node.Width:0.#}\" height=\"{node.Height:0.#}\"");
        string tooltip = box.InFull is null ? "" : $"<title>{Html.Escape(box.InFull)}</title>";
        return Group($"node {fill}", box.Marked, $"{tooltip}<rect {corner} {size} rx=\"5\"/>" + Text(box.Lines, node.Center));
    }

    private static string Group(string classes, bool marked, string content) =>
        marked ? $"<g class=\"{classes} marked\">{content}</g>\n" : $"<g class=\"{classes}\">{content}</g>\n";

    private static double Width(string[] lines) =>
        lines.Max(line => line.Sum(c => c >= FirstWideCharacter ? 2 : 1)) * CharacterWidth;

    private static string At(Point point) => Invariant($"{point.X:0.#},{-point.Y:0.#}");

    private static string Text(string[] lines, Point centre)
    {
        double middleLine = (lines.Length - 1) / 2.0;
        return string.Concat(lines.Select(TextLine));

        string TextLine(string line, int index)
        {
            double baseline = -centre.Y + ((index - middleLine) * LineHeight) + BaselineDrop;
            return Invariant($"<text x=\"{centre.X:0.#}\" y=\"{baseline:0.#}\">{Html.Escape(line)}</text>");
        }
    }

    private static string Line(Edge edge)
    {
        IEnumerable<ICurve> parts = edge.Curve is Curve whole ? whole.Segments : [edge.Curve];
        string path = string.Concat(parts.Select(PathCommands));
        Point end = edge.Curve.End;
        Point tip = edge.EdgeGeometry.TargetArrowhead.TipPosition;
        Point side = (tip - end).Rotate90Ccw() * ArrowheadSpread;
        return $"<path d=\"M{At(edge.Curve.Start)}{path}\"/><polygon points=\"{At(tip)} {At(end + side)} {At(end - side)}\"/>";
    }

    private static string PathCommands(ICurve part) =>
        part switch
        {
            CubicBezierSegment bezier => $" C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}",
            LineSegment => $" L{At(part.End)}",
            _ => string.Concat(Enumerable.Range(1, CurvePieces).Select(piece => $" L{At(EndOfPiece(part, piece))}")),
        };

    private static Point EndOfPiece(ICurve curve, int piece) =>
        curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * piece / CurvePieces)];

    /// <summary>Parallel arrows, drawn as one edge with a line of text for each.</summary>
    private sealed record ArrowBundle(Edge Edge, string[] Lines, bool Marked);
}
