using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Formats;
using UpsideDown.Verifier;

namespace UpsideDown.Cli.Commands;

/// <summary>What all commands share: --json, and the exit code and message of each way to fail.</summary>
internal abstract class CommandBase : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Print the result as JSON." };

    protected CommandBase(string name, string description)
        : base(name, description) => Add(json);

    public ExitCode Execute(ParseResult parsed, Terminal terminal)
    {
        var output = new Output(terminal, parsed.GetValue(json));
        try
        {
            return Run(new Invocation(parsed, output, terminal.Interrupt));
        }
        catch (Exception error)
        {
            (ExitCode code, string message) = error switch
            {
                UsageException or ModelFormatException or CertificateFormatException or InvalidModelException or InvalidQueryException
                    or IOException or UnauthorizedAccessException => (ExitCode.BadInput, error.Message),
                LimitExceededException => (ExitCode.NoVerdict, error.Message),
                OperationCanceledException => (ExitCode.NoVerdict, "The run was interrupted."),
                OutOfMemoryException => (ExitCode.NoVerdict, "The memory ran out."),
                UnverifiedResultException => (ExitCode.InternalFault, error.Message),
                _ => (ExitCode.InternalFault, $"A fault in UpsideDown, in {error.TargetSite?.DeclaringType?.Name}: {error.GetType().Name}: {error.Message}"),
            };
            return output.Fail(code, message);
        }
    }

    protected abstract ExitCode Run(Invocation call);
}
