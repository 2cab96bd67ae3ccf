using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Formats;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Writing;

namespace UpsideDown.Cli.Commands;

internal sealed class ReachCommand : CertifyingCommand
{
    private readonly Argument<string> file = new("MODEL") { Description = "A Markov chain, decision process or game." };
    private readonly Option<string> state = new("--state")
    {
        Description = "Ask about this state, not the initial ones.",
        HelpName = "S",
    };
    private readonly Option<bool> allStates = new("--all-states")
    {
        Description = "Also list each state's value and its optimal choice.",
    };
    private readonly NamedOption<Method> method = new(
        "--method",
        "The algorithm: the fastest, or the paper's strategy iteration from above or below, or Kleene iteration.",
        "auto",
        "above",
        "below",
        "kleene"
    );

    private readonly StrategyOption strategy = new();
    private readonly GameOptions game;
    private readonly ValueOptions value;

    public ReachCommand()
        : base("reach", "The probability of reaching a set of states.")
    {
        Add(file);
        game = new GameOptions(this);
        value = new ValueOptions(this);
        Add(state);
        Add(allStates);
        Add(method);
        Add(strategy);
    }

    protected override ExitCode Run(Invocation call)
    {
        Func<Model, ReachabilityQuery> queryFor = game.Query(call);
        Accuracy accuracy = value.Accuracy(call);
        Threshold? threshold = value.Threshold(call);
        Model model = Read(call, call.Get(file))[0];
        ReachabilityQuery query = queryFor(model) with
        {
            Accuracy = accuracy,
            Threshold = threshold,
            Method = method.Get(call) ?? default,
        };
        if (call.Get(state) is string name)
        {
            query = query with { States = [FindState(call, model, name)] };
        }

        IEnumerable<int> listed = Enumerable.Range(0, call.Get(allStates) ? model.StateCount : 0);
        string? strategyPath = call.OutputPath(strategy);
        return Answer(
            call,
            Solve,
            result => FieldsOf(model, result, listed),
            result => LinesOf(model, result, listed, query.Threshold),
            result => result.Holds != false,
            conditions: query.Avoid is null ? [query.Target] : [query.Target, query.Avoid]
        );

        ReachabilityResult Solve()
        {
            ReachabilityResult result = model.Reach(query, call.Cancellation);
            if (strategyPath is not null)
            {
                StrategyFile.Write(strategyPath, result);
            }

            return result;
        }
    }

    private static JsonFields FieldsOf(Model model, ReachabilityResult result, IEnumerable<int> listed) =>
        ValueOptions
            .Ends(result.Value)
            .With("holds", result.Holds)
            .With("iterations", result.Iterations)
            .With("jumps", result.Jumps)
            .With("values", listed.Any() ? listed.Select(state => StateFields(model, result, state)) : null);

    private static IEnumerable<string> LinesOf(
        Model model,
        ReachabilityResult result,
        IEnumerable<int> listed,
        Threshold? threshold
    )
    {
        IEnumerable<string> states = listed.Select(state => StateLine(model, result, state));
        IEnumerable<string> lines = states.Concat(ValueOptions.LinesOf("Value", result.Value, threshold, result.Holds));
        return result.Iterations is null
            ? lines
            : lines.Append($"It took {result.Iterations} iteration(s) and {result.Jumps} jump(s).");
    }

    /// <summary>The choice that is taken, where there is more than one.</summary>
    private static (int Number, string Action)? Decision(Model model, ReachabilityResult result, int state) =>
        result.ChoiceAt(state) is int choice && model.Graph.ChoiceCount(state) > 1
            ? (choice, model.ActionOf(model.Graph.ChoiceStart[state] + choice))
            : null;

    private static JsonFields StateFields(Model model, ReachabilityResult result, int state)
    {
        JsonFields fields = ValueOptions.Ends(result.ValueOf(state));
        fields.Insert(0, "state", state);
        fields.Add("name", model.Data.Names?[state]);
        (int Number, string Action)? decision = Decision(model, result, state);
        fields.Add("choice", decision?.Number);
        fields.Add("action", string.IsNullOrEmpty(decision?.Action) ? null : decision.Value.Action);
        return fields;
    }

    private static string StateLine(Model model, ReachabilityResult result, int state)
    {
        string line = $"{model.Mention(state)}: {result.ValueOf(state)}";
        return Decision(model, result, state) switch
        {
            null => line,
            (int number, "") => $"{line} by choice {number}",
            (int number, string action) => $"{line} by choice {number} {Wording.Quote(action)}",
        };
    }
}
