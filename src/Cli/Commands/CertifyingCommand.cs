using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Smt;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Writing;

namespace UpsideDown.Cli.Commands;

/// <summary>A command whose answer comes with a certificate.</summary>
internal abstract class CertifyingCommand : ModelCommand
{
    private readonly Option<bool> crossCheck = new("--cross-check")
    {
        Description = "Have Z3 confirm the claim too. It suits small models.",
    };
    private readonly Option<string> certificate = new("--certificate")
    {
        Description = "Write the certificate to this file, gzipped if its name ends in .gz.",
        HelpName = "FILE",
    };

    private readonly Option<string> title = new("--title")
    {
        Description = "What the certificate's reports are called. [default: the name of the property, or those of the files]",
        HelpName = "TEXT",
    };

    protected CertifyingCommand(string name, string description)
        : base(name, description)
    {
        Add(certificate);
        Add(title);
        Add(crossCheck);
    }

    public static string VerifiedLine(CertifiedResult result, bool crossChecked) =>
        $"{(crossChecked ? "Verified, and confirmed by Z3" : "Verified")}: {result.Verification.Claim}";

    protected bool WantsCrossCheck(Invocation call) => call.Get(crossCheck);

    /// <summary>What a report calls the models that the command makes itself.</summary>
    protected virtual string[] NamesOfResults => [];

    protected NumberedFiles CertificateFiles(Invocation call) => new(call, certificate);

    /// <summary>What the command's own arguments say about its certificates. Its models have been read.</summary>
    /// <param name="call">The run.</param>
    /// <param name="question">What tells this result from the command's others, if it has a name.</param>
    protected AuthorsWords Words(Invocation call, string? question = null)
    {
        string? given = call.Get(title);
        if (given is not null && (string.IsNullOrWhiteSpace(given) || !call.Has(certificate)))
        {
            throw new UsageException("--title is stored in a certificate, so it needs some text, and --certificate.");
        }

        string[] parts = [.. new[] { given, question }.OfType<string>().DefaultIfEmpty(string.Join(" and ", call.ModelNames))];
        return new AuthorsWords { Title = string.Join(": ", parts), Systems = [.. call.ModelNames, .. NamesOfResults] };
    }

    /// <summary>Solves, shows the notices, and saves and cross-checks the certificate if that was asked for.</summary>
    protected T Certify<T>(Invocation call, Func<T> solve, string? path, AuthorsWords words)
        where T : CertifiedResult
    {
        Progress.Report("solving");
        T result = solve();
        ShowNotices(call, result);
        Save(call, result, path, words);
        if (WantsCrossCheck(call))
        {
            CrossCheck(result, call.Cancellation);
        }

        return result;
    }

    /// <summary>Solves, saves the certificate if that was asked for, and prints the verified claim with the details.</summary>
    /// <param name="call">The run.</param>
    /// <param name="solve">Finds the result.</param>
    /// <param name="fields">Its JSON.</param>
    /// <param name="details">Its text.</param>
    /// <param name="isYes">Whether it deserves exit code 0.</param>
    /// <param name="conditions">The user's words for the target, and for what is avoided.</param>
    protected ExitCode Answer<T>(
        Invocation call,
        Func<T> solve,
        Func<T, JsonFields> fields,
        Func<T, IEnumerable<string>> details,
        Func<T, bool> isYes,
        string[]? conditions = null
    )
        where T : CertifiedResult
    {
        string? path = call.OutputPath(certificate);
        AuthorsWords words = Words(call) with { Conditions = conditions ?? [] };
        try
        {
            T result = Certify(call, solve, path, words);
            Print(call, result, () => fields(result), () => details(result), call.Get(crossCheck));
            return isYes(result) ? ExitCode.Yes : ExitCode.No;
        }
        catch (InterruptedException stopped)
        {
            ShowNotices(call, stopped.BestSoFar);
            Save(call, stopped.BestSoFar, path, words);
            PrintBestSoFar(call, stopped);
            return ExitCode.NoVerdict;
        }
    }

    /// <summary>Those of the models were shown when their files were read.</summary>
    private static void ShowNotices(Invocation call, CertifiedResult result)
    {
        foreach (string notice in result.NoticesOfQuestion)
        {
            call.Output.Notice(notice);
        }
    }

    private void Save(Invocation call, CertifiedResult result, string? path, AuthorsWords words)
    {
        if (path is null)
        {
            return;
        }

        Progress.Report("writing the certificate");
        result
            .Certificate.With(
                own =>
                    words with
                    {
                        Conditions = own.Conditions is [] ? words.Conditions : own.Conditions,
                        Objection = own.Objection,
                    },
                [.. NoticesOfReading(call), .. result.NoticesForReports]
            )
            .Save(path);

        // Reading the file will take some of its allowance too.
        long bytes = new FileInfo(path).Length;
        if (bytes > 0 && result.Verification.Steps > Budget.For(bytes) / 2)
        {
            call.Output.Notice($"{path} takes much work for its size, so verify may need --no-limit");
        }
    }

    private static void CrossCheck(CertifiedResult result, CancellationToken cancellation)
    {
        Progress.Report("asking Z3");
        if (!new Z3Oracle().Confirms(result.Certificate, cancellation))
        {
            throw new DisagreementException($"Z3 contradicts this claim, which is a fault in UpsideDown or in Z3: {result}");
        }
    }

    private static void PrintBestSoFar(Invocation call, InterruptedException stopped)
    {
        call.Output.Complain(ExitCode.NoVerdict, Classify(stopped).Message);
        Print(
            call,
            stopped.BestSoFar,
            () => ValueOptions.Ends(stopped.Value).With("interrupted", true),
            () => [$"Best bounds so far: {stopped.Value}"],
            crossChecked: false
        );
    }

    private static void Print(
        Invocation call,
        CertifiedResult result,
        Func<JsonFields> fields,
        Func<IEnumerable<string>> details,
        bool crossChecked
    )
    {
        call.Output.Result(
            () =>
            {
                JsonFields all = fields().With("crossChecked", crossChecked ? true : null);
                all.Insert(0, "verified", true);
                all.Insert(1, "claim", result.Verification.Claim);
                return all;
            },
            () => details().Append(VerifiedLine(result, crossChecked))
        );
    }
}
