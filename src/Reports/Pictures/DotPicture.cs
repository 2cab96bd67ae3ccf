using System.Text;

namespace UpsideDown.Reports.Pictures;

/// <summary>Writes panels for Graphviz.</summary>
internal static class DotPicture
{
    private const int LongestLine = 1500;
    private const int WrapWidth = 100;

    public static string Write(string[] title, Panel[] panels, RequirementVerdict verdict)
    {
        string ink = verdict == RequirementVerdict.Violated ? "#b3261e" : "#0b57b0";
        var dot = new StringBuilder("digraph {\n  labelloc=t;\n");
        dot.Append("  label=").Append(Label(title)).Append(";\n");
        dot.Append("  node [shape=box, style=\"rounded,filled\", fillcolor=white];\n");
        foreach ((int index, Panel panel) in panels.Index())
        {
            dot.Append(Cluster(panel, index, ink));
        }

        return dot.Append("}\n").ToString();
    }

    private static string Cluster(Panel panel, int index, string ink)
    {
        string opening = $"  subgraph cluster{index} {{\n    label={Label(panel.Title, panel.LeftOut)};\n";
        IEnumerable<string> boxes = panel.Boxes.Select(
            (box, i) => $"    {Name(i)} [{Look(box)}{Weight(box.Marked, "black")}];\n"
        );
        IEnumerable<string> arrows = panel.Arrows.Select(arrow =>
            $"    {Name(arrow.From)} -> {Name(arrow.To)} [label={Label(arrow.Label)}{Weight(arrow.Marked, ink)}];\n"
        );
        return opening + string.Concat(boxes) + string.Concat(arrows) + "  }\n";

        string Name(int box) => $"p{index}n{box}";
    }

    private static string Look(Box box) =>
        box.Fill switch
        {
            Fill.Choice => "shape=point, fillcolor=black",
            _ => $"label={Label(box.Lines)}, fillcolor=\"{ColourOf(box.Fill)}\""
                + (box.InFull is null ? "" : $", tooltip={Label(box.InFull)}"),
        };

    private static string ColourOf(Fill fill) =>
        fill switch
        {
            Fill.Good => "#c8f0d1",
            Fill.Bad => "#ffc9c4",
            Fill.Sought => "#d3e5fb",
            Fill.Over => "#e4e7eb",
            _ => "white",
        };

    private static string Weight(bool marked, string ink) => marked ? $", color=\"{ink}\", penwidth=2.5" : "";

    /// <summary>The lines as one quoted string. They are cut short, as Graphviz limits a string's length.</summary>
    private static string Label(params string[] lines)
    {
        IEnumerable<Rune[]> wrapped = lines.SelectMany(line => line.EnumerateRunes().Take(LongestLine).Chunk(WrapWidth));
        string text = string.Join("\\n", wrapped.Select(line => Escape(string.Concat(line))));
        return $"\"{text}\"";
    }

    /// <summary>Graphviz acts on backslashes and on HTML entities, even in quotes.</summary>
    private static string Escape(string text) =>
        text.Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal)
            .Replace("&", "&amp;", StringComparison.Ordinal);
}
