using System.Runtime.CompilerServices;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Requirements;
using UpsideDown.QuikGraphAdapters.Values;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>A way for explored code to end. It is a target wherever a vertex or a predicate is one.</summary>
public sealed class CodeEnding
{
    private readonly string description;
    private readonly Func<CodeState, Func<CodeState, bool>> testFor;

    /// <param name="description">What the code does.</param>
    /// <param name="testFor">Makes the test of a state, given any state of the model.</param>
    private CodeEnding(string description, Func<CodeState, Func<CodeState, bool>> testFor)
    {
        this.description = description;
        this.testFor = testFor;
    }

    /// <summary>The code returns or throws.</summary>
    public static CodeEnding Any { get; } = new("ends", _ => state => state.HasEnded);

    /// <summary>For a value, the value. It is boxed so that null is one too.</summary>
    private Tuple<object?>? Value { get; init; }

    /// <summary>The code returns, whatever its result.</summary>
    public static CodeEnding Return() => new("returns", _ => state => state.HasReturned);

    /// <summary>
    /// The code returns a value with these contents. It is an error if no run does, as the value may be misspelt, unless the
    /// assertion is that none does, or the value is a member of an enum or a Boolean.
    /// </summary>
    public static CodeEnding Return(object? value)
    {
        return new($"returns {Shown(value)}", TestFor) { Value = new(value) };

        Func<CodeState, bool> TestFor(CodeState any)
        {
            Contents contents = any.ContentsAsResult(value);
            return state => state.HasResult(value, contents);
        }
    }

    /// <summary>The code returns a result that the predicate holds for.</summary>
    public static CodeEnding Return<TResult>(
        Func<TResult, bool> predicate,
        [CallerArgumentExpression(nameof(predicate))] string? source = null
    )
    {
        string text = StateTest.Of(predicate, source).Text;
        return new($"returns a result that meets {text}", TestFor);

        Func<CodeState, bool> TestFor(CodeState any) =>
            any.ResultType.IsAssignableTo(typeof(TResult))
                ? state => state.Node.Call is ReturnCall end && predicate((TResult)CodeState.Unchanged(end, "result")!)
                : throw new InvalidQueryException(
                    $"The predicate takes {TypeName.Of(typeof(TResult))}, and the code returns {TypeName.Of(any.ResultType)}. "
                        + "Give its parameter that type."
                );
    }

    /// <summary>The code ends with an exception.</summary>
    public static CodeEnding Throw() => new("throws", _ => state => state.Threw<Exception>());

    /// <summary>The code ends with an exception of this type, or of one derived from it.</summary>
    public static CodeEnding Throw<TException>()
        where TException : Exception => new($"throws {TypeName.Of(typeof(TException))}", _ => state => state.Threw<TException>());

    /// <summary>For instance "returns 'ok'".</summary>
    public override string ToString() => description;

    /// <param name="states">Those of a model, or null if it is not of code.</param>
    /// <param name="isDenied">Whether the assertion is that this never happens.</param>
    internal int[] StatesAmong(IReadOnlyList<CodeState>? states, bool isDenied)
    {
        if (states is null)
        {
            throw NotOfCode();
        }

        Func<CodeState, bool> test = testFor(states[0]);
        int[] found = [.. Enumerable.Range(0, states.Count).Where(state => test(states[state]))];
        if (found.Length == 0 && Value is not null && !MayBeAbsent(Value.Item1, states[0].ResultType, isDenied))
        {
            string[] outcomes = [.. states.Where(state => state.HasEnded).Select(state => $"{state.Node.Call}").Distinct()];
            string known =
                outcomes.Length == 0 ? "It never ends." : $"It only ever {Wording.Some(outcomes, outcome => outcome)}.";
            throw new InvalidQueryException(
                $"No run of the code {description}. {known} To say that none does, assert a probability of 0, "
                    + "with a value of the "
                    + $"type {TypeName.Of(states[0].ResultType)}."
            );
        }

        return found;
    }

    internal InvalidQueryException NotOfCode() =>
        new($"Only a model from Explore.Code, and not its Model, can be asked whether it {description}. For a state, use Reach.");

    private static bool MayBeAbsent(object? value, Type result, bool isDenied)
    {
        bool isNullable = !result.IsValueType || Nullable.GetUnderlyingType(result) is not null;
        bool fits = value is null ? isNullable : result.IsInstanceOfType(value);
        return fits && (isDenied || value is Enum or bool);
    }

    private static string Shown(object? value)
    {
        try
        {
            return VertexName.Shortened(Contents.Of(value, value?.GetType() ?? typeof(object)).Text);
        }
        catch (UnreadableValueException error)
        {
            throw new InvalidQueryException($"The value cannot be a result, as {error.Message}.");
        }
    }
}
