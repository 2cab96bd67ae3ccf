using System.Net;

namespace UpsideDown.Reports.Pages;

/// <summary>What all pages share. Every text from a certificate passes through <see cref="Escape"/>.</summary>
internal static class Html
{
    public const string Footer = """
        <footer>
        <p>Words <q>in this style</q> are those of the certificate's author, and nothing has checked them. All else comes from the
        checked claim. A claim is about a model; that the model is the real system is the author's word too.</p>
        <p>This page proves nothing by itself. The certificates do, and anyone can check them again.</p>
        </footer>

        """;

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    public static string OfAuthor(string text) => $"<q>{Escape(text)}</q>";

    public static string Page(string title, string body)
    {
        using var style = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("Report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {body}</body>
            </html>

            """;
    }

    /// <param name="heading">Plain text.</param>
    /// <param name="content">HTML.</param>
    public static string Row(string heading, string content) => $"<tr><th>{Escape(heading)}</th><td>{content}</td></tr>\n";

    /// <param name="style">Its class in the style sheet.</param>
    /// <param name="titles">Plain text.</param>
    /// <param name="rows">HTML.</param>
    public static string Table(string style, IEnumerable<string> titles, IEnumerable<string> rows)
    {
        string head = string.Concat(titles.Select(title => $"<th>{Escape(title)}</th>"));
        return $"<table class=\"{style}\">\n<thead><tr>{head}</tr></thead>\n{string.Concat(rows)}</table>\n";
    }

    /// <summary>A row of cells that are HTML.</summary>
    public static string Cells(params string[] cells) => $"<tr>{string.Concat(cells.Select(cell => $"<td>{cell}</td>"))}</tr>\n";

    public static string Paragraph(string text, string style) => $"<p class=\"{style}\">{Escape(text)}</p>\n";
}
