using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.Expectations;

/// <summary>Where a valuation may differ from the fixpoint. A member's value is the result of comparing the two there.</summary>
internal enum AllowedSide
{
    Below = -1,
    Neither = 0,
    Above = 1,
}

/// <summary>Holds a valuation against the certified fixpoint of a function.</summary>
internal static class FunctionChecks
{
    private const int MostPoints = 8;

    public static Finding Check<T, TPoint>(
        object? subject,
        NonExpansive<T, TPoint, TPoint> function,
        Extreme extreme,
        AllowedSide allowedSide,
        CancellationToken cancellation
    )
        where T : IMVChain<T>
        where TPoint : notnull
    {
        IReadOnlyDictionary<TPoint, T> given =
            subject as IReadOnlyDictionary<TPoint, T>
            ?? throw new ArgumentException($"The subject must be a dictionary from {typeof(TPoint).Name} to {typeof(T).Name}.");
        FixpointResult<TPoint, T> truth = function.Fixpoint(extreme, cancellation);
        TPoint[] wrong = [.. function.Codomain.Where(IsWrong)];
        string relation = allowedSide switch
        {
            AllowedSide.Below => ">=",
            AllowedSide.Above => "<=",
            _ => "=",
        };
        Fraction[] values = function.Codomain.Select(point => given[point].ToRational()).ToFractions();
        var words = new AuthorsWords { Given = (relation, values) };
        if (wrong.Length == 0)
        {
            string[] warnings = function.Codomain.Any() ? [] : ["the function has no points, so any dictionary would pass"];
            return new Finding(true, () => $"just that. {truth}", warnings, truth) { Words = words };
        }

        string cause = Cause(function, extreme, given, allowedSide) ?? $"on the wrong side of it at {wrong.Length} point(s).";
        IEnumerable<string> lines = wrong.Take(MostPoints).Select(Line);
        string rest = wrong.Length > MostPoints ? $"\n  and {wrong.Length - MostPoints} more" : "";
        string story = cause + string.Concat(lines) + rest;
        return new Finding(false, () => story, warnings: [], truth) { Words = words };

        bool IsWrong(TPoint point)
        {
            int side = Valuation.At(given, point).ToRational().CompareTo(truth.Values[point].ToRational());
            return side != 0 && side != (int)allowedSide;
        }

        string Line(TPoint point) =>
            $"\n  {VertexName.Quoted(point)} has {given[point]}, and in the fixpoint {truth.Values[point]}";
    }

    /// <summary>What a wrong valuation is instead, or null if there is no more to say than that it is wrong.</summary>
    private static string? Cause<T, TPoint>(
        NonExpansive<T, TPoint, TPoint> function,
        Extreme extreme,
        IReadOnlyDictionary<TPoint, T> given,
        AllowedSide allowedSide
    )
        where T : IMVChain<T>
        where TPoint : notnull
    {
        switch (function.CheckFixpoint(extreme, given))
        {
            case FixpointOutcome<TPoint, T>.AnotherFixpoint(var cycle, T step):
                string points = Wording.Some([.. function.Codomain.Where(cycle.Contains)], VertexName.Quoted);
                return $"another fixpoint. These points only support one another, and can all move by {step}: {points}.";
            case FixpointOutcome<TPoint, T>.NotAFixpoint(TPoint point, T value, T image) when allowedSide == AllowedSide.Neither:
                return $"no fixpoint: the function takes {VertexName.Quoted(point)} from {value} to {image}.";
            default:
                return null;
        }
    }
}
