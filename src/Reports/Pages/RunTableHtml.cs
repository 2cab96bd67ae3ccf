using UpsideDown.Reports.Pictures;

namespace UpsideDown.Reports.Pages;

/// <summary>Writes a run as a table.</summary>
internal static class RunTableHtml
{
    public static string Write(RunTable run)
    {
        string table = Html.Table("run", run.Columns.Prepend("Step"), run.Rows.Select(row => Row(row, run.Columns.Length + 1)));
        string moral = string.Concat(run.Moral.Select(line => Html.Paragraph(line, "moral")));
        return table + moral + (run.Rows.Length > 1 ? Html.Paragraph(run.Legend, "legend") : "");
    }

    private static string Row(RunRow row, int columns)
    {
        string cells = row.Remark is null
            ? $"<td>{Html.Escape(row.Step)}</td>{string.Concat(row.Cells.Select(Cell))}"
            : $"<td colspan=\"{columns}\" class=\"remark\">{Html.Escape(row.Remark)}</td>";
        return row.IsInTheLoop ? $"<tr class=\"loop\">{cells}</tr>\n" : $"<tr>{cells}</tr>\n";
    }

    private static string Cell((string Text, bool HasChanged) cell) =>
        cell.HasChanged ? $"<td><mark>{Html.Escape(cell.Text)}</mark></td>" : $"<td>{Html.Escape(cell.Text)}</td>";
}
