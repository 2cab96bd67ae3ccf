namespace UpsideDown.Checker;

/// <summary>Asks whether a state of one model behaves like a state of another.</summary>
public sealed record ComparisonQuery
{
    /// <summary>The state of the left model. By default its initial state, of which it must then have only one.</summary>
    public int? LeftState { get; init; }

    /// <summary>The state of the right model, with the same default.</summary>
    public int? RightState { get; init; }

    /// <summary>The state labels that an observer sees. By default, all of both models except <c>init</c> and <c>deadlock</c>.</summary>
    public IReadOnlyList<string>? Observed { get; init; }
}
