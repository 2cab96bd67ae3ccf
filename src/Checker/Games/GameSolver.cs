using UpsideDown.Checker.Numerics;
using UpsideDown.Lattice.Systems;

namespace UpsideDown.Checker.Games;

/// <summary>How hard a pass over a game tries to reach its precision.</summary>
internal enum Effort
{
    /// <summary>Doubles alone. The bounds are valid, but may be wide.</summary>
    Doubles,

    /// <summary>Doubles, and finer numbers in each component that needs them. Values below 1e-250 may get wide bounds.</summary>
    AsNeeded,

    /// <summary>Wide floats throughout, and fractions in each component that needs them.</summary>
    Wide,
}

/// <summary>Solves a game one strongly connected component at a time, successors first.</summary>
internal sealed class GameSolver
{
    private readonly Game game;
    private readonly Workspace space;
    private readonly Qualitative qualitative;
    private readonly StrongComponents components;
    private readonly int[] sharers;
    private readonly Lazy<Float64[]> doubles;
    private readonly Lazy<WideFloat[]> wideFloats;
    private readonly Lazy<Exact[]> fractions;

    public GameSolver(Game game, CancellationToken cancellation)
    {
        this.game = game;
        space = new Workspace(game, cancellation);
        qualitative = new Qualitative(game, space.Search, cancellation);
        int[] edgeStart = Array.ConvertAll(game.Graph.ChoiceStart, choice => game.Graph.BranchStart[choice]);
        components = new StrongComponents(edgeStart, game.Graph.Successor, qualitative.IsOpen);
        sharers = CountCyclicAncestors(edgeStart);
        doubles = new(() => Array.ConvertAll(game.Probabilities, p => Float64.From(p.ToDouble())));
        wideFloats = new(() => Array.ConvertAll(game.Probabilities, p => WideFloat.From(p, roundUp: false)));
        fractions = new(() => Array.ConvertAll(game.Probabilities, p => new Exact(p)));
    }

    /// <summary>The bounds of the latest pass, which are valid even if the pass was cut short.</summary>
    public Solution? Latest { get; private set; }

    public Solution Approximate(double precision, Effort effort)
    {
        Solution solution = Latest = qualitative.Start(exact: false);

        // Dividing by a probability that has underflowed would void the bounds on rounding.
        bool useDoubles = effort != Effort.Wide && doubles.Value.All(p => p > Float64.Floor);
        SingleStates<Float64>? coarse = useDoubles ? new(game, doubles.Value, solution) : null;
        SingleStates<WideFloat>? fine = useDoubles ? null : new(game, wideFloats.Value, solution);
        for (int index = 0; index < components.Count; index++)
        {
            space.Cancellation.ThrowIfCancellationRequested();
            if (components[index] is [int state])
            {
                coarse?.Solve(state);
                fine?.Solve(state);
                continue;
            }

            int[] states = components[index].ToArray();
            int orderStart = solution.Order.Count;
            long winningBudget = 0;
            bool close = useDoubles
                && new CyclicBounds<Float64>(space, doubles.Value, solution, states, orderStart).Tighten(precision, sharers[index], ref winningBudget);
            if (!close && effort != Effort.Doubles
                && !new CyclicBounds<WideFloat>(space, wideFloats.Value, solution, states, orderStart).Tighten(precision, sharers[index], ref winningBudget))
            {
                // An exact component is no proof until it is complete.
                Latest = null;
                solution.Order.Truncate(orderStart);
                new CyclicValues(space, fractions.Value, solution, qualitative).Solve(states);
                Latest = solution;
            }
        }

        return solution;
    }

    /// <summary>The exact values. The closer the strategies of <paramref name="hint"/> are to optimal, the fewer rounds it takes.</summary>
    public Solution SolveExactly(Solution hint)
    {
        Solution solution = qualitative.Start(exact: true);
        hint.Strategy.CopyTo(solution.Strategy, 0);
        var singles = new SingleStates<Exact>(game, fractions.Value, solution);
        var cyclic = new CyclicValues(space, fractions.Value, solution, qualitative);
        for (int index = 0; index < components.Count; index++)
        {
            space.Cancellation.ThrowIfCancellationRequested();
            if (components[index] is [int state])
            {
                singles.Solve(state);
            }
            else
            {
                cyclic.Solve(components[index].ToArray());
            }
        }

        return solution;
    }

    /// <summary>For each component, the most cyclic components on a path that ends in it. Their errors add up.</summary>
    private int[] CountCyclicAncestors(int[] edgeStart)
    {
        int[] counts = new int[components.Count];
        int[] above = new int[game.States];
        for (int index = components.Count - 1; index >= 0; index--)
        {
            Span<int> states = components[index];
            foreach (int state in states)
            {
                counts[index] = Math.Max(counts[index], above[state]);
            }

            counts[index] += states.Length > 1 ? 1 : 0;
            foreach (int state in counts[index] > 0 ? states : [])
            {
                foreach (int successor in game.Graph.Successor.AsSpan(edgeStart[state]..edgeStart[state + 1]))
                {
                    above[successor] = Math.Max(above[successor], counts[index]);
                }
            }
        }

        return counts;
    }
}
