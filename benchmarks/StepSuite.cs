using System.Diagnostics;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;

namespace UpsideDown.Benchmarks;

/// <summary>Step functions over small records, in this process, beside a bare breadth-first search with a dictionary.</summary>
internal static class StepSuite
{
    private const int Side = 100;
    private const int Rounds = 5;

    public static void Run()
    {
        Bench.Header(
            "States",
            "Kind",
            "States a second",
            "Time over a bare search",
            "Bytes a state, kept",
            "Bytes a state, at most"
        );
        var start = new Cell(0, 0, 0);
        Measure(
            "Record",
            "Transition system",
            start,
            Steps,
            step => step.Next,
            steps => Explore.TransitionSystem([start], steps)
        );
        Measure("Record", "Markov chain", start, Draws, step => step.Next, steps => Explore.MarkovChain([start], steps));
        Measure(
            "Record",
            "Decision process",
            start,
            Choices,
            step => step.Next,
            steps => Explore.DecisionProcess([start], steps)
        );
        var value = new ValueCell(0, 0, 0);
        Measure(
            "Record struct",
            "Transition system",
            value,
            Steps,
            step => step.Next,
            steps => Explore.TransitionSystem([value], steps)
        );

        Console.WriteLine();
        Bench.Header("An infinite system", "Stops after", "Memory");
        Endless("A counter in a record", () =>
            Explore.TransitionSystem<Cell>([start], cell => [("up", cell with { X = cell.X + 1 })])
        );
        Endless("Three counters", () => Explore.TransitionSystem<Cell>([start], cell => Steps(cell, int.MaxValue)));
        Endless("A text", () => Explore.TransitionSystem<string>([""], log => [("write", log + "x")]));
        Endless("A queue of two kinds of job", () => Explore.TransitionSystem<Backlog>([new([])], Arrivals));
    }

    private static IEnumerable<(string Action, Backlog Next)> Arrivals(Backlog backlog) =>
        [("small", new([.. backlog.Jobs, 1])), ("large", new([.. backlog.Jobs, 2]))];

    private static IEnumerable<(string Action, Cell Next)> Steps(Cell cell) => Steps(cell, Side);

    private static IEnumerable<(string Action, Cell Next)> Steps(Cell cell, int side) =>
        [
            ("east", cell with { X = (cell.X + 1) % side }),
            ("north", cell with { Y = (cell.Y + 1) % side }),
            ("up", cell with { Z = (cell.Z + 1) % side }),
        ];

    private static IEnumerable<(string Action, ValueCell Next)> Steps(ValueCell cell) =>
        [
            ("east", cell with { X = (cell.X + 1) % Side }),
            ("north", cell with { Y = (cell.Y + 1) % Side }),
            ("up", cell with { Z = (cell.Z + 1) % Side }),
        ];

    private static IEnumerable<(Lattice.Rational Probability, Cell Next)> Draws(Cell cell) =>
        [
            (0.5, cell with { X = (cell.X + 1) % Side }),
            (0.3, cell with { Y = (cell.Y + 1) % Side }),
            (0.2, cell with { Z = (cell.Z + 1) % Side }),
        ];

    private static IEnumerable<(string Action, Lattice.Rational Probability, Cell Next)> Choices(Cell cell) =>
        [
            ("drift", 0.7, cell with { X = (cell.X + 1) % Side }),
            ("drift", 0.3, cell with { Y = (cell.Y + 1) % Side }),
            ("climb", 1, cell with { Z = (cell.Z + 1) % Side }),
        ];

    private static void Measure<TState, TStep>(
        string states,
        string kind,
        TState start,
        Func<TState, IEnumerable<TStep>> steps,
        Func<TStep, TState> next,
        Func<Func<TState, IEnumerable<TStep>>, GraphModel<TState, Move<TState>>> explore
    )
        where TState : notnull
    {
        const int Count = Side * Side * Side;
        List<double> bare = [];
        List<double> ours = [];
        for (int round = 0; round < Rounds; round++)
        {
            bare.Add(Seconds(() => Bench.Check(BareSearch(start, steps, next).Length == Count, kind)));
            ours.Add(Seconds(() => Bench.Check(explore(steps).Vertices.Count == Count, kind)));
        }

        long own = Kept(() => BareSearch(start, steps, next)) - (typeof(TState).IsValueType ? 0 : (long)IntPtr.Size * Count);
        long kept = Kept(() => explore(steps)) - own;
        long most = Most(explore, steps, Count) - own;
        double seconds = ours.Order().ElementAt(Rounds / 2);
        double ratio = seconds / bare.Order().ElementAt(Rounds / 2);
        Bench.Row(states, kind, $"{Count / seconds / 1e6:0.0} million", $"{ratio:0.0}", kept / Count, most / Count);
    }

    private static TState[] BareSearch<TState, TStep>(
        TState start,
        Func<TState, IEnumerable<TStep>> steps,
        Func<TStep, TState> next
    )
        where TState : notnull
    {
        Dictionary<TState, int> numbers = new() { [start] = 0 };
        List<TState> found = [start];
        for (int state = 0; state < found.Count; state++)
        {
            foreach (TStep step in steps(found[state]))
            {
                if (numbers.TryAdd(next(step), found.Count))
                {
                    found.Add(next(step));
                }
            }
        }

        return [.. found];
    }

    private static double Seconds(Action work)
    {
        GC.Collect();
        var watch = Stopwatch.StartNew();
        work();
        return watch.Elapsed.TotalSeconds;
    }

    private static long Kept(Func<object> make)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        object made = make();
        long after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(made);
        return after - before;
    }

    /// <summary>
    /// What is alive at the last step, and on top of it the model's arrays, which are then copied to their size.
    /// </summary>
    private static long Most<TState, TStep>(
        Func<Func<TState, IEnumerable<TStep>>, GraphModel> explore,
        Func<TState, IEnumerable<TStep>> steps,
        int states
    )
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        long atLastStep = 0;
        long allocatedThen = 0;
        int calls = 0;
        explore(state =>
        {
            calls++;
            if (calls == states)
            {
                atLastStep = GC.GetTotalMemory(forceFullCollection: true);
                allocatedThen = GC.GetAllocatedBytesForCurrentThread();
            }

            return steps(state);
        });
        return atLastStep - before + GC.GetAllocatedBytesForCurrentThread() - allocatedThen;
    }

    private static void Endless(string title, Func<GraphModel> explore)
    {
        GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var watch = Stopwatch.StartNew();
        try
        {
            Bench.Check(explore() is null, title);
        }
        catch (LimitExceededException)
        {
            Bench.Row(title, $"{watch.Elapsed.TotalSeconds:0.0} s", $"{Environment.WorkingSet >> 20} MB");
        }
    }

    // Records are not sealed unless their author thinks of it.
#pragma warning disable CA1852
    private record Cell(int X, int Y, int Z);

    private record Backlog(List<int> Jobs);
#pragma warning restore CA1852

    private readonly record struct ValueCell(int X, int Y, int Z);
}
