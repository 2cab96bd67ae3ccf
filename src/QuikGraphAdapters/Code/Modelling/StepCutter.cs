using System.Collections.Immutable;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.Verifier.Comparisons;

namespace UpsideDown.QuikGraphAdapters.Code.Modelling;

/// <summary>One way for a step to come out.</summary>
/// <param name="Last">The last way of a run of calls that makes it, which leads to its state.</param>
/// <param name="Probability">Its probability within the step.</param>
/// <param name="Costs">What it spends.</param>
internal sealed record StepOutcome(Way Last, Rational Probability, ImmutableSortedDictionary<string, Rational> Costs);

/// <summary>A choice of the model.</summary>
internal sealed record CodeStep(string Action, List<StepOutcome> Outcomes);

/// <summary>
/// Cuts the calls into the steps of a model. A step is as long as it can be while the model still knows who could see what: first
/// free choices and at most one action, and then any number of draws. So how the code computes a distribution does not show.
/// </summary>
/// <remarks>
/// <para>Source: this project's own.</para>
/// <para>
/// Invariant: the outcomes of a step are a cut through the tree of its draws, so their probabilities sum to 1. No free choice is
/// made before a draw that the code made first. Every checkpoint, end and set of labels is a state.
/// </para>
/// <para>Cost: linear in the calls, apart from the arithmetic.</para>
/// </remarks>
internal static class StepCutter
{
    private static readonly ImmutableSortedDictionary<string, Rational> NoCosts = ImmutableSortedDictionary.Create<
        string,
        Rational
    >(StringComparer.Ordinal);

    /// <summary>Code that begins with a checkpoint or with labels starts there.</summary>
    public static CallNode StartOf(CallGraph graph)
    {
        CallNode first = graph.Start.Next[0]!;
        if (IsPartOfACheckpoint(first))
        {
            return first.Next[0]!;
        }

        return first.Call is CheckpointCall or LabelCall ? first : graph.Start;
    }

    public static IEnumerable<CodeStep> StepsFrom(CallNode state)
    {
        var pending = new Stack<Stub>();
        if (state.Call is not EndCall)
        {
            Extend(new Stub(Last: default, Action: null, HasHiddenChoice: false, NoCosts), state, pending);
        }

        while (pending.TryPop(out Stub? stub))
        {
            CallNode node = stub.Last.To;
            if (CanExtend(stub, node))
            {
                Extend(stub, node, pending);
            }
            else
            {
                yield return new CodeStep(stub.Action ?? ActionName.Tau, Merged(OutcomesFrom(stub)));
            }
        }
    }

    private static bool IsPartOfACheckpoint(CallNode node) => node is { Call: LabelCall, Next: [{ Call: CheckpointCall }] };

    private static bool CanExtend(Stub stub, CallNode node) =>
        node.Call switch
        {
            FreeChoice { IsVisible: true } => stub is { Action: null, HasHiddenChoice: false },
            EmitCall => stub.Action is null,
            FreeChoice or SpendCall => true,
            _ => false,
        };

    private static void Extend(Stub stub, CallNode node, Stack<Stub> pending)
    {
        for (int way = node.Call.Ways - 1; way >= 0; way--)
        {
            Stub next = node.Call switch
            {
                FreeChoice { IsVisible: true } => stub with { Action = node.Answers[way] },
                FreeChoice => stub with { HasHiddenChoice = true },
                EmitCall emit => stub with { Action = emit.Action },
                SpendCall spend => stub with { Costs = Add(stub.Costs, spend) },
                _ => stub,
            };
            pending.Push(next with { Last = new Way(node, way) });
        }
    }

    private static IEnumerable<StepOutcome> OutcomesFrom(Stub stub)
    {
        var pending = new Stack<StepOutcome>([new(stub.Last, Rational.One, stub.Costs)]);
        while (pending.TryPop(out StepOutcome? outcome))
        {
            CallNode node = outcome.Last.To;
            if (node.Call is Draw draw)
            {
                for (int way = draw.Ways - 1; way >= 0; way--)
                {
                    pending.Push(new(new Way(node, way), outcome.Probability * draw.ProbabilityOf(way), outcome.Costs));
                }
            }
            else if (node.Call is SpendCall spend)
            {
                pending.Push(outcome with { Last = new Way(node, 0), Costs = Add(outcome.Costs, spend) });
            }
            else
            {
                yield return IsPartOfACheckpoint(node) ? outcome with { Last = new Way(node, 0) } : outcome;
            }
        }
    }

    /// <summary>Outcomes with one state and the same costs are one, and the likeliest stands for them.</summary>
    private static List<StepOutcome> Merged(IEnumerable<StepOutcome> outcomes) =>
        [
            .. outcomes
                .GroupBy(outcome =>
                    (outcome.Last.To, Costs: string.Join(',', outcome.Costs.Select(cost => $"{cost.Key.Length} {cost}")))
                )
                .Select(alike =>
                    alike.MaxBy(outcome => outcome.Probability)! with
                    {
                        Probability = alike.Aggregate(Rational.Zero, (sum, outcome) => sum + outcome.Probability),
                    }
                ),
        ];

    private static ImmutableSortedDictionary<string, Rational> Add(
        ImmutableSortedDictionary<string, Rational> costs,
        SpendCall spend
    ) => costs.SetItem(spend.Cost, costs.GetValueOrDefault(spend.Cost) + spend.Amount);

    /// <summary>The part of a step before its draws.</summary>
    private sealed record Stub(Way Last, string? Action, bool HasHiddenChoice, ImmutableSortedDictionary<string, Rational> Costs);
}
