using System.Globalization;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.States;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>What a vertex or a point of the user's is called, whatever the current culture.</summary>
internal static class VertexName
{
    private const int LongestInAMessage = 200;

    /// <summary>Its own text, but with the contents of each collection that would print only its type.</summary>
    public static string Of<TVertex>(TVertex vertex)
    {
        if (vertex is null || vertex is string || typeof(TVertex).IsPrimitive)
        {
            return Convert.ToString(vertex, CultureInfo.InvariantCulture) ?? "";
        }

        // A record prints its numbers in the current culture, and cannot be told another.
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return NameWriter.Of(vertex);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>What the user's formatter calls it, if there is one.</summary>
    public static string Of<TVertex>(TVertex vertex, Func<TVertex, string>? formatter)
    {
        if (formatter is null)
        {
            return Of(vertex);
        }

        return formatter(vertex)
            ?? throw new InvalidModelException($"the formatter gives null for the vertex {Quoted(vertex)}; it must give a name");
    }

    /// <summary>The names as a model keeps them: null if they say no more than the numbers of the states.</summary>
    public static string[]? OfAll<TVertex>(IReadOnlyList<TVertex> vertices, Func<TVertex, string> formatter)
    {
        string[] names = [.. vertices.Select(vertex => Of(vertex, formatter))];
        return names.Index().All(name => name.Item == Of(name.Index)) ? null : names;
    }

    public static string Quoted<TVertex>(TVertex vertex) => Wording.Quote(Of(vertex));

    public static string Shortened(string name) => name.Length > LongestInAMessage ? $"{name[..LongestInAMessage]}..." : name;
}
