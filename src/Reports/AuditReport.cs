using UpsideDown.Lattice;
using UpsideDown.Reports.Pages;

namespace UpsideDown.Reports;

/// <summary>
/// All the certificates of a run, explained on one page. Making one verifies each afresh. A file that is no certificate counts as
/// not proved, and does not keep the others from being checked.
/// </summary>
public sealed class AuditReport
{
    /// <summary>Reads and verifies the certificates, one at a time.</summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public AuditReport(IEnumerable<string> files, CancellationToken cancellationToken = default)
        : this(files, limited: true, cancellationToken) { }

    internal AuditReport(IEnumerable<string> files, bool limited, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(files);
        string[] paths = [.. files.DistinctBy(Path.GetFullPath)];
        if (paths.Length == 0)
        {
            throw new ArgumentException("There are no certificates, so there is nothing to report.", nameof(files));
        }

        Folder = CommonFolder(paths);
        IEnumerable<AuditEntry> entries = paths.Select(path => AuditEntry.Read(path, NameOf(path), limited, cancellation));
        Entries =
        [
            .. entries
                .OrderBy(entry => entry.Verdict)
                .ThenBy(entry => entry.Title, StringComparer.OrdinalIgnoreCase)
                .ThenBy(entry => entry.Point, Comparer<Rational[]>.Create((first, second) => first.SequenceCompareTo(second))),
        ];
    }

    /// <summary>In the order of the page.</summary>
    internal AuditEntry[] Entries { get; }

    private string Folder { get; }

    /// <summary>The report on every .json and .json.gz file in a folder, at any depth.</summary>
    /// <exception cref="IOException">There is none, or the folder cannot be read.</exception>
    public static AuditReport OfFolder(string folder, CancellationToken cancellationToken = default) =>
        new(CertificateFolder.FilesIn(folder), cancellationToken);

    /// <summary>How many of the certificates have this verdict.</summary>
    public int CountOf(RequirementVerdict verdict) => Entries.Count(entry => entry.Verdict == verdict);

    /// <summary>One HTML page that needs nothing else, runs no script, and prints well.</summary>
    /// <param name="title">By default, "Audit report".</param>
    public string ToHtml(string? title = null) =>
        new AuditPage(this, string.IsNullOrWhiteSpace(title) ? "Audit report" : title).Write();

    /// <summary>The counts, as a sentence.</summary>
    public override string ToString()
    {
        string answered = CountOf(RequirementVerdict.Answered) is int count and > 0 ? $", {count} answered" : "";
        string undecided = CountOf(RequirementVerdict.Undecided) is int open and > 0 ? $", {open} undecided" : "";
        return $"Of {Entries.Length} certificate(s): {CountOf(RequirementVerdict.Holds)} hold, "
            + $"{CountOf(RequirementVerdict.Violated)} violated, "
            + $"{CountOf(RequirementVerdict.NotProved)} not proved{undecided}{answered}.";
    }

    private static string CommonFolder(string[] paths)
    {
        string common = paths
            .Select(Path.GetFullPath)
            .Aggregate((first, second) => first[..first.AsSpan().CommonPrefixLength(second)]);
        return common[..(common.LastIndexOf(Path.DirectorySeparatorChar) + 1)];
    }

    /// <summary>The folder that holds them all is the maker's own affair.</summary>
    private string NameOf(string path) => Path.GetFullPath(path)[Folder.Length..].Replace(Path.DirectorySeparatorChar, '/');
}
