namespace UpsideDown.Lattice.Systems;

/// <summary>Collects a <see cref="MinMaxAverageSystem"/>, one point after the other.</summary>
internal sealed class SystemBuilder
{
    private readonly List<bool> isMaximum = [];
    private readonly List<int> choiceStart = [];
    private readonly List<int> branchStart = [];
    private readonly List<int> successor = [];
    private readonly List<Rational> weight = [];
    private readonly List<Rational> offset = [];

    public int Points => isMaximum.Count;

    /// <summary>Starts the next point, and gives its number.</summary>
    public int AddPoint(bool maximum)
    {
        isMaximum.Add(maximum);
        choiceStart.Add(branchStart.Count);
        return Points - 1;
    }

    /// <summary>Adds a choice to the latest point. The weights are positive and sum to 1, unless there are none.</summary>
    public void AddChoice(Rational constant, params IEnumerable<(int Point, Rational Weight)> branches)
    {
        branchStart.Add(successor.Count);
        offset.Add(constant);
        foreach ((int point, Rational share) in branches)
        {
            successor.Add(point);
            weight.Add(share);
        }
    }

    public MinMaxAverageSystem Build() => new(
        new ChoiceGraph([.. choiceStart, branchStart.Count], [.. branchStart, successor.Count], [.. successor]),
        [.. isMaximum],
        [.. weight],
        [.. offset]);
}
