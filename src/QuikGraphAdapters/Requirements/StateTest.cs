using System.Text.RegularExpressions;

namespace UpsideDown.QuikGraphAdapters.Requirements;

/// <summary>A condition on states as its author gave it: a predicate, or text in the language of properties.</summary>
/// <param name="Predicate">Null for a text.</param>
/// <param name="Text">The text, or what to call the predicate.</param>
internal sealed partial record StateTest(Delegate? Predicate, string Text)
{
    private const int LongestSource = 1000;

    public static StateTest Of(string condition) =>
        new(Predicate: null, condition ?? throw new ArgumentNullException(nameof(condition)));

    /// <param name="predicate">The predicate.</param>
    /// <param name="source">Its source code, where the compiler has passed that on.</param>
    public static StateTest Of<TState>(Func<TState, bool> predicate, string? source)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        string line = Spaces().Replace(source ?? "", " ").Trim();
        string text = line.Length > LongestSource ? line[..LongestSource] + "..." : line;
        return new(predicate, text.Length > 0 ? text : "the predicate");
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
