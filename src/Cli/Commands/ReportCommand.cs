using System.CommandLine;
using UpsideDown.Reports;
using UpsideDown.Smt;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Writing;

namespace UpsideDown.Cli.Commands;

internal sealed class ReportCommand : CommandBase
{
    private readonly Argument<string[]> files = new("CERTIFICATE")
    {
        Description = "A certificate, plain or gzipped. Several, or a folder of them, make one page.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> output = new("--output")
    {
        Description = "The file to write: .html or, of one certificate, .dot or .smt2.",
        HelpName = "FILE",
        Required = true,
    };
    private readonly Option<string> title = new("--title")
    {
        Description = "The heading of a page of several certificates. [default: Audit report]",
        HelpName = "TEXT",
    };
    private readonly Option<bool> noLimit = VerifyCommand.NoLimit();

    public ReportCommand()
        : base("report", "Explain certificates as a page or a picture, or export a claim for an SMT solver.")
    {
        Add(files);
        Add(output);
        Add(title);
        Add(noLimit);
    }

    protected override ExitCode Run(Invocation call) =>
        call.Get(files) is [string only] && !Directory.Exists(only) ? ReportOne(call, only) : ReportMany(call);

    private static bool IsAPage(string path) => Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM";

    /// <summary>Verifies the certificate, and gives its text in the format that the output's extension names.</summary>
    private static (Verification Verdict, string Text) Render(Certificate certificate, string certificatePath, string outputPath)
    {
        if (IsAPage(outputPath))
        {
            var page = new Report(certificate);
            return (page.Verification, page.ToHtml(Path.GetFileName(certificatePath)));
        }

        switch (Path.GetExtension(outputPath).ToUpperInvariant())
        {
            case ".DOT" or ".GV":
                var picture = new Report(certificate);
                return (picture.Verification, picture.ToDot());
            case ".SMT2":
                Verification verdict = certificate.Verify();
                return (verdict, verdict.ExceededLimit ? "" : certificate.ToSmtLib());
            default:
                throw new UsageException($"--output must end in .html, .dot or .smt2, and '{outputPath}' does not.");
        }
    }

    private static ExitCode CodeOf(AuditEntry entry) =>
        entry.Verification is Verification verdict ? VerifyCommand.CodeOf(verdict) : Classify(entry.Error!).Code;

    private static JsonFields FieldsOf(AuditEntry entry)
    {
        JsonFields fields = entry.Verification is Verification verdict
            ? VerifyCommand.FieldsOf(verdict).With("notices", verdict.Notices)
            : new JsonFields { { "verified", false }, { "error", entry.Error!.Message } };
        return fields.With("file", entry.Path).With("verdict", WordFor(entry.Verdict));
    }

    private static string WordFor(RequirementVerdict verdict) =>
        verdict == RequirementVerdict.NotProved ? "not-proved" : verdict.ToString().ToLowerInvariant();

    private ExitCode ReportOne(Invocation call, string file)
    {
        if (call.Has(title))
        {
            throw new UsageException("--title is for a page of several certificates. One has the title that it was made with.");
        }

        Certificate certificate = call.ReadCertificate(file, limited: !call.Get(noLimit));
        string path = call.OutputPath(output)!;
        (Verification verdict, string text) = call.Promptly(() => Render(certificate, file, path));
        if (!verdict.ExceededLimit)
        {
            AtomicFile.WriteText(path, writer => writer.Write(text));
        }

        VerifyCommand.ShowNotices(call, file, verdict);
        call.Output.Result(() => VerifyCommand.FieldsOf(verdict), () => verdict.Lines());
        return VerifyCommand.CodeOf(verdict);
    }

    private ExitCode ReportMany(Invocation call)
    {
        string[] paths = Array.ConvertAll(Invocation.CertificatesAt(call.Get(files)), call.Input);
        string path = call.OutputPath(output)!;
        if (!IsAPage(path))
        {
            throw new UsageException($"Several certificates make a page, so --output must end in .html, and '{path}' does not.");
        }

        AuditReport audit = call.Promptly(() => new AuditReport(paths, limited: !call.Get(noLimit), call.Cancellation));
        string page = audit.ToHtml(call.Get(title));
        AtomicFile.WriteText(path, writer => writer.Write(page));
        foreach (AuditEntry entry in audit.Entries.Where(entry => entry.Error is not null))
        {
            call.Output.Complain(CodeOf(entry), $"{entry.Path}: {entry.Error!.Message}");
        }

        call.Output.Result(() => FieldsOf(audit), () => LinesOf(audit));
        return audit.Entries.Max(CodeOf);
    }

    private static JsonFields FieldsOf(AuditReport audit) =>
        new()
        {
            { "verified", audit.CountOf(RequirementVerdict.NotProved) == 0 },
            { "hold", audit.CountOf(RequirementVerdict.Holds) },
            { "violated", audit.CountOf(RequirementVerdict.Violated) },
            { "answered", audit.CountOf(RequirementVerdict.Answered) },
            { "notProved", audit.CountOf(RequirementVerdict.NotProved) },
            { "undecided", audit.CountOf(RequirementVerdict.Undecided) },
            { "certificates", audit.Entries.Select(FieldsOf) },
        };

    private static IEnumerable<string> LinesOf(AuditReport audit) =>
        audit
            .Entries.Where(entry => entry.Verdict is not (RequirementVerdict.Holds or RequirementVerdict.Answered))
            .Select(entry => $"{entry.Verdict.Word()}: {Wording.Quote(entry.TitleWithPoint)}")
            .Append(audit.ToString());
}
