using UpsideDown.Lattice;
using UpsideDown.Reports.Gists;
using UpsideDown.Reports.Pages;
using UpsideDown.Reports.Pictures;
using UpsideDown.Verifier;

namespace UpsideDown.Reports;

/// <summary>What a page of many keeps of one certificate, so that its models can be let go.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Name">That file, as the page calls it.</param>
/// <param name="Verdict">What it shows.</param>
/// <param name="Section">Its part of the page.</param>
internal sealed record AuditEntry(string Path, string Name, RequirementVerdict Verdict, string Section)
{
    /// <summary>Null if the file could not be read.</summary>
    public Verification? Verification { get; private init; }

    public Exception? Error { get; private init; }

    public AuthorsWords About { get; private init; } = new();

    public Gist? Gist { get; private init; }

    public Outcome? Outcome { get; private init; }

    public Assumption[] Assumptions { get; private init; } = [];

    /// <inheritdoc cref="SweepConstants.FixedIn"/>
    public string FixedConstants { get; private init; } = "";

    public string Title => About.Title ?? Name;

    public string TitleWithPoint => Titles.Of(About) ?? Name;

    /// <summary>Its sweep's constants, by which entries of one title are ordered. One that is no number is 0.</summary>
    public Rational[] Point =>
        Array.ConvertAll(About.Sweep, constant => Rational.TryParse(constant.Value, out Rational value) ? value : Rational.Zero);

    public static AuditEntry Read(string path, string name, bool limited, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Certificate certificate;
        try
        {
            using FileStream file = File.OpenRead(path);
            certificate = Certificate.Parse(file, limited, cancellation);
        }
        catch (Exception error) when (error is CertificateFormatException or IOException or UnauthorizedAccessException)
        {
            string cause = error is CertificateFormatException ? error.Message : "the file cannot be opened";
            return new AuditEntry(path, name, RequirementVerdict.NotProved, CertificateSection.OfUnreadable(name, cause))
            {
                Error = error,
            };
        }

        var report = new Report(certificate);
        var section = new CertificateSection(report, name, level: 2);
        return new AuditEntry(path, name, report.Verdict, section.Write())
        {
            Verification = report.Verification,
            About = report.About,
            Gist = report.Gist,
            Outcome = report.Picture?.Outcome,
            Assumptions = section.Assumptions,
            FixedConstants = SweepConstants.FixedIn(certificate),
        };
    }
}
