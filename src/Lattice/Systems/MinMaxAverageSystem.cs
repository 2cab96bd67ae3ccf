namespace UpsideDown.Lattice.Systems;

/// <summary>
/// A function on vectors of rationals. Each point takes the minimum or the maximum of its choices, of which it has at least
/// one. A choice is an offset plus an average of the vector, or the offset alone if it has no branches. The function is
/// non-expansive, and whoever builds it sees to it that it maps [0, 1] into [0, 1].
/// </summary>
internal sealed class MinMaxAverageSystem(ChoiceGraph graph, bool[] isMaximum, Rational[] weight, Rational[] offset)
{
    public ChoiceGraph Graph { get; } = graph;

    public bool[] IsMaximum { get; } = isMaximum;

    public Rational[] Weight { get; } = weight;

    public Rational[] Offset { get; } = offset;

    public int Points => Graph.Points;

    public Rational[] Apply(Rational[] vector) => [.. Enumerable.Range(0, Points).Select(point => ValueOfPoint(point, vector))];

    public Rational ValueOfPoint(int point, Rational[] vector)
    {
        IEnumerable<Rational> values = ChoicesOf(point).Select(choice => ValueOfChoice(choice, vector));
        return IsMaximum[point] ? values.Max() : values.Min();
    }

    public Rational ValueOfChoice(int choice, Rational[] vector)
    {
        Rational sum = Offset[choice];
        for (int branch = Graph.BranchStart[choice]; branch < Graph.BranchStart[choice + 1]; branch++)
        {
            sum += Weight[branch] * vector[Graph.Successor[branch]];
        }

        return sum;
    }

    public IEnumerable<int> ChoicesOf(int point) => Enumerable.Range(Graph.ChoiceStart[point], Graph.ChoiceCount(point));

    /// <summary>
    /// The paper's approximation at a vector: the points whose image moves by a small amount when the vector moves by that
    /// amount on <paramref name="moved"/>. The move is down for the least fixpoint and up for the greatest.
    /// </summary>
    public HashSet<int> Approximate(Extreme extreme, Rational[] vector, IReadOnlySet<int> moved)
    {
        Rational[] image = Apply(vector);
        return [.. Enumerable.Range(0, Points).Where(point =>
        {
            IEnumerable<int> attaining = ChoicesOf(point).Where(choice => ValueOfChoice(choice, vector) == image[point]);
            return CanMove(extreme, image[point])
                && (OneChoiceCarries(extreme, point) ? attaining.Any(Follows) : attaining.All(Follows));
        })];

        bool Follows(int choice) => StaysWithin(choice, point => moved.Contains(point) && CanMove(extreme, vector[point]));
    }

    /// <summary>
    /// The points that are tight (the function leaves them as they are) and can move, with those that leak first and in that
    /// order, and the vicious cycle last.
    /// </summary>
    public (int[] Leaking, int[] ViciousCycle) FindViciousCycle(Extreme extreme, Rational[] vector, Rational[] image)
    {
        bool[] tight = [.. vector.Select((value, point) => value == image[point] && CanMove(extreme, value))];
        int[] points = [.. Enumerable.Range(0, Points).Where(point => tight[point])];
        int leaked = new LeakSearch(Graph).Run(
            points,
            point => OneChoiceCarries(extreme, point),
            (point, choice) => ValueOfChoice(choice, vector) != vector[point] ? ChoiceRole.Ignored
                : StaysWithin(choice, successor => tight[successor]) ? ChoiceRole.Waits
                : ChoiceRole.Leaks);
        return (points[..leaked], points[leaked..]);
    }

    /// <summary>The largest move of a fixpoint's vicious cycle that the function follows in full: the paper's iota.</summary>
    public Rational LargestStep(Extreme extreme, Rational[] fixpoint, IReadOnlySet<int> cycle)
    {
        Rational step = cycle.Min(point => extreme == Extreme.Least ? fixpoint[point] : 1 - fixpoint[point]);
        foreach (int point in cycle.Where(point => !OneChoiceCarries(extreme, point)))
        {
            foreach (int choice in ChoicesOf(point))
            {
                // The choice lags behind the point by the share of its weight outside the cycle, until it catches up.
                Rational lag = 1;
                for (int branch = Graph.BranchStart[choice]; branch < Graph.BranchStart[choice + 1]; branch++)
                {
                    lag -= cycle.Contains(Graph.Successor[branch]) ? Weight[branch] : 0;
                }

                step = lag.Sign == 0 ? step : Rational.Min(step, Rational.Abs(fixpoint[point] - ValueOfChoice(choice, fixpoint)) / lag);
            }
        }

        return step;
    }

    private static bool CanMove(Extreme extreme, Rational value) => extreme == Extreme.Least ? value.Sign > 0 : value < 1;

    /// <summary>One attaining choice is enough to lower a minimum or to raise a maximum.</summary>
    private bool OneChoiceCarries(Extreme extreme, int point) => IsMaximum[point] == (extreme == Extreme.Greatest);

    private bool StaysWithin(int choice, Func<int, bool> inside)
    {
        ReadOnlySpan<int> successors = Graph.SuccessorsOfChoice(choice);
        foreach (int successor in successors)
        {
            if (!inside(successor))
            {
                return false;
            }
        }

        return !successors.IsEmpty;
    }
}
