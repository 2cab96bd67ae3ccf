using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Values;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// A state of explored code: its start, a checkpoint, a change of labels, a point between two steps, or an end.
/// </summary>
public abstract class CodeState
{
    private readonly IReadOnlySet<string> knownLabels;

    private protected CodeState(CallNode node, IReadOnlySet<string> knownLabels)
    {
        Node = node;
        this.knownLabels = knownLabels;
    }

    /// <summary>Whether the code has returned or thrown.</summary>
    public bool HasEnded => Node.Call is EndCall;

    /// <summary>Whether the code has ended without an exception.</summary>
    public bool HasReturned => Node.Call is ReturnCall;

    /// <summary>What the code has ended with, or null if it has not thrown.</summary>
    /// <exception cref="InvalidOperationException">Runs that ended here differed in the exception's message or data.</exception>
    public Exception? Exception =>
        Node.Call switch
        {
            ThrowCall { DetailsVary: true } thrown => throw new InvalidOperationException(
                $"The details of the {TypeName.Of(thrown.Error.GetType())} differ from run to run. "
                    + "Ask only for its type, with Threw."
            ),
            ThrowCall thrown => thrown.Error,
            _ => null,
        };

    /// <summary>The key of this checkpoint, or null if the state is none.</summary>
    /// <exception cref="InvalidOperationException">The code has changed the key since.</exception>
    public object? Key => Node.Call is CheckpointCall checkpoint ? Unchanged(checkpoint, "key") : null;

    internal CallNode Node { get; }

    internal abstract Type ResultType { get; }

    /// <summary>Whether the label holds here.</summary>
    /// <exception cref="InvalidQueryException">The code never names the label, so it may be misspelt.</exception>
    public bool Has(string label)
    {
        if (!knownLabels.Contains(label))
        {
            string known =
                knownLabels.Count == 0 ? "none" : Wording.Some([.. knownLabels.Order(StringComparer.Ordinal)], Wording.Quote);
            throw new InvalidQueryException(
                $"No run names the label {Wording.Quote(label)}; those that are named are: {known}. "
                    + "For one that may never hold, call SetLabel(name, condition)."
            );
        }

        return Node.Labels.Has(label);
    }

    /// <summary>Whether the code has ended with an exception of this type, or of one derived from it.</summary>
    public bool Threw<TException>()
        where TException : Exception => Node.Call is ThrowCall { Error: TException };

    /// <summary>Its name in messages and certificates.</summary>
    public override string ToString() =>
        Node.Call switch
        {
            StartCall => "start",
            CheckpointCall { Value: string key } => key,
            CheckpointCall checkpoint => checkpoint.Contents.Text,
            EndCall end => end.Label,
            Call call => call.Site.IsKnown ? $"at {call.Site}" : "between two steps",
        };

    /// <summary>Whether it has returned a value with these contents, or one that is equal.</summary>
    internal bool HasResult(object? value, Contents contents) =>
        Node.Call is ReturnCall end
        && end.Declared != typeof(void)
        && (end.Contents.Text == contents.Text || (Equals(end.Value, value) && !end.HasChanged));

    /// <summary>The contents that a result would have if it were this value.</summary>
    internal Contents ContentsAsResult(object? value)
    {
        try
        {
            return Contents.Of(value, value is null || ResultType.IsInstanceOfType(value) ? ResultType : value.GetType());
        }
        catch (UnreadableValueException error)
        {
            throw new InvalidQueryException($"The value cannot be a result, as {error.Message}.");
        }
    }

    internal static object? Unchanged(MeetingCall call, string what) =>
        call.HasChanged
            ? throw new InvalidOperationException(
                $"The {what} {VertexName.Shortened(call.Contents.Text)} has been changed since. "
                    + "Let the code give a copy, such as list.ToArray()."
            )
            : call.Value;
}

/// <summary>A state of code whose result has this type.</summary>
public sealed class CodeState<TResult> : CodeState
{
    internal CodeState(CallNode node, IReadOnlySet<string> knownLabels)
        : base(node, knownLabels) { }

    /// <summary>What the code has returned.</summary>
    /// <exception cref="InvalidOperationException">
    /// It has not returned here. Ask <see cref="CodeState.HasReturned"/> first.
    /// </exception>
    public TResult Result =>
        Node.Call is ReturnCall end
            ? (TResult)Unchanged(end, "result")!
            : throw new InvalidOperationException("The code has not returned here. Ask HasReturned first, or Returned(value).");

    internal override Type ResultType => typeof(TResult);

    /// <summary>Whether the code has returned a value with these contents.</summary>
    public bool Returned(TResult value) => HasReturned && HasResult(value, ContentsAsResult(value));
}
