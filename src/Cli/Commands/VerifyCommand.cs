using System.CommandLine;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Json;

namespace UpsideDown.Cli.Commands;

internal sealed class VerifyCommand : CommandBase
{
    private readonly Argument<string> file = new("CERTIFICATE") { Description = "A certificate, plain or gzipped." };
    private readonly Option<string[]> models = new("--model")
    {
        Description = "Also check that the certificate is about this file's model. Give one for each of its models, in order.",
        HelpName = "FILE",
    };

    public VerifyCommand()
        : base("verify", "Check a certificate, with none of the solvers.")
    {
        Add(file);
        Add(models);
    }

    protected override ExitCode Run(Invocation call)
    {
        string[] digests = [.. call.Get(models)!.Select(path => call.ReadModel(path).Digest)];
        Certificate certificate = call.ReadCertificate(call.Get(file));
        Verification verdict = digests.Length > 0 ? certificate.VerifyAbout(digests) : certificate.Verify();
        call.Output.Result(
            () => new Fields { { "verified", verdict.IsValid }, { "claim", verdict.Claim }, { "failure", verdict.Failure }, { "repairs", verdict.Repairs } },
            () => verdict.IsValid ? [$"Valid: {verdict.Claim}", .. verdict.Repairs] : [$"Invalid: {verdict.Failure}.", $"Not proved: {verdict.Claim}"]);
        return verdict.IsValid ? ExitCode.Yes : ExitCode.No;
    }
}
