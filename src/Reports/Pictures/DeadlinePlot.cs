using UpsideDown.Checker;
using UpsideDown.Checker.Solvers.Temporal;
using UpsideDown.Lattice;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Temporal;
using UpsideDown.Verifier.Temporal.Claims;
using UpsideDown.Verifier.Temporal.Values;

namespace UpsideDown.Reports.Pictures;

/// <summary>
/// Plots a number against its deadline or its budget, from 0 to twice that of the claim. Each point is solved anew.
/// </summary>
internal static class DeadlinePlot
{
    private const int MostIntervals = 40;
    private const int LeastIntervals = 4;
    private const int ShortestRange = 10;

    /// <summary>
    /// What all points together may take, counted as if each took as long as the check. That is about a second.
    /// </summary>
    private const double MostSteps = 3e8;

    private static readonly Rational Precision = new(1, 10_000);

    /// <summary>Whether the part is about what happens from the start up to a deadline, or within a budget.</summary>
    public static bool HasALimit(FormulaPart part) =>
        part is { From: 0, To: not null, Path: not Op.Instant } or { Budget.WantsMore: false };

    /// <summary>Null unless the part has such a limit and a plain goal, and is quick enough to solve.</summary>
    public static Plot? Of(PropertyProof proof, int place, double stepsOfCheck)
    {
        FormulaPart part = proof.Claim.Formula.Parts[place];
        FormulaPart[] below = proof.Claim.Formula.Parts[FirstBelow(proof.Claim.Formula, place)..place];
        int intervals = (int)Math.Min(MostIntervals, MostSteps / Math.Max(1, stepsOfCheck));
        if (!HasALimit(part) || below.Any(inner => inner.HasValues || inner.IsQuantifier) || intervals < LeastIntervals)
        {
            return null;
        }

        Rational asked = part.Budget?.Value.ToRational() ?? part.To!.Value;
        if (asked > int.MaxValue / 2)
        {
            return null;
        }

        Model model = Model.Of(proof.Models[0]);
        Rational[] limits = LimitsAround(asked, intervals);
        try
        {
            (double, double)[] points = Array.ConvertAll(limits, limit => (limit.ToDouble(), ValueAt(limit)));
            return Titled(part, points, proof.Claim.States.Length) with
            {
                Asked = asked.ToDouble(),
                Bound = part.Bound?.Value.ToRational().ToDouble(),
            };
        }
        catch (Exception error) when (error is LimitExceededException or RejectionException)
        {
            return null;
        }

        double ValueAt(Rational limit)
        {
            FormulaPart moved = part.Budget is null
                ? part with
                {
                    Bound = null,
                    To = (int)limit.Numerator,
                }
                : part with
                {
                    Bound = null,
                    Budget = part.Budget with { Value = limit.ToFraction() },
                };
            var claim = new PropertyClaim(new PropertyFormula([.. below, moved]), Fairness: [], proof.Claim.States);
            var evaluation = new SolvedEvaluation(proof.Models[0], model.Graph, claim, Precision, CancellationToken.None);
            evaluation.Evaluate();
            (Fraction lower, Fraction upper) = Summary.Of(evaluation, claim.States);
            return (part.Bound?.WantsMore == false ? upper : lower).ToRational().ToDouble();
        }
    }

    private static int FirstBelow(PropertyFormula formula, int place) =>
        formula.Operands[place] is [int first, ..] ? FirstBelow(formula, first) : place;

    /// <summary>Whole numbers if the claim's own is one, which is among them.</summary>
    private static Rational[] LimitsAround(Rational asked, int intervals)
    {
        bool isWhole = asked.Denominator.IsOne;
        Rational last = isWhole ? Rational.Max(2 * asked, ShortestRange) : 2 * asked;
        IEnumerable<Rational> even = Enumerable.Range(0, intervals + 1).Select(index => last * index / intervals);
        IEnumerable<Rational> limits = isWhole
            ? even.Select(limit => new Rational(limit.Numerator / limit.Denominator, 1))
            : even;
        return [.. limits.Append(asked).Distinct().Order()];
    }

    private static Plot Titled(FormulaPart part, (double X, double Y)[] points, int starts)
    {
        string limit = part.Budget is null ? "deadline" : "budget";
        string number = part.Operator == Op.Probability ? "probability" : "average";
        string worst =
            starts > 1
                ? $" Of the {starts} starts, each point has the {(part.Bound?.WantsMore == false ? "greatest" : "least")} value."
                : "";
        string bound = part.Bound is null ? "" : " The dashed line is the bound.";
        return new Plot(
            $"The {number} against the {limit}",
            part.Budget is null ? "Deadline, in steps" : $"Budget of {Plain.Short(part.Reward!)}",
            part.Operator == Op.Probability ? "Probability" : "Average",
            [new Series("", points)],
            $"The large dot is the {limit} that was asked about.{bound} The other points were computed for this "
                + $"page, and the certificate does not cover them.{worst}"
        )
        {
            IsStepped = points.Zip(points.Skip(1)).All(pair => pair.Second.X - pair.First.X <= 1),
        };
    }
}
