namespace UpsideDown.Reports.Pages;

/// <summary>An axis of a plot, from its first tick to its last.</summary>
internal sealed record Axis(double[] Ticks, bool IsLogarithmic)
{
    /// <summary>Beyond this, or below its inverse, a range could overflow.</summary>
    public const double Largest = 1e150;

    private const int MostIntervals = 6;

    /// <summary>Positive numbers that lie further apart than this get a logarithmic axis.</summary>
    private const double WidestLinearRatio = 1000;

    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    /// <summary>With round ticks that take in all the values.</summary>
    public static Axis Linear(double[] values, double leastStep = 0)
    {
        double least = values.Min();
        double span = Math.Max(values.Max() - least, Math.Max(Math.Abs(least) * 1e-4, 1 / Largest));
        double power = Math.Pow(10, Math.Floor(Math.Log10(span / MostIntervals)));
        double step = RoundFactors.Select(factor => factor * power).First(size => size * MostIntervals >= span * 0.999);
        return new Axis([.. Multiples(Math.Max(step, leastStep), least, least + span)], IsLogarithmic: false);
    }

    /// <summary>From 0, or else in powers of ten.</summary>
    public static Axis Fitting(double[] values)
    {
        if (values.Min() < 1 / Largest || values.Max() / values.Min() <= WidestLinearRatio)
        {
            return Linear([0, .. values, values.Max() > 0 ? 0 : 1]);
        }

        double least = Math.Log10(values.Min());
        double most = Math.Log10(values.Max());
        IEnumerable<double> exponents = Multiples(Math.Ceiling((most - least) / MostIntervals), least, most);
        return new Axis([.. exponents.Select(exponent => Math.Pow(10, exponent))], IsLogarithmic: true);
    }

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public double ShareOf(double value) => (Scaled(value) - Scaled(Ticks[0])) / (Scaled(Ticks[^1]) - Scaled(Ticks[0]));

    private static IEnumerable<double> Multiples(double step, double least, double most)
    {
        const double Slack = 1e-6;
        double first = Math.Floor((least / step) + Slack);
        int intervals = Math.Max(1, (int)(Math.Ceiling((most / step) - Slack) - first));
        return Enumerable.Range(0, intervals + 1).Select(index => (first + index) * step);
    }

    private double Scaled(double value) => IsLogarithmic ? Math.Log10(value) : value;
}
