using System.Globalization;

namespace UpsideDown.Lattice.Functions;

/// <summary>The parts that the sentences of the outcomes share.</summary>
internal static class OutcomeText
{
    private const int MostPoints = 12;

    public static string Moved<TPoint, TValue>(TPoint point, TValue value, TValue image) =>
        $"the function takes {NameOf(point)} from {value} to {image}";

    /// <summary>Sorted, as a set has no order of its own. Shorter names come first, which puts numbers in theirs.</summary>
    public static string Listed<TPoint>(IReadOnlySet<TPoint> points)
    {
        IEnumerable<string> names = points
            .Select(NameOf)
            .OrderBy(name => name.Length)
            .ThenBy(name => name, StringComparer.Ordinal);
        string rest = points.Count > MostPoints ? $" and {points.Count - MostPoints} more" : "";
        return string.Join(", ", names.Take(MostPoints)) + rest;
    }

    private static string NameOf<TPoint>(TPoint point) => Convert.ToString(point, CultureInfo.InvariantCulture) ?? "";
}
