using UpsideDown.Lattice;

namespace UpsideDown.Reports.Pictures;

/// <summary>Plots the numbers of the certificates that differ only in the constants of a sweep.</summary>
internal static class SweepPlots
{
    private const int MostSeries = 6;
    private const int LongestHeading = 200;

    /// <summary>The constant with the most values runs along the axis, and the others make a line each.</summary>
    public static IEnumerable<Plot> Of(IEnumerable<AuditEntry> entries)
    {
        IEnumerable<IGrouping<string, AuditEntry>> sweeps = entries
            .Where(entry => entry is { About.Sweep: [_, ..], Outcome.Value: not null })
            .GroupBy(KeyOf);
        foreach (AuditEntry[] sweep in sweeps.Select(group => group.ToArray()))
        {
            int axis = Enumerable
                .Range(0, sweep[0].About.Sweep.Length)
                .MaxBy(place => sweep.DistinctBy(entry => entry.About.Sweep[place].Value).Count());
            Series[] lines =
            [
                .. sweep
                    .GroupBy(entry => OthersOf(entry, axis))
                    .Select(line => LineOf(line, axis))
                    .Where(IsAFunction)
                    .OrderBy(line => line.Name.Length)
                    .ThenBy(line => line.Name, StringComparer.Ordinal),
            ];
            if (lines.Length > 0)
            {
                yield return PlotOf(sweep, axis, lines);
            }
        }
    }

    /// <summary>Two values for one constant are of different questions that share a title.</summary>
    private static bool IsAFunction(Series line) =>
        line.Points.Length > 1 && line.Points.Distinct().CountBy(point => point.X).All(same => same.Value == 1);

    private static string KeyOf(AuditEntry entry) =>
        string.Join(
            '\0',
            [
                entry.About.Title,
                entry.About.Source,
                entry.FixedConstants,
                .. entry.About.Systems,
                .. entry.About.Sweep.Select(constant => constant.Name),
            ]
        );

    private static string OthersOf(AuditEntry entry, int axis) =>
        string.Join(
            ", ",
            entry.About.Sweep.Where((_, place) => place != axis).Select(constant => $"{constant.Name}={constant.Value}")
        );

    private static Series LineOf(IGrouping<string, AuditEntry> line, int axis)
    {
        List<(double X, double Y)> points = [];
        HashSet<double> violated = [];
        foreach (AuditEntry entry in line)
        {
            if (Rational.TryParse(entry.About.Sweep[axis].Value, out Rational value) && double.IsFinite(value.ToDouble()))
            {
                points.Add((value.ToDouble(), entry.Outcome!.Value!.Value));
                if (entry.Verdict == RequirementVerdict.Violated)
                {
                    violated.Add(value.ToDouble());
                }
            }
        }

        return new Series(Plain.Short(line.Key), [.. points.Order()]) { Violated = violated };
    }

    private static Plot PlotOf(AuditEntry[] sweep, int axis, Series[] lines)
    {
        string constant = Plain.Short(sweep[0].About.Sweep[axis].Name);
        double? bound = sweep.DistinctBy(entry => entry.Outcome!.Bound).Count() == 1 ? sweep[0].Outcome!.Bound : null;
        string rest = lines.Length > MostSeries ? $" Only {MostSeries} of the {lines.Length} lines are drawn." : "";
        string others = sweep[0].FixedConstants.Length > 0 ? $", {sweep[0].FixedConstants}" : "";
        string rings = lines.Any(line => line.Violated.Count > 0) ? " A red ring is where the requirement is violated." : "";
        string asker = sweep[0].About.Source is string source ? $" It was asked by “{Plain.Short(source, LongestHeading)}”." : "";
        return new Plot(
            $"Sweep: “{Plain.Short(sweep[0].Title + others, LongestHeading)}”",
            constant,
            sweep[0].Outcome!.Noun,
            [.. lines.Take(MostSeries)],
            "Each point is the checked value of one certificate below. "
                + $"That it belongs to this value of {constant} is the author's word."
                + $"{(bound is null ? "" : " The dashed line is the bound.")}{rings}{rest}{asker}"
        )
        {
            Bound = bound,
        };
    }
}
