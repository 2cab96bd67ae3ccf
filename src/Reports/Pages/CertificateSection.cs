using System.Globalization;
using System.Text;
using UpsideDown.Checker;
using UpsideDown.Reports.Gists;
using UpsideDown.Reports.Pictures;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Reports.Pages;

/// <summary>
/// Writes all that a page says of one certificate: first what was required and whether that holds, then what it assumes and why,
/// and last what was checked.
/// </summary>
/// <param name="report">The certificate, verified.</param>
/// <param name="file">The name by which the page refers to it.</param>
/// <param name="level">That of its first heading.</param>
internal sealed class CertificateSection(Report report, string file, int level)
{
    private const int LongestClaim = 20_000;
    private const int MostAssumptions = 100;
    private const int MostCalls = 200;
    private const int LongestCall = 300;
    private const string TooMuchToDraw =
        "<p>A picture would take more work than a file of this size is allowed. <code>--no-limit</code> draws it.</p>\n";
    private const string NoEvidenceEitherWay = "That says nothing about whether the requirement holds.";

    public Assumption[] Assumptions { get; } = report.Gist is null ? [] : Assumption.AllOf(report.Certificate, report.Gist.Cast);

    public static string OfUnreadable(string file, string cause) =>
        Banner(
            RequirementVerdict.NotProved,
            level: 2,
            Html.Escape(Titles.Short(file)),
            Html.Row(
                "Proof",
                Html.Escape(
                    $"The file could not be read as a certificate: {Plain.Short(cause, LongestClaim)}. {NoEvidenceEitherWay}"
                )
            )
        );

    public string Write()
    {
        // A page of its own needs no name to tell it from others.
        string title = Titles.InHtml(report.About, level > 1 ? file : "");
        var html = new StringBuilder(
            Banner(report.Verdict, level, title, report.Gist is Gist gist ? RowsOf(gist) : RowsOfFailure())
        );
        if (Assumptions.Length > 0)
        {
            IEnumerable<string> rows = Assumptions
                .Take(MostAssumptions)
                .Select(assumption => Html.Row(assumption.Kind, assumption.Html));
            string more =
                Assumptions.Length > MostAssumptions ? Html.Row("And", $"{Assumptions.Length - MostAssumptions} more") : "";
            html.Append(Heading("Assumptions and notices"))
                .Append(CultureInfo.InvariantCulture, $"<table>\n{string.Concat(rows)}{more}</table>\n");
        }

        if (report.Verification.IsValid)
        {
            html.Append(Explanation());
        }

        return html.Append(WhatWasChecked()).ToString();
    }

    private static string Banner(RequirementVerdict verdict, int level, string title, string rows) =>
        $"""
            <div class="verdict {verdict.Style()}">
            <h{level}>{verdict.Word()}{(title.Length > 0 ? $": {title}" : "")}</h{level}>
            <table>
            {rows}</table>
            </div>

            """;

