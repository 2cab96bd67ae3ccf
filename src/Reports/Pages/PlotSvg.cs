using System.Globalization;
using System.Text;
using UpsideDown.Reports.Pictures;
using static System.FormattableString;

namespace UpsideDown.Reports.Pages;

/// <summary>Writes a plot as SVG.</summary>
internal sealed class PlotSvg
{
    private const int Width = 720;
    private const int Height = 320;
    private const int Left = 84;
    private const int Top = 14;
    private const int Bottom = Height - 46;
    private const int WidthOfTheKey = 190;
    private const int LineOfTheKey = 18;

    private readonly Plot plot;
    private readonly StringBuilder svg = new();
    private readonly int right;
    private readonly Axis across;
    private readonly Axis up;

    private PlotSvg(Plot plot)
    {
        this.plot = plot;
        right = Width - (plot.Series.Length > 1 ? WidthOfTheKey : 20);
        (double X, double Y)[] points = [.. plot.Series.SelectMany(series => series.Points)];
        across = Axis.Linear(
            [.. points.Select(point => point.X)],
            leastStep: points.All(point => double.IsInteger(point.X)) ? 1 : 0
        );
        up = Axis.Fitting([.. points.Select(point => point.Y), .. plot.Bound is double bound ? [bound] : Array.Empty<double>()]);
    }

    /// <summary>Nothing, if a number is too large to be drawn.</summary>
    public static string Figure(Plot plot)
    {
        IEnumerable<double> numbers = plot
            .Series.SelectMany(series => series.Points)
            .SelectMany(point => new[] { point.X, point.Y });
        return numbers.Append(plot.Bound ?? 0).All(number => Math.Abs(number) < Axis.Largest)
            ? $"<figure>{new PlotSvg(plot).Write()}</figure>\n{Html.Paragraph(plot.Legend, "legend")}"
            : Html.Paragraph("Its numbers are too large to be drawn.", "legend");
    }

    private static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    private double X(double value) => Left + (across.ShareOf(value) * (right - Left));

    private double Y(double value) => Bottom - (up.ShareOf(value) * (Bottom - Top));

    private string Write()
    {
        svg.Append(
            CultureInfo.InvariantCulture,
            $"<svg class=\"plot\" role=\"img\" width=\"{Width}\" height=\"{Height}\" viewBox=\"0 0 {Width} {Height}\">\n"
        );
        DrawAxes();
        if (plot.Bound is double bound)
        {
            Line("bound", Left, Y(bound), right, Y(bound));
        }

        foreach ((int index, Series series) in plot.Series.Index())
        {
            DrawSeries(series, index);
        }

        return svg.Append("</svg>\n").ToString();
    }

    private void DrawAxes()
    {
        foreach (double tick in up.Ticks)
        {
            Line("grid", Left, Y(tick), right, Y(tick));
            Text("end", Left - 6, Y(tick) + 4, Number(tick));
        }

        foreach (double tick in across.Ticks)
        {
            Line("grid", X(tick), Top, X(tick), Bottom);
            Text("middle", X(tick), Bottom + 16, Number(tick));
        }

        Text("middle", (Left + right) / 2.0, Height - 8, plot.XTitle);
        string title = Html.Escape(up.IsLogarithmic ? $"{plot.YTitle}, in powers of ten" : plot.YTitle);
        svg.Append(
            CultureInfo.InvariantCulture,
            $"<text transform=\"translate(14,{(Top + Bottom) / 2}) rotate(-90)\">{title}</text>\n"
        );
    }

    private void DrawSeries(Series series, int index)
    {
        IEnumerable<string> moves = series.Points.Select(
            (point, place) =>
                (place, plot.IsStepped) switch
                {
                    (0, _) => Invariant($"M{X(point.X):0.#},{Y(point.Y):0.#}"),
                    (_, true) => Invariant($" H{X(point.X):0.#} V{Y(point.Y):0.#}"),
                    _ => Invariant($" L{X(point.X):0.#},{Y(point.Y):0.#}"),
                }
        );
        svg.Append(CultureInfo.InvariantCulture, $"<g class=\"series s{index}\"><path d=\"{string.Concat(moves)}\"/>\n");
        foreach ((double x, double y) in series.Points)
        {
            string look = series.Violated.Contains(x)
                ? "class=\"violated\" r=\"4.5\""
                : $"r=\"{(x == plot.Asked ? "6" : "2.5")}\"";
            string place = Invariant($"cx=\"{X(x):0.#}\" cy=\"{Y(y):0.#}\" {look}");
            svg.Append(CultureInfo.InvariantCulture, $"<circle {place}><title>{Number(x)}: {Number(y)}</title></circle>\n");
        }

        if (plot.Series.Length > 1)
        {
            int height = Top + 8 + (index * LineOfTheKey);
            svg.Append(CultureInfo.InvariantCulture, $"<path d=\"M{right + 12},{height} h28\"/>");
            Text("start", right + 46, height + 4, series.Name);
        }

        svg.Append("</g>\n");
    }

    private void Line(string style, double x1, double y1, double x2, double y2) =>
        svg.Append(CultureInfo.InvariantCulture, $"<path class=\"{style}\" d=\"M{x1:0.#},{y1:0.#} L{x2:0.#},{y2:0.#}\"/>\n");

    private void Text(string anchor, double x, double y, string text) =>
        svg.Append(
            CultureInfo.InvariantCulture,
            $"<text class=\"{anchor}\" x=\"{x:0.#}\" y=\"{y:0.#}\">{Html.Escape(text)}</text>\n"
        );
}
