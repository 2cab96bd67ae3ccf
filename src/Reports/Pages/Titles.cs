using UpsideDown.Reports.Pictures;
using UpsideDown.Verifier;

namespace UpsideDown.Reports.Pages;

/// <summary>What a certificate is called, wherever it is listed or shown.</summary>
internal static class Titles
{
    private const int Longest = 200;

    public static string Short(string title) => Plain.Short(title, Longest);

    /// <summary>The author's title, with the point of a sweep. Null if there is neither.</summary>
    public static string? Of(AuthorsWords about)
    {
        string point = string.Join(", ", about.Sweep.Select(constant => $"{constant.Name}={constant.Value}"));
        string[] parts = [.. new[] { about.Title ?? "", point }.Select(Short).Where(part => part.Length > 0)];
        return parts.Length == 0 ? null : string.Join(", ", parts);
    }

    /// <summary>The same, marked as the author's words, or else the name of the file.</summary>
    public static string InHtml(AuthorsWords about, string file) =>
        Of(about) is string title ? Html.OfAuthor(title) : Html.Escape(Short(file));
}
