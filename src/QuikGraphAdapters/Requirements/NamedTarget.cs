namespace UpsideDown.QuikGraphAdapters.Requirements;

/// <summary>A target as its author gave it. It passes wherever a target is an object.</summary>
/// <param name="Value">A vertex, a predicate, an ending, or a condition as text.</param>
/// <param name="Source">For a predicate, its source code, if the compiler has passed that on.</param>
internal sealed record NamedTarget(object Value, string? Source)
{
    public static NamedTarget Of(object target) => target as NamedTarget ?? new(target, Source: null);

    public static NamedTarget Of<TVertex>(Func<TVertex, bool> predicate, string? source) =>
        new(predicate, string.IsNullOrWhiteSpace(source) ? null : StateTest.Of(predicate, source).Text);

    /// <summary>What a report should call it. Null for a vertex, which has a name of its own.</summary>
    public string? NameIn(object? subject) =>
        Value switch
        {
            CodeEnding ending => $"the end where it {ending}".Replace(
                "the end where it ends",
                "its end",
                StringComparison.Ordinal
            ),
            string text when subject is not GraphModel => text,
            _ => Source,
        };
}
