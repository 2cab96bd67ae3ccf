using UpsideDown.Lattice;

namespace UpsideDown.Checker.Questions.Runs;

/// <summary>The likeliest run under some strategies that reaches the target, or else that misses it.</summary>
/// <remarks>
/// <para>Source: Dijkstra's shortest paths, with the negated logarithm of a probability as its length.</para>
/// <para>Invariant: a state that has left the queue knows its predecessor on a likeliest run from the start.</para>
/// <para>Cost: O(m log m) for the m branches that the strategies take.</para>
/// </remarks>
/// <param name="model">The model.</param>
/// <param name="choiceAt">The choice that a state takes, or null where the play ends.</param>
/// <param name="valueOf">A state's probability of reaching the target.</param>
/// <param name="followsMisses">Whether the run is to miss it.</param>
internal sealed class LikeliestRun(Model model, Func<int, int?> choiceAt, Func<int, Bounds> valueOf, bool followsMisses)
{
    private const int Nowhere = -1;

    /// <summary>The start from which the target is likeliest to be missed, or else to be reached.</summary>
    public static int WorstStart(IEnumerable<int> starts, Func<int, Bounds> valueOf, bool followsMisses) =>
        followsMisses ? starts.MinBy(state => valueOf(state).Upper) : starts.MaxBy(state => valueOf(state).Lower);

    /// <summary>The states of the run. The last one ends it, or has come up before.</summary>
    public List<int> From(int start)
    {
        List<int> run = ToOutcome(start) ?? [start];
        HashSet<int> passed = [.. run];
        while (choiceAt(run[^1]) is not null)
        {
            int next = BranchesOf(run[^1]).MaxBy(branch => branch.Probability).Successor;
            run.Add(next);
            if (!passed.Add(next))
            {
                break;
            }
        }

        return run;
    }

    /// <summary>The same as moves. If its last state has come up before, it is endless.</summary>
    public ModelRun RunFrom(int start)
    {
        List<int> states = From(start);
        RunStep[] steps =
        [
            .. states.Zip(states.Skip(1), (from, to) => ModelRun.StepOf(model.Data, from, choiceAt(from)!.Value, to)),
        ];
        int loopStart = states.IndexOf(states[^1]);
        return new ModelRun(model.Data, start, steps[..loopStart], steps[loopStart..], isEndless: loopStart < steps.Length);
    }

    /// <summary>The run as far as its outcome is settled, or null if no run has that outcome.</summary>
    private List<int>? ToOutcome(int start)
    {
        Dictionary<int, int> cameFrom = [];
        PriorityQueue<(int State, int From), double> pending = new([((start, Nowhere), 0.0)]);
        while (pending.TryDequeue(out (int State, int From) step, out double length))
        {
            if (!cameFrom.TryAdd(step.State, step.From))
            {
                continue;
            }

            if (SettlesOutcome(step.State))
            {
                return RunTo(step.State, cameFrom);
            }

            foreach ((int successor, Rational probability) in BranchesOf(step.State))
            {
                double likelihood = Math.Max(probability.ToDouble(), double.Epsilon);
                pending.Enqueue((successor, step.State), length - Math.Log(likelihood));
            }
        }

        return null;
    }

    private static List<int> RunTo(int end, Dictionary<int, int> cameFrom)
    {
        List<int> run = [];
        for (int state = end; state != Nowhere; state = cameFrom[state])
        {
            run.Add(state);
        }

        run.Reverse();
        return run;
    }

    private bool SettlesOutcome(int state)
    {
        bool ends = choiceAt(state) is null;
        if (!followsMisses)
        {
            return ends && valueOf(state).Upper.Sign > 0;
        }

        Rational value = valueOf(state).Lower;
        return value.Sign == 0 || (ends && !value.IsOne);
    }

    private IEnumerable<(int Successor, Rational Probability)> BranchesOf(int state) =>
        choiceAt(state) is int number ? model.BranchesOf(model.Data.ChoiceStart[state] + number) : [];
}
