using System.Runtime.CompilerServices;
using UpsideDown.Reports.Pages;
using UpsideDown.Reports.Pictures;

namespace UpsideDown.Reports.Gists;

/// <summary>A sentence of the report's, in which the words of a certificate's author stay marked as theirs.</summary>
[InterpolatedStringHandler]
internal sealed class Prose
{
    private const int LongestName = 1100;

    private readonly List<(string Text, bool IsTheAuthors)> pieces;

    public Prose(int literalLength, int formattedCount)
    {
        _ = literalLength;
        pieces = new((2 * formattedCount) + 1);
    }

    public static Prose Empty => new(0, 0);

    /// <summary>Takes an interpolated string, whose holes are plain text or more prose.</summary>
    public static Prose Of(Prose text) => text;

    public static Prose OfAuthor(string name)
    {
        Prose prose = Empty;
        prose.pieces.Add((Plain.Short(name, LongestName), IsTheAuthors: true));
        return prose;
    }

    public static Prose Join(string separator, IEnumerable<Prose> items) =>
        items.DefaultIfEmpty(Empty).Aggregate((first, second) => Of($"{first}{separator}{second}"));

    public void AppendLiteral(string text) => pieces.Add((text, IsTheAuthors: false));

    public void AppendFormatted(string text) => AppendLiteral(text);

    public void AppendFormatted(int number) => AppendLiteral($"{number}");

    public void AppendFormatted(Prose prose) => pieces.AddRange(prose.pieces);

    public string ToHtml() =>
        string.Concat(pieces.Select(piece => piece.IsTheAuthors ? Html.OfAuthor(piece.Text) : Html.Escape(piece.Text)));

    /// <summary>The author's words stand in curly quotes, which they cannot close.</summary>
    public override string ToString() =>
        string.Concat(pieces.Select(piece => piece.IsTheAuthors ? $"“{piece.Text.Replace('”', '"')}”" : piece.Text));
}
