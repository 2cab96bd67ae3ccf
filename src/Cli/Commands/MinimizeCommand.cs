using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Formats;
using UpsideDown.Verifier.Writing;

namespace UpsideDown.Cli.Commands;

internal sealed class MinimizeCommand : CertifyingCommand
{
    private readonly Argument<string> file = new("MODEL")
    {
        Description = "A transition system, Markov chain or decision process.",
    };
    private readonly NamedOption<Equivalence> equivalence = ObserverOptions.EquivalencesUpTo(Equivalence.DivergenceBranching);
    private readonly ObserverOptions observer;
    private readonly OutputOptions output;

    public MinimizeCommand()
        : base("minimize", "The smallest equivalent model.")
    {
        Add(file);
        Add(equivalence);
        output = new OutputOptions(this);
        observer = new ObserverOptions(this);
    }

    protected override string[] NamesOfResults => ["the minimized model"];

    protected override ExitCode Run(Invocation call)
    {
        Observer seen = observer.Observer(call);
        Model model = Read(call, call.Get(file))[0];
        Func<Model, IReadOnlyList<string>> write = output.Writer(call, model);
        ModelFormat format = output.Format(call);
        return Answer(call, MinimizeAndWrite, FieldsOf, result => [SizeLine(model, result.Quotient)], isYes: _ => true);

        MinimizationResult MinimizeAndWrite()
        {
            MinimizationResult result = Minimization.MinimizeInto(
                model,
                quotient => ModelOutput.AsWritten(quotient, format),
                equivalence.Get(call) ?? default,
                seen,
                call.Cancellation
            );
            IReadOnlyList<string> losses = write(result.Quotient);
            if (losses.Count > 0)
            {
                call.Output.Notice("the claim is about the quotient before that loss, so it may not hold of the file");
            }

            return result;
        }
    }

    private static JsonFields FieldsOf(MinimizationResult result) =>
        new() { { "states", result.Quotient.StateCount }, { "transitions", result.Quotient.TransitionCount } };

    private static string SizeLine(Model model, Model quotient) =>
        $"Minimized from {model.StateCount} states and {model.TransitionCount} transitions "
        + $"to {quotient.StateCount} and {quotient.TransitionCount}.";
}
