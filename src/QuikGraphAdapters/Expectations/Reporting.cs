using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Expectations.Naming;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Reachability;

namespace UpsideDown.QuikGraphAdapters.Expectations;

/// <summary>What every assertion does with its finding, under any test framework and whatever the verdict.</summary>
internal static class Reporting
{
    private const string WarningsVariable = "UPSIDEDOWN_WARNINGS";
    private const int LongestTestName = 80;

    public static string? FolderFromEnvironment => Variable("UPSIDEDOWN_CERTIFICATES");

    public static string? WarningsFromEnvironment => Variable(WarningsVariable);

    /// <summary>Saves each certificate under a name of its own, and gives the paths.</summary>
    public static List<string> SaveCertificates(Finding finding, string folder, Asker asker, string? warningsSetting)
    {
        string name = string.Concat(asker.Name.Take(LongestTestName).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
        (string subject, string other) = AssertionSource.NamesAt(asker.Frame);
        DirectoryInfo directory = Directory.CreateDirectory(folder);
        Certificate[] certificates = [.. CertificatesThatCount(finding, asker.Wants)];
        Certificate? told = asker.Wants == true && !finding.Holds ? ToldByTheStory(certificates) : null;
        List<string> paths = [];
        foreach (Certificate certificate in certificates)
        {
            string[] systems = [.. new[] { subject, other }.Take(certificate.Proof.Models.Length)];
            AuthorsWords words = (certificate.About ?? new()) with
            {
                Title = asker.Title,
                Source = asker.FullName,
                Systems = systems.All(system => system.Length == 0) ? [] : systems,
                Requires = RequiredBy(asker, finding),
                Objection = ObjectionTo(finding, warningsSetting),
                Calls = certificate == told ? [.. finding.Replays?.Calls() ?? []] : [],
            };
            string path = Path.Combine(directory.FullName, $"{name}-{Guid.NewGuid():N}.json");
            string[] notices = [.. WarningsBeyond(certificate, finding), .. finding.NoticesForReports];
            certificate.With(_ => words, notices).Save(path);
            paths.Add(path);
        }

        return paths;
    }

    /// <summary>Prints the warnings, or throws. It never refutes, as a negated assertion would pass on that.</summary>
    public static void Warn(Finding finding, string? setting, Func<string> testName)
    {
        bool areErrors = AreErrors(setting);
        if (finding.Warnings.Count == 0)
        {
            return;
        }

        if (areErrors)
        {
            string warnings = string.Concat(finding.Warnings.Select(warning => $"\n  {warning}."));
            throw new InvalidQueryException($"Warnings are set to be errors, and this assertion has some:{warnings}");
        }

        // Of a test that passes, this is the one stream that a plain `dotnet test` shows.
        string test = testName();
        foreach (string warning in finding.Warnings)
        {
            Console.Error.WriteLine($"UpsideDown warning in {test}: {warning}.");
        }
    }

    /// <summary>To deny a range is to deny one of its bounds, so a proof that the other is met shows nothing.</summary>
    private static IEnumerable<Certificate> CertificatesThatCount(Finding finding, bool? wants) =>
        wants == false && !finding.Holds
            ? finding.Certificates.Where(certificate =>
                certificate.Proof is not ReachabilityProof { Claim.Threshold.Holds: true }
            )
            : finding.Certificates;

    private static string RequiredBy(Asker asker, Finding finding) =>
        asker.Wants switch
        {
            null => AuthorsWords.Nothing,
            true => AuthorsWords.Statement,
            false => finding.Certificates.Count > 1 ? AuthorsWords.NotBoth : AuthorsWords.Denial,
        };

    /// <summary>Of the two bounds of a range, a story is about the first that is missed.</summary>
    private static Certificate? ToldByTheStory(Certificate[] certificates) =>
        certificates is [Certificate only]
            ? only
            : Array.Find(certificates, certificate => certificate.Proof is ReachabilityProof { Claim.Threshold.Holds: false });

    private static string? ObjectionTo(Finding finding, string? warningsSetting) =>
        AreErrors(warningsSetting) && finding.Warnings is [string first, ..]
            ? $"warnings are set to be errors, and it has this one: {first}"
            : null;

    /// <summary>
    /// A warning about a model is its notice with a place before it. A certificate has those, and its repairs, already.
    /// </summary>
    private static IEnumerable<string> WarningsBeyond(Certificate certificate, Finding finding) =>
        finding.Warnings.Except(certificate.WrittenNotices).Where(warning => !SystemChecks.IsANoticeOfAModel(warning));

    private static bool AreErrors(string? setting) =>
        setting?.ToUpperInvariant() switch
        {
            null or "SHOW" => false,
            "ERROR" => true,
            _ => throw new InvalidOperationException(
                $"{WarningsVariable}, or its test parameter, is {Wording.Quote(setting)}. It must be \"show\" or \"error\"."
            ),
        };

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
