using System.Globalization;
using System.Text;
using UpsideDown.Reports.Pictures;
using UpsideDown.Verifier;

namespace UpsideDown.Reports.Pages;

/// <summary>
/// Writes the page of a whole run: the counts, a table, the assumptions, the sweeps, and a section for each certificate.
/// </summary>
internal sealed class AuditPage(AuditReport audit, string title)
{
    private const int MostNumbersListed = 30;

    private readonly AuditEntry[] entries = audit.Entries;

    private RequirementVerdict Worst => entries[0].Verdict;

    public string Write()
    {
        var html = new StringBuilder(Opening()).Append(Table()).Append(Assumptions());
        foreach (Plot plot in SweepPlots.Of(entries))
        {
            html.Append("<h2>").Append(Html.Escape(plot.Heading)).Append("</h2>\n").Append(PlotSvg.Figure(plot));
        }

        foreach ((int index, AuditEntry entry) in entries.Index())
        {
            html.Append(
                CultureInfo.InvariantCulture,
                $"<section id=\"r{index + 1}\">\n<p class=\"number\">{index + 1} of "
                    + $"{entries.Length}</p>\n{entry.Section}</section>\n"
            );
        }

        return Html.Page($"{Titles.Short(title)}: {Headline()}", html.Append(Html.Footer).ToString());
    }

    private static string Link(int index) => $"<a href=\"#r{index + 1}\">{index + 1}</a>";

    private static string RowOf(AuditEntry entry, int index)
    {
        string name = Titles.InHtml(entry.About, entry.Name);
        string requirement = entry.Gist is null ? "" : $"<br>{entry.Gist.Lead}: {entry.Gist.Sentence.ToHtml()}";
        string found = entry switch
        {
            { Gist: not null } => Outcome.Tell(entry.Gist, entry.Outcome).ToHtml(),
            { Verification: null } => "The file could not be read as a certificate.",
            { Verification.ExceededLimit: true } => "The check did not finish.",
            _ => "The proof is invalid.",
        };
        string kinds = string.Join(", ", entry.Assumptions.Select(assumption => assumption.Kind).Distinct());
        string badge = $"<span class=\"badge {entry.Verdict.Style()}\">{entry.Verdict.Word()}</span>";
        return Html.Cells(Link(index), badge, $"<b>{name}</b>{requirement}", found, kinds);
    }

    private string Headline()
    {
        int requirements = entries.Length - audit.CountOf(RequirementVerdict.Answered);
        return Worst switch
        {
            RequirementVerdict.Violated => $"{audit.CountOf(Worst)} of {requirements} requirement(s) violated",
            RequirementVerdict.NotProved => $"{audit.CountOf(Worst)} of {entries.Length} certificate(s) not proved",
            RequirementVerdict.Undecided => $"Undecided: {audit.CountOf(Worst)} certificate(s) do not settle their requirement",
            RequirementVerdict.Holds => requirements == 1 ? "The one requirement holds" : $"All {requirements} requirements hold",
            _ => "No requirements, only answers",
        };
    }

    private string Opening()
    {
        int repeated = entries
            .Where(entry => entry is { About: { Source: not null, Sweep: [] }, Gist: not null })
            .CountBy(entry => (entry.About.Source, entry.Gist!.Lead, Sentence: entry.Gist.Sentence.ToString()))
            .Count(same => same.Value > 1);
        string doubt =
            repeated == 0
                ? ""
                : $" {repeated} requirement(s) appear more than once: from a loop, a helper or a retry in a test, "
                    + "or left over from an earlier run.";
        string[] counts =
        [
            Count(RequirementVerdict.Violated, "violated"),
            Count(RequirementVerdict.NotProved, "with an invalid or unreadable proof"),
            CountIfAny(RequirementVerdict.Undecided, "undecided"),
            Count(RequirementVerdict.Holds, "hold"),
            CountIfAny(RequirementVerdict.Answered, "answered, with no verdict"),
        ];
        return $"""
            <h1>{Html.Escape(Titles.Short(title))}</h1>
            <div class="verdict {Worst.Style()}">
            <h2>{Headline()}</h2>
            <ul class="counts">
            {string.Concat(counts)}</ul>
            <p>Each of these {entries.Length} certificate(s) was checked again for this page. The verdicts are those of single
            assertions, and not of whole tests. One that did not get as far as a proof is not counted.{doubt}</p>
            </div>

            """;
    }

    private string Count(RequirementVerdict verdict, string words)
    {
        int count = audit.CountOf(verdict);
        return $"<li class=\"badge {(count > 0 ? verdict.Style() : "none")}\"><b>{count}</b> {words}</li>\n";
    }

    private string CountIfAny(RequirementVerdict verdict, string words) =>
        audit.CountOf(verdict) > 0 ? Count(verdict, words) : "";

    private string Table() =>
        "<h2>Requirements</h2>\n"
        + "<p class=\"legend\">Words <q>in this style</q> are the author's, and nothing has checked them.</p>\n"
        + Html.Table("index", ["No.", "Verdict", "Requirement", "Found", "Comes with"], entries.Select(RowOf));

    private string Assumptions()
    {
        string[] rows =
        [
            .. entries
                .SelectMany(
                    (entry, index) => entry.Assumptions.Distinct().Select(assumption => (Assumption: assumption, Index: index))
                )
                .GroupBy(use => use.Assumption, use => use.Index)
                .OrderBy(uses => uses.Key.Kind, StringComparer.Ordinal)
                .Select(uses => Html.Cells(uses.Key.Kind, uses.Key.Html, Links([.. uses]))),
        ];
        string content =
            rows.Length == 0
                ? "<p>None: no fairness, nothing hidden, no repaired probability, and no notice.</p>\n"
                : Html.Table("index", ["Kind", "What", "In No."], rows);
        return $"<h2>Assumptions and notices</h2>\n{content}";

        static string Links(int[] indices) => Wording.Some(indices, Link, MostNumbersListed);
    }
}
