using System.Collections;
using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Models;
using UpsideDown.Verifier.Temporal.Claims;
using UpsideDown.Verifier.Temporal.Values;

namespace UpsideDown.Reports.Pictures;

/// <summary>
/// The likeliest run that breaks a bound on a probability with a deadline or a budget: one that gets to the goal within that
/// limit or, for a least probability, one that does not.
/// </summary>
/// <remarks>
/// <para>Source: Dijkstra's shortest paths, on pairs of a state and what has been used so far.</para>
/// <para>Invariant: runs leave the queue likeliest first. So a run is dropped if an earlier one has got to its state, having used
/// an amount that serves at least as well.</para>
/// <para>Cost: O(b log b) for the b branches that it follows, which are at most <see cref="MostBranches"/> in each of two
/// searches.</para>
/// </remarks>
/// <param name="model">The model.</param>
/// <param name="part">The probability, for which <see cref="CanExplain"/> holds.</param>
/// <param name="goal">The states to get to.</param>
/// <param name="values">The probability from each state, with the whole limit.</param>
internal sealed class LimitedRun(ModelData model, FormulaPart part, BitArray goal, ValueBounds values)
{
    private const int MostBranches = 200_000;

    private readonly bool followsMisses = part.Bound!.WantsMore;
    private readonly RewardData? reward = Array.Find(model.Rewards, reward => reward.Name == part.Reward);
    private readonly NumberBound limit = part.Budget ?? new NumberBound("<=", new Fraction(part.To!.Value, 1));

    private string Within => reward is null ? "in time" : "within the budget";

    /// <summary>
    /// The search makes the choices itself. That shows something only if the bound must hold however they are made.
    /// </summary>
    public static bool CanExplain(ModelData model, FormulaPart part)
    {
        if (
            part is not { Operator: Op.Probability, Path: Op.Eventually, Bound: NumberBound bound }
            || !DeadlinePlot.HasALimit(part)
        )
        {
            return false;
        }

        return !model.HasChoices() || model.Owner.Distinct().All(player => part.Maximizers!.Contains(player) != bound.WantsMore);
    }

    /// <summary>Null if there is no such run, or the search for it is too long.</summary>
    /// <param name="start">Where it starts.</param>
    /// <param name="ofPart">What ends its heading.</param>
    public RunTable? From(int start, string ofPart)
    {
        var first = new Arrival(start, Fraction.Zero, Before: null, Choice: 0, Fraction.One);
        if (Search(first, isLost: state => !values.At(state).Upper.IsPositive) is not Arrival end)
        {
            return null;
        }

        // Once a miss is sure, the steps that follow show how it comes about.
        if (followsMisses && CouldStillArrive(end))
        {
            end = Search(end, isLost: StaysForEver) ?? end;
        }

        return TableOf(end, start, $"{GamePicture.HeadingOfRun(part.Bound!)} {Within}{ofPart}");
    }

    /// <param name="first">The run so far.</param>
    /// <param name="isLost">Whether a run that is in the state has missed, whatever is left of its limit.</param>
    private Arrival? Search(Arrival first, Func<int, bool> isLost)
    {
        Dictionary<int, Fraction> bestUse = [];
        PriorityQueue<Arrival, (double Length, int Number)> pending = new([(first, (0.0, 0))]);
        int followed = 0;
        while (followed < MostBranches && pending.TryDequeue(out Arrival? arrival, out (double Length, int) place))
        {
            if (bestUse.TryGetValue(arrival.State, out Fraction? used) && !ServesBetter(arrival.Used, used))
            {
                continue;
            }

            bestUse[arrival.State] = arrival.Used;
            bool hasArrived = goal[arrival.State] && IsWithinLimit(arrival.Used);
            bool hasMissed = !hasArrived && (HasRunOut(arrival.Used) || isLost(arrival.State));
            if (followsMisses ? hasMissed : hasArrived)
            {
                return arrival;
            }

            foreach (Arrival next in hasArrived || hasMissed ? [] : ArrivalsAfter(arrival))
            {
                double likelihood = Math.Max(next.Chance.Approximate(), double.Epsilon);
                followed++;
                pending.Enqueue(next, (place.Length - Math.Log(likelihood), followed));
            }
        }

        return null;
    }

