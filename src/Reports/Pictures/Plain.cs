using UpsideDown.Verifier;

namespace UpsideDown.Reports.Pictures;

/// <summary>Makes a name fit to be drawn.</summary>
internal static class Plain
{
    /// <summary>With invisible characters spelled out.</summary>
    public static string Text(string name)
    {
        string unquoted = Wording.Quote(name)[1..^1];
        return unquoted.Replace("\\\"", "\"", StringComparison.Ordinal).Replace("\\\\", "\\", StringComparison.Ordinal);
    }

    /// <summary>A character is at most two units long, so no more than twice as many are looked at.</summary>
    public static string Short(string name, int most = 26) => Cut(Text(name[..Math.Min(name.Length, (2 * most) + 2)]), most);

    /// <summary>The start of a text that is fit to be shown already.</summary>
    public static string Cut(string text, int most) =>
        text.EnumerateRunes().Skip(most).Any() ? string.Concat(text.EnumerateRunes().Take(most - 1)) + "…" : text;

    /// <summary>The end of a text, which in the path of a member says most.</summary>
    public static string End(string text, int most) =>
        text.Length > most ? "…" + string.Concat(text.EnumerateRunes().TakeLast(most - 1)) : text;
}
