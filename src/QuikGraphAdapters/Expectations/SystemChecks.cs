using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Conditions;
using UpsideDown.QuikGraphAdapters.Requirements;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Equivalences;
using UpsideDown.Verifier.Reachability;

namespace UpsideDown.QuikGraphAdapters.Expectations;

/// <summary>Decides expectations about systems, and tells why in the names of their vertices.</summary>
internal static class SystemChecks
{
    private const int MostLines = 11;
    private const string OnlySystem = "the system";
    private const string Sides = "left is the actual system, and right the expected one.";

    public static Finding Compare(
        object? subject,
        object other,
        Equivalence equivalence,
        Observer? observer,
        CancellationToken cancellation
    )
    {
        Model actual = ModelOf(subject);
        Model expected = ModelOf(other);
        var query = new ComparisonQuery { Equivalence = equivalence, Observer = Seeing(observer, subject, other) };
        EquivalenceClaim claim = query.Resolve(actual, expected);
        string[] warnings = [.. CheckSides(actual, expected), .. Visibility.Check(claim.Comparison, claim.Join(), equivalence)];
        ComparisonResult result = actual.Compare(expected, query, cancellation);
        return new Finding(result.Equivalent, Story, warnings, result)
        {
            Replays = Replays.OfSides(actual, expected, side => result.Witness?.RunOf(side)),
        };

        string Story() =>
            result.Witness is Witness witness
                ? $"different after {witness.Depth} move(s); {Sides}\n{witness.Explain(MostLines)}"
                : $"related. {result}";
    }

    public static Finding Measure(
        object? subject,
        object other,
        DistanceQuery query,
        Observer? observer,
        CancellationToken cancellation
    )
    {
        Model actual = ModelOf(subject);
        Model expected = ModelOf(other);
        query = query with { Observer = Seeing(observer, subject, other) };
        ComparisonClaim comparison = query.Resolve([actual, expected]);
        string[] warnings =
        [
            .. CheckSides(actual, expected),
            .. Visibility.Check(comparison, new Joint(comparison), Equivalence.Strong),
            .. Triviality.CheckDistance(query.Threshold!.Value, query.Discount),
        ];
        DistanceResult result = actual.DistanceTo(expected, query, cancellation);
        return new Finding(result.Holds == true, Story, warnings, result)
        {
            Replays = Replays.OfSides(actual, expected, side => result.Value.Lower.Sign > 0 ? result.RunOf(side) : null),
        };

        string Story() => $"at a distance of {result.Value}; {Sides}\n{result.Explain(MostLines)}";
    }

    public static Finding Reach(object? subject, NamedTarget target, Threshold[] thresholds, CancellationToken cancellation)
    {
        Triviality.RequireRealRange(thresholds);
        bool isDenied = thresholds.Any(threshold => !threshold.IsAtLeast && threshold.Value.Sign == 0);
        (Model model, ReachabilityQuery goal) = Targeted(subject, target.Value, isDenied);
        int[] starts = model.Starts;
        int[] targets = TargetsOf(model, goal);
        List<string> warnings =
        [
            .. Starts.CheckGuess(model, OnlySystem),
            .. NoticesOf(model, OnlySystem),
            .. Triviality.CheckTarget(model, targets, starts, thresholds),
            .. Misreadings.CheckPayoffs(model, targets),
        ];
        ReachabilityResult[] results = Array.ConvertAll(thresholds, Decide);

        // The story is that of the first threshold that fails, or else of the first.
        int told = Math.Max(0, Array.FindIndex(results, result => result.Holds == false));
        bool holds = results[told].Holds == true;
        if (!holds && Origin.Of(model).OpenRoots > 1 && results.Zip(thresholds).All(HoldsFromFirstRoot))
        {
            warnings.Add(Starts.OnlyLaterRootsFail(model));
        }

        if (!holds)
        {
            warnings.AddRange(Misreadings.CheckMiss(results[told].Value, thresholds[told]));
        }

        if (!holds && thresholds is [Threshold only] && IsMetByOtherChoices(only))
        {
            warnings.Add(Misreadings.DependsOnChoices(only));
        }

        var story = new StrategyStory(model, results[told], followsMisses: thresholds[told].IsAtLeast);
        return new Finding(holds, () => string.Join('\n', story.Lines(MostLines)), warnings, results)
        {
            Replays = Replays.Of(model, story.Run),
            Words = target.NameIn(subject) is string name ? new() { Conditions = [name] } : null,
        };

        ReachabilityResult Decide(Threshold threshold)
        {
            Objective objective = ObjectiveFor(model, threshold);
            return model.Reach(goal with { States = starts, Threshold = threshold, Objective = objective }, cancellation);
        }

        bool IsMetByOtherChoices(Threshold threshold)
        {
            bool isOpen =
                threshold.IsAtLeast && !threshold.Value.IsOne && model.Kind != ModelKind.Game && model.Data.HasChoices();
            ReachabilityQuery atBest = goal with { States = starts, Threshold = threshold, Objective = Objective.Maximize };
            return isOpen && model.Reach(atBest, cancellation).Holds == true;
        }

        static bool HoldsFromFirstRoot((ReachabilityResult Result, Threshold Threshold) decided) =>
            decided.Threshold.Decide(decided.Result.ValueOf(0)) != false;
    }

