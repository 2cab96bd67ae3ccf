namespace UpsideDown.Reports.Pictures;

/// <summary>One line of a plot. Its points ascend in X.</summary>
internal sealed record Series(string Name, (double X, double Y)[] Points)
{
    /// <summary>The X of each point where the requirement is violated.</summary>
    public HashSet<double> Violated { get; init; } = [];
}

/// <summary>How a number depends on another. It is drawn from doubles, and no verdict rests on it.</summary>
internal sealed record Plot(string Heading, string XTitle, string YTitle, Series[] Series, string Legend)
{
    /// <summary>The X that the claim is about, if there is just one.</summary>
    public double? Asked { get; init; }

    /// <summary>The bound on Y that is required.</summary>
    public double? Bound { get; init; }

    /// <summary>Whether Y keeps its value up to the next point, as with whole steps.</summary>
    public bool IsStepped { get; init; }
}
