using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Verifier.Writing;

namespace UpsideDown.Cli.Commands;

internal sealed class CompareCommand : CertifyingCommand
{
    private const int LongestFormulaInText = 4000;

    /// <summary>In the order of <see cref="Conformance"/>.</summary>
    private static readonly string[] ConformanceNames =
    [
        "weak-trace-inclusion",
        "trace-inclusion",
        "weak-trace",
        "trace",
        "language",
        "failures-divergences",
    ];

    private readonly Argument<string> left = new("LEFT")
    {
        Description = "A transition system, Markov chain or decision process.",
    };
    private readonly Argument<string> right = new("RIGHT")
    {
        Description = "Another one. In a simulation, an inclusion or a refinement, it is the specification.",
    };
    private readonly Option<string[]> states = StatePair("Compare state S of LEFT with state T of RIGHT, not the initial ones.");
    private readonly NamedOption<Equivalence> equivalence = new(
        "--equivalence",
        "What counts as the same behaviour, or as conforming to RIGHT. [default: strong]",
        [.. ObserverOptions.Names, .. ConformanceNames]
    );
    private readonly ObserverOptions observer;

    public CompareCommand()
        : base("compare", "Whether two systems behave alike, and if not, why.")
    {
        Add(left);
        Add(right);
        Add(equivalence);
        Add(states);
        observer = new ObserverOptions(this);
    }

    public static Option<string[]> StatePair(string description) =>
        new("--states")
        {
            Description = description,
            HelpName = "S T",
            Arity = new ArgumentArity(2, 2),
            AllowMultipleArgumentsPerToken = true,
        };

    protected override ExitCode Run(Invocation call)
    {
        Observer seen = observer.Observer(call);
        Model[] models = Read(call, call.Get(left), call.Get(right));
        int[]? pair = call.Get(states) is [string leftState, string rightState]
            ? [FindState(call, models[0], leftState), FindState(call, models[1], rightState)]
            : null;
        int conformance = Array.IndexOf(ConformanceNames, call.Get<string>(equivalence));
        if (conformance >= 0)
        {
            var traces = new ConformanceQuery
            {
                Conformance = (Conformance)conformance,
                Observer = seen,
                LeftStates = pair?[..1],
                RightStates = pair?[1..],
            };
            return Conform(call, models, traces);
        }

        var query = new ComparisonQuery
        {
            Equivalence = equivalence.Get(call) ?? default,
            Observer = seen,
            LeftState = pair?[0],
            RightState = pair?[1],
        };
        return Answer(
            call,
            () => models[0].Compare(models[1], query, call.Cancellation),
            FieldsOf,
            result => LinesOf(result, query.Equivalence),
            result => result.Equivalent
        );
    }

    private ExitCode Conform(Invocation call, Model[] models, ConformanceQuery query) =>
        Answer(
            call,
            () => models[0].CheckConformance(models[1], query, call.Cancellation),
            ConformanceOutput.FieldsOf,
            result => ConformanceOutput.LinesOf(result, query.Conformance),
            result => result.Holds
        );

    private static JsonFields FieldsOf(ComparisonResult result) =>
        new()
        {
            { "equivalent", result.Equivalent },
            { "classes", result.LeftClasses?.Union(result.RightClasses!).Count() },
            { "depth", result.Witness?.Depth },
            { "formula", result.Witness?.Formula.ToString() },
            { "pairs", result.Witness?.View.Depths.Length },
            { "explanation", result.Witness?.ToString().Split('\n') },
        };

    private static IEnumerable<string> LinesOf(ComparisonResult result, Equivalence equivalence)
    {
        bool isSimulation = equivalence == Equivalence.Simulation;
        if (result.Witness is not Witness witness)
        {
            return [isSimulation ? "Simulated." : "Equivalent."];
        }

        string related = isSimulation ? "simulated" : "equivalent";
        string minimality = equivalence == Equivalence.Strong && witness.Depth > 0 ? ", and no fewer do" : "";
        string formula = witness.Formula.ToSharedString();
        return
        [
            $"Not {related}: {witness.Depth} move(s) tell them apart{minimality}.",
            witness.ToString(),
            formula.Length <= LongestFormulaInText
                ? $"True on the left, false on the right: {formula}"
                : $"A formula of {formula.Length} characters is true on the left and false on the right; --json gives it.",
        ];
    }
}