    /// <summary>The name as one word of a POSIX shell.</summary>
    private static string ShellWord(string name)
    {
        string path = name.StartsWith('-') ? $"./{name}" : name;
        if (path.All(c => char.IsAsciiLetterOrDigit(c) || "._-/".Contains(c, StringComparison.Ordinal)))
        {
            return path;
        }

        string escaped = Plain.Text(path).Replace("'", "'\\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }

    private string Heading(string text) => $"<h{level + 1}>{Html.Escape(text)}</h{level + 1}>\n";

    private string RowsOf(Gist gist)
    {
        string found = Outcome.Tell(gist, report.Picture?.Outcome).ToHtml();
        string caveat = Assumptions.Length > 0 ? " It comes with assumptions or notices, which follow." : "";
        string proved = gist.Verdict switch
        {
            RequirementVerdict.Holds => "that this holds",
            RequirementVerdict.Violated => "that this is violated",
            RequirementVerdict.Undecided => "of what was found",
            _ => "of this answer",
        };
        return Html.Row(gist.Lead, gist.Sentence.ToHtml())
            + Html.Row("Found", found)
            + Html.Row("Proof", $"The proof {proved} was checked, and is valid.{caveat}");
    }

    private string RowsOfFailure()
    {
        string what = report.Verification.ExceededLimit ? "The check did not finish" : "Invalid certificate. The check failed";
        return Html.Row("Proof", Html.Escape($"{what}: {report.Verification.Failure}. {NoEvidenceEitherWay}"));
    }

    private string Explanation()
    {
        if (report.Picture is not Picture picture)
        {
            return TooMuchToDraw;
        }

        var html = new StringBuilder();
        foreach ((string heading, string text) in picture.Sections)
        {
            html.Append(Heading(heading)).Append("<pre>").Append(Html.Escape(text)).Append("</pre>\n");
        }

        foreach (RunTable run in picture.Runs)
        {
            html.Append(Heading(run.Heading)).Append(RunTableHtml.Write(run));
        }

        if (report.About.Calls is [_, ..] calls)
        {
            string lines = string.Join('\n', calls.Take(MostCalls).Select(call => Plain.Short(call, LongestCall)));
            html.Append(Heading("That run in the code, in the author's words"));
            html.Append("<pre>").Append(Html.OfAuthor(lines)).Append("</pre>\n");
        }

        if (picture.Plot is Plot plot)
        {
            html.Append(Heading(plot.Heading)).Append(PlotSvg.Figure(plot));
        }

        html.Append(Heading("Picture"))
            .Append(CultureInfo.InvariantCulture, $"<div class=\"panels {report.Verdict.Style()}\">\n");
        html.AppendJoin("", picture.Panels.Select(Figure)).Append("</div>\n").Append(Html.Paragraph(picture.Legend, "legend"));
        return html.AppendJoin("", picture.Panels.Select(StatesInFull)).ToString();
    }

    private static string Figure(Panel panel) =>
        $"<figure><figcaption><b>{Html.Escape(panel.Title)}</b>{Html.Escape(panel.LeftOut)}</figcaption>\n"
        + $"{SvgPicture.Write(panel)}</figure>\n";

    /// <summary>A box has this as its tooltip too, and paper has none.</summary>
    private static string StatesInFull(Panel panel)
    {
        Box[] shortened =
        [
            .. panel
                .Boxes.Where(box => box.InFull is not null)
                .OrderBy(box => box.Lines[0].Length)
                .ThenBy(box => box.Lines[0], StringComparer.Ordinal),
        ];
        string heading = panel.Title.Length > 0 ? $"The states of {panel.Title} in full" : "The states in full";
        string rows = string.Concat(shortened.Select(box => Html.Row(box.Lines[0], Html.Escape(box.InFull!))));
        return shortened.Length == 0
            ? ""
            : $"<table class=\"states\">\n<caption>{Html.Escape(heading)}</caption>\n{rows}</table>\n";
    }

    private string WhatWasChecked()
    {
        ModelData[] models = report.Certificate.Proof.Models;
        string options =
            models.Length == 0
                ? ""
                : ". With <code>--model FILE</code> for each model, it also checks that the claim is about your own files.";
        string rows =
            Html.Row(
                report.Verification.IsValid ? "Valid certificate" : "Not proved",
                Html.Escape(Plain.Cut(report.Verification.Claim, LongestClaim))
            )
            + string.Concat(report.Gist is null ? [] : models.Select(ModelRow))
            + string.Concat(
                (report.Picture?.Appendix ?? []).Select(item =>
                    Html.Row("In detail", $"{Html.Escape(item.Heading)}: <code>{Html.Escape(item.Text)}</code>")
                )
            )
            + (report.About.Source is string source ? Html.Row("Asked by", Html.OfAuthor(Titles.Short(source))) : "")
            + Html.Row("Check it again", $"<code>upsidedown verify {Html.Escape(ShellWord(file))}</code>{options}");
        return $"{Heading("What was checked, in the verifier's words")}<table class=\"checked\">\n{rows}</table>\n";
    }

    private string ModelRow(ModelData model, int index)
    {
        string heading =
            report.Certificate.Proof.Models.Length == 1 ? "Model"
            : index == 0 ? "Left model"
            : "Right model";
        string name = report.Gist!.Cast.System(index).ToHtml();
        return Html.Row(heading, $"That of {name}. {Model.Of(model).Summary}<br>SHA-256 <code>{ModelDigest.Of(model)}</code>");
    }
}
