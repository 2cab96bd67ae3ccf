using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.Code.Calls;

/// <summary>The labels that hold at one point of a run.</summary>
internal sealed class LabelSet(IEnumerable<string> names) : IEquatable<LabelSet>
{
    public static LabelSet None { get; } = new([]);

    /// <summary>Sorted, and each once.</summary>
    public string[] Names { get; } = [.. names.Distinct().Order(StringComparer.Ordinal)];

    public bool Has(string name) => Array.IndexOf(Names, name) >= 0;

    public LabelSet With(string name, bool holds)
    {
        if (Has(name) == holds)
        {
            return this;
        }

        return new(holds ? Names.Append(name) : Names.Where(other => other != name));
    }

    public bool Equals(LabelSet? other) => other is not null && Names.AsSpan().SequenceEqual(other.Names);

    public override bool Equals(object? obj) => Equals(obj as LabelSet);

    public override int GetHashCode() => Names.Aggregate(0, HashCode.Combine);

    public override string ToString() => Names.Length == 0 ? "none" : string.Join(", ", Names.Select(Wording.Quote));
}
