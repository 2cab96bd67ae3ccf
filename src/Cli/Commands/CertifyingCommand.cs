using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Verifier.Json;

namespace UpsideDown.Cli.Commands;

/// <summary>A command whose answer comes with a certificate.</summary>
internal abstract class CertifyingCommand : CommandBase
{
    private readonly Option<string> certificate = new("--certificate")
    {
        Description = "Write the certificate to this file, gzipped if its name ends in .gz.",
        HelpName = "FILE",
    };

    protected CertifyingCommand(string name, string description)
        : base(name, description) => Add(certificate);

    /// <summary>Solves, saves the certificate if that was asked for, and prints the verified claim with the details.</summary>
    protected T Answer<T>(Invocation call, Func<T> solve, Func<T, Fields> fields, Func<T, IEnumerable<string>> details)
        where T : CertifiedResult
    {
        string? path = call.OutputPath(certificate);
        T result = solve();
        if (path is not null)
        {
            result.Certificate.Save(path);
        }

        call.Output.Result(
            () =>
            {
                Fields all = fields(result);
                all.Insert(0, "verified", true);
                all.Insert(1, "claim", result.Verification.Claim);
                return all;
            },
            () => details(result).Append($"Verified: {result.Verification.Claim}"));
        return result;
    }
}