    /// <summary>The subject's model, and the query for its target.</summary>
    public static (Model Model, ReachabilityQuery Goal) Targeted(object? subject, object target, bool isDenied = false)
    {
        if (subject is GraphModel graph)
        {
            return (graph.Model, new ReachabilityQuery("false") { TargetStates = graph.StatesOf(target, isDenied) });
        }

        Model model = ModelOf(subject);
        return target is string goal
            ? (model, new ReachabilityQuery(goal))
            : throw (Exception?)(target as CodeEnding)?.NotOfCode()
                ?? new ArgumentException("The target of a Model is a label, or an expression over labels.");
    }

    public static int[] TargetsOf(Model model, ReachabilityQuery goal)
    {
        if (goal.TargetStates is int[] listed)
        {
            return listed;
        }

        var vocabulary = new Vocabulary(model);
        StateFormula target = LabelExpression.Parse(goal.Target, vocabulary);
        return LabelExpression.StatesOf(target, vocabulary.LabelledModel);
    }

    private static IEnumerable<string> CheckSides(Model actual, Model expected) =>
        [.. CheckSide(actual, "the actual system"), .. CheckSide(expected, "the expected system")];

    private static IEnumerable<string> CheckSide(Model model, string side) =>
        [.. Starts.CheckGuess(model, side), .. Starts.CheckFirstRoot(model, side), .. NoticesOf(model, side)];

    public static IEnumerable<string> NoticesOf(Model model, string side) =>
        model.Notices.Select(notice => $"in {side}, {notice}");

    /// <summary>Whether the warning is one of <see cref="NoticesOf"/>.</summary>
    public static bool IsANoticeOfAModel(string warning) =>
        new[] { OnlySystem, "the actual system", "the expected system" }.Any(side =>
            warning.StartsWith($"in {side}, ", StringComparison.Ordinal)
        );

    /// <summary>A least probability must survive the worst choices, and a greatest the best.</summary>
    private static Objective ObjectiveFor(Model model, Threshold threshold)
    {
        if (model.Kind == ModelKind.Game)
        {
            return Objective.Maximizers(0);
        }

        return threshold.IsAtLeast ? Objective.Minimize : Objective.Maximize;
    }

    public static Model ModelOf(object? system) =>
        system switch
        {
            Model model => model,
            GraphModel graph => graph.Model,
            _ => throw NoSystem(system?.GetType().Name ?? "null"),
        };

    private static ArgumentException NoSystem(string type) =>
        new($"A system is a GraphModel or a Model, and {type} is neither. Call a method such as AsTransitionSystem on a graph.");

    private static Observer Seeing(Observer? observer, object? subject, object other) =>
        subject is GraphModel || other is GraphModel
            ? GraphModel.Observing(observer, ModelOf(subject), ModelOf(other))
            : observer ?? new();
}