    /// <summary>Whether some of its limit is left, and some path of any length leads on to the goal.</summary>
    private bool CouldStillArrive(Arrival end) => !HasRunOut(end.Used) && model.Reaches([end.State], goal);

    private bool StaysForEver(int state) => !model.SuccessorsOf(state).ContainsAnyExcept(state);

    private bool ServesBetter(Fraction used, Fraction other) => followsMisses ? used > other : used < other;

    private bool IsWithinLimit(Fraction used) => limit.IsMetBy(Fraction.Compare(used, limit.Value));

    /// <summary>A budget that is just used up still allows free steps.</summary>
    private bool HasRunOut(Fraction used) => reward is null ? used >= limit.Value : !IsWithinLimit(used);

    /// <summary>The branches of one choice that have the same successor and the same cost count as one.</summary>
    private IEnumerable<Arrival> ArrivalsAfter(Arrival arrival)
    {
        int state = arrival.State;
        for (int own = 0; own < model.ActionsOf(state).Length; own++)
        {
            int choice = model.ChoiceStart[state] + own;
            int count = model.SuccessorsOfChoice(choice).Length;
            Budget.Spend((double)GamePicture.Searched * count);
            IEnumerable<int> branches = Enumerable.Range(model.BranchStart[choice], count);
            foreach (IGrouping<(int To, int), int> alike in branches.GroupBy(KindOf))
            {
                Fraction cost = reward?.OfStep(state, alike.First()) ?? Fraction.One;
                Fraction chance = Fraction.Sum(alike.Select(branch => model.Probabilities[model.Weight[branch]]));
                yield return new Arrival(alike.Key.To, (arrival.Used + cost).InLowestTerms(), arrival, own, chance);
            }
        }

        (int, int) KindOf(int branch) => (model.Successor[branch], reward?.AtBranch(branch) ?? RewardData.Nothing);
    }

    private RunTable TableOf(Arrival end, int start, string heading)
    {
        List<Arrival> arrivals = [];
        for (Arrival arrival = end; arrival.Before is not null; arrival = arrival.Before)
        {
            arrivals.Add(arrival);
        }

        arrivals.Reverse();
        RunStep[] path = [.. arrivals.Select(to => ModelRun.StepOf(model, to.Before!.State, to.Choice, to.State))];
        ModelRun run = new ModelRun(model, start, path, loop: [], isEndless: false).WithMoral(MoralOf(end));
        Tally? tally = reward is null ? null : new(reward.Name, [.. arrivals.Select(to => (to.Chance, to.Used))]);
        return new RunTable(heading, run, tally);
    }

    private string MoralOf(Arrival end)
    {
        if (!followsMisses)
        {
            return $"It has got there {Within}.";
        }

        if (HasRunOut(end.Used))
        {
            return reward is null ? $"The {part.To} step(s) are over, and it has not got there." : "It is over the budget.";
        }

        return model.HasChoices() && CouldStillArrive(end)
            ? $"From here, some way of making the choices keeps it from getting there {Within}."
            : $"From here, it cannot get there {Within}.";
    }

    /// <summary>The end of a run.</summary>
    /// <param name="State">Where it is.</param>
    /// <param name="Used">Its steps or, for a budget, its cost.</param>
    /// <param name="Before">The run without its last step. Null at the start.</param>
    /// <param name="Choice">That of the last step, counted among its state's own.</param>
    /// <param name="Chance">That of the last step.</param>
    private sealed record Arrival(int State, Fraction Used, Arrival? Before, int Choice, Fraction Chance);
}
