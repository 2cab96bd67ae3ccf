using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Values;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.Code.Calls;

/// <summary>One thing that the code did where it could be seen: it called the world, or it ended.</summary>
internal abstract class Call
{
    public Site Site { get; set; }

    /// <summary>In how many ways a run can go on from here.</summary>
    public virtual int Ways => 1;

    /// <summary>Whether the other makes the same model, wherever it is in the source.</summary>
    public abstract bool IsLike(Call other);

    /// <summary>What the code does, as the rest of a sentence whose subject is a run.</summary>
    public abstract override string ToString();
}

/// <summary>What stands before the first call.</summary>
internal sealed class StartCall : Call
{
    public override bool IsLike(Call other) => other is StartCall;

    public override string ToString() => "starts";
}

internal sealed class EmitCall(string action) : Call
{
    public string Action { get; } = action;

    public override bool IsLike(Call other) => other is EmitCall emit && emit.Action == Action;

    public override string ToString() => $"emits {Wording.Quote(Action)}";
}

/// <summary>What an object does about a command.</summary>
/// <param name="text">Its result or the exception, in the words of an action. It is empty if there is neither.</param>
/// <param name="error">The exception, if any.</param>
internal sealed class ReplyCall(string text, Exception? error) : Call
{
    public string Text { get; } = text;

    public Exception? Error { get; } = error;

    public override bool IsLike(Call other) => other is ReplyCall reply && reply.Text == Text;

    public override string ToString() =>
        (Text, Error) switch
        {
            ("", _) => "accepts it",
            (_, null) => $"replies {VertexName.Shortened(Text)}",
            _ => Text,
        };
}

internal sealed class SpendCall(string cost, Rational amount) : Call
{
    public string Cost { get; } = cost;

    public Rational Amount { get; } = amount;

    public override bool IsLike(Call other) => other is SpendCall spend && spend.Cost == Cost && spend.Amount == Amount;

    public override string ToString() => $"spends {Amount.Describe()} of {Wording.Quote(Cost)}";
}

/// <summary>A change of the labels.</summary>
internal sealed class LabelCall(LabelSet labels) : Call
{
    public LabelSet Labels { get; } = labels;

    public override bool IsLike(Call other) => other is LabelCall change && change.Labels.Equals(Labels);

    public override string ToString() => $"sets the labels to {Labels}";
}

/// <summary>
/// A call after which the past no longer matters. All runs that come to it with the same contents and labels meet.
/// </summary>
/// <param name="value">The key, the result or the exception, as the first run to come here had it.</param>
/// <param name="declared">The type that goes without saying in its contents.</param>
/// <param name="contents">Those of the value.</param>
internal abstract class MeetingCall(object? value, Type declared, Contents contents) : Call
{
    public object? Value { get; } = value;

    public Type Declared { get; } = declared;

    public Contents Contents { get; } = contents;

    /// <summary>What must agree too, for two runs to meet here. A predicate sees only the value of the first.</summary>
    public virtual object? Details => null;

    public bool HasChanged => !Contents.AreStillThoseOf(Value, Declared);

    protected string Shown => VertexName.Shortened(Contents.Text);

    public override bool IsLike(Call other) =>
        other is MeetingCall meeting
        && other.GetType() == GetType()
        && meeting.Declared == Declared
        && meeting.Contents == Contents;
}

/// <param name="key">The key.</param>
/// <param name="declared">Its type in the source.</param>
/// <param name="isSnapshot">Whether it is that of an object.</param>
internal sealed class CheckpointCall(object? key, Type declared, bool isSnapshot)
    : MeetingCall(key, declared, Contents.Of(key, declared))
{
    public override string ToString() => isSnapshot ? $"has the snapshot {Shown}" : $"comes to the checkpoint {Shown}";
}

internal abstract class EndCall(object? value, Type declared, Contents contents) : MeetingCall(value, declared, contents)
{
    public override int Ways => 0;

    /// <summary>All that a comparison sees of it.</summary>
    public abstract string Label { get; }
}

/// <param name="result">The result.</param>
/// <param name="declared">Its type in the source, or <c>void</c>.</param>
internal sealed class ReturnCall(object? result, Type declared) : EndCall(result, declared, Contents.Of(result, declared))
{
    public override object? Details => Contents.DetailsOf(Value, Declared);

    public override string Label => Declared == typeof(void) ? "returns" : $"returns {Contents.Text}";

    public override string ToString() => VertexName.Shortened(Label);
}

/// <summary>Only its type must be the same in every run, as a message may well hold the time.</summary>
internal sealed class ThrowCall(Exception error)
    : EndCall(error, typeof(Exception), Contents.OfOrNull(error) ?? Contents.Of((error.GetType(), error.Message)))
{
    /// <summary>An exception that cannot be read whole meets no other.</summary>
    public override object? Details => Contents.OfOrNull(Error) is null ? this : Contents.DetailsOf(Error, Declared);

    public Exception Error { get; } = error;

    /// <summary>Whether two runs that ended here differed in more than the type.</summary>
    public bool DetailsVary { get; set; }

    public override string Label => $"throws {TypeName.InFull(Error.GetType())}";

    public override bool IsLike(Call other) => other is ThrowCall thrown && thrown.Error.GetType() == Error.GetType();

    public override string ToString() => Label;
}
