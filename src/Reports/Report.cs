using UpsideDown.Reports.Gists;
using UpsideDown.Reports.Pages;
using UpsideDown.Reports.Pictures;
using UpsideDown.Verifier;

namespace UpsideDown.Reports;

/// <summary>
/// A certificate explained for a person. Making one verifies the certificate afresh. Nothing of an invalid certificate is drawn
/// or explained, as nothing in it can be trusted.
/// </summary>
public sealed class Report
{
    /// <summary>Verifies the certificate, and prepares its explanation.</summary>
    public Report(Certificate certificate)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        Certificate = certificate;
        Verification = certificate.Verify();
        if (Verification.IsValid)
        {
            Gist = WithinAllowance(() => Gist.Of(certificate.Proof, About)) ?? Gist.InTheVerifiersWords(certificate.Proof, About);
            Picture = WithinAllowance(() => Picture.Of(certificate.Proof, Gist, Verification.Steps));
        }
    }

    /// <summary>The verdict of the fresh verification.</summary>
    public Verification Verification { get; }

    /// <summary>Whether the requirement is met. A valid certificate may well prove that it is not.</summary>
    public RequirementVerdict Verdict => Gist?.Verdict ?? RequirementVerdict.NotProved;

    internal Certificate Certificate { get; }

    internal AuthorsWords About => Certificate.About ?? new();

    /// <summary>Null unless the certificate is valid.</summary>
    internal Gist? Gist { get; }

    /// <summary>Also null if drawing takes more than the certificate's allowance.</summary>
    internal Picture? Picture { get; }

    /// <summary>One HTML page that needs nothing else, runs no script, and prints well.</summary>
    /// <param name="certificateFile">The name by which the page's command refers to the certificate.</param>
    public string ToHtml(string certificateFile = "certificate.json")
    {
        ArgumentNullException.ThrowIfNull(certificateFile);
        string title = Titles.Of(About) is string own ? $"{Verdict.Word()}: {own}" : Verdict.Word();
        string section = new CertificateSection(this, certificateFile, level: 1).Write();
        return Html.Page(title, section + Html.Footer);
    }

    /// <summary>The picture in Graphviz's language, with the verdict and the claim as its title.</summary>
    public string ToDot()
    {
        string[] title = Gist is null
            ? ["Invalid certificate", Verification.Failure!, $"Not proved: {Verification.Claim}"]
            : [$"{Verdict.Word()}. {Gist.Lead}: {Gist.Sentence}", $"Valid certificate: {Verification.Claim}"];
        return DotPicture.Write(title, Picture?.Panels ?? [], Verdict);
    }

    private T? WithinAllowance<T>(Func<T> work)
        where T : class
    {
        try
        {
            return Certificate.WithinAllowance(work);
        }
        catch (OverLimitException)
        {
            return null;
        }
    }
}
