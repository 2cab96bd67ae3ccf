using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Writing;

namespace UpsideDown.Cli.Commands;

internal sealed class VerifyCommand : ModelCommand
{
    private readonly Argument<string[]> files = new("CERTIFICATE")
    {
        Description = "Certificates, plain or gzipped, or folders of them.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string[]> models = new("--model")
    {
        Description = "Also check that each certificate is about this file's model. Give one for each of its models, in order.",
        HelpName = "FILE",
    };
    private readonly Option<bool> noLimit = NoLimit();

    public VerifyCommand()
        : base("verify", "Check certificates, with none of the solvers.")
    {
        Add(files);
        Add(models);
        Add(noLimit);
    }

    public static Option<bool> NoLimit() =>
        new("--no-limit") { Description = "Let a certificate that you trust take more work than its size allows." };

    public static ExitCode CodeOf(Verification verdict) =>
        verdict switch
        {
            { IsValid: true } => ExitCode.Yes,
            { ExceededLimit: true } => ExitCode.NoVerdict,
            _ => ExitCode.No,
        };

    public static JsonFields FieldsOf(Verification verdict) =>
        new()
        {
            { "verified", verdict.IsValid },
            { "claim", verdict.Claim },
            { "failure", verdict.Failure },
            { "repairs", verdict.Repairs },
        };

    /// <summary>They go where notices go, and never among the verdicts on standard output.</summary>
    public static void ShowNotices(Invocation call, string path, Verification verdict)
    {
        foreach (string notice in verdict.Notices)
        {
            call.Output.Notice($"{path}: {notice}");
        }
    }

    protected override ExitCode Run(Invocation call)
    {
        OrderedDictionary<string, string> constants = Constants(call);
        Model[] read = ReadWith(call, constants, call.Get(models)!);

        // The same constants may have been given to check, where some were the properties'.
        if (ConstantsOption.Unused(constants.Keys, read, isWantedElsewhere: _ => false) is string unused)
        {
            call.Output.Notice($"{unused}; a claim has its own values for the constants of its property");
        }

        Model[]? given = read.Length > 0 ? read : null;
        return call.Get(files) is [string only] && !Directory.Exists(only)
            ? VerifyOne(call, only, given)
            : VerifyMany(call, Invocation.CertificatesAt(call.Get(files)), given);
    }

    /// <summary>
    /// Other constants are the likely reason for another model, and other names of players change what a claim seems to say.
    /// </summary>
    private static void NoticeOtherCircumstances(Invocation call, string path, Certificate certificate, Model[] given)
    {
        IReadOnlyList<string> written = certificate.WrittenNotices;
        foreach (string fact in given.SelectMany(model => model.Source?.Circumstances ?? []))
        {
            string subject = string.Join(' ', fact.Split(' ').Take(3));
            string[] others = [.. written.Where(notice => notice.Contains(subject, StringComparison.Ordinal))];
            if (others.Length > 0 && !others.Any(notice => notice.EndsWith(fact, StringComparison.Ordinal)))
            {
                call.Output.Notice($"{path}: here {fact}, but the certificate says, unchecked: {Wording.Quote(others[0])}");
            }
        }
    }

    private Verification Verify(Invocation call, string path, Model[]? given)
    {
        Certificate certificate = call.ReadCertificate(path, limited: !call.Get(noLimit));
        Verification verdict = call.Promptly(() => certificate.CheckAbout(given, call.Cancellation));
        ShowNotices(call, path, verdict);
        NoticeOtherCircumstances(call, path, certificate, given ?? []);
        return verdict;
    }

    private ExitCode VerifyOne(Invocation call, string path, Model[]? given)
    {
        Verification verdict = Verify(call, path, given);
        call.Output.Result(() => FieldsOf(verdict), verdict.Lines);
        return CodeOf(verdict);
    }

    private ExitCode VerifyMany(Invocation call, string[] paths, Model[]? given)
    {
        FileOutcome[] outcomes = Array.ConvertAll(paths, path => OutcomeOf(call, path, given));
        int valid = outcomes.Count(outcome => outcome.Code == ExitCode.Yes);
        call.Output.Result(
            () =>
                new JsonFields
                {
                    { "verified", valid == outcomes.Length },
                    { "certificates", outcomes.Select(outcome => outcome.Fields) },
                },
            () => outcomes.SelectMany(outcome => outcome.Lines).Append($"{valid} of {outcomes.Length} certificates are valid.")
        );
        return outcomes.Max(outcome => outcome.Code);
    }

    /// <summary>A file that cannot be read has an outcome too, so that it does not keep the others from being checked.</summary>
    private FileOutcome OutcomeOf(Invocation call, string path, Model[]? given)
    {
        call.Cancellation.ThrowIfCancellationRequested();
        try
        {
            Verification verdict = Verify(call, path, given);
            IEnumerable<string> lines = verdict.Lines().Select(line => $"{Output.Harmless(path)}: {line}");
            JsonFields fields = FieldsOf(verdict).With("file", path).With("notices", verdict.Notices);
            return new FileOutcome(CodeOf(verdict), fields, lines);
        }
        catch (Exception error) when (error is CertificateFormatException || Classify(error).Code == ExitCode.BadInput)
        {
            ExitCode code = Classify(error).Code;
            call.Output.Complain(code, error.Message);
            var fields = new JsonFields
            {
                { "verified", false },
                { "error", error.Message },
                { "file", path },
            };
            return new FileOutcome(code, fields, Lines: []);
        }
    }

    private sealed record FileOutcome(ExitCode Code, JsonFields Fields, IEnumerable<string> Lines);
}
