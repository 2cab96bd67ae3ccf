using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Verifier.Json;

namespace UpsideDown.Cli.Commands;

internal sealed class CompareCommand : CertifyingCommand
{
    private const int LongestFormulaInText = 4000;

    private readonly Argument<string> left = new("LEFT") { Description = "A transition system." };
    private readonly Argument<string> right = new("RIGHT") { Description = "Another one." };
    private readonly Option<string> equivalence = new("--equivalence") { Description = "What counts as the same behaviour. [default: strong]" };
    private readonly Option<string[]> observe = new("--observe")
    {
        Description = "The state labels that count. [default: all but init and deadlock]",
        HelpName = "LABEL,...",
    };

    public CompareCommand()
        : base("compare", "Whether two systems behave alike, and if not, why.")
    {
        Add(left);
        Add(right);
        Add(equivalence.AcceptOnlyFromAmong("strong"));
        Add(observe);
    }

    protected override ExitCode Run(Invocation call)
    {
        (Model first, Model second) = (call.ReadModel(call.Get(left)), call.ReadModel(call.Get(right)));
        var query = new ComparisonQuery { Observed = call.List(observe) };
        return Answer(call, () => first.Compare(second, query, call.Cancellation), FieldsOf, LinesOf).Equivalent ? ExitCode.Yes : ExitCode.No;
    }

    private static Fields FieldsOf(ComparisonResult result) => new()
    {
        { "equivalent", result.Equivalent },
        { "classes", result.LeftClasses?.Union(result.RightClasses!).Count() },
        { "depth", result.Witness?.Depth },
        { "formula", result.Witness?.Formula.ToString() },
        { "pairs", result.Witness?.Pairs.Count },
        { "explanation", result.Witness?.ToString().Split('\n') },
    };

    private static IEnumerable<string> LinesOf(ComparisonResult result)
    {
        if (result.Witness is not Witness witness)
        {
            yield return "Equivalent.";
            yield break;
        }

        string formula = witness.Formula.ToSharedString();
        yield return $"Not equivalent: {witness.Depth} move(s) tell them apart, and no fewer do.";
        yield return witness.ToString();
        yield return formula.Length <= LongestFormulaInText
            ? $"True on the left, false on the right: {formula}"
            : $"A formula of {formula.Length} characters is true on the left and false on the right; --json gives it.";
    }
}
