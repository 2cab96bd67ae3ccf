using System.CommandLine;
using System.Numerics;
using UpsideDown.Checker.Models;
using UpsideDown.Formats;
using UpsideDown.Lattice;

namespace UpsideDown.Cli.Commands;

/// <summary>The options that say what a file means. They apply to every model of a command.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string> sourceFrom = new("--source-from")
    {
        Description = "The column of an edge's source. For a matrix, rows or columns.",
        HelpName = "NAME",
    };
    private readonly Option<string> targetFrom = new("--target-from")
    {
        Description = "The column of an edge's target.",
        HelpName = "NAME",
    };
    private readonly Option<string[]> actionFrom = new("--action-from")
    {
        Description = "The attributes or columns that make an edge's action, or none.",
        HelpName = "NAME,...",
    };
    private readonly Option<string> probabilityFrom = new("--probability-from")
    {
        Description = "The attribute or column of an edge's probability, or none.",
        HelpName = "NAME",
    };
    private readonly Option<string[]> labelFrom = new("--label-from")
    {
        Description = "The attributes that hold a state's labels, id for its identifier, or none.",
        HelpName = "NAME,...",
    };
    private readonly Option<string[]> rewards = new("--reward")
    {
        Description = "The attributes or columns of a graph that hold rewards. With none, cost and reward are not read unasked.",
        HelpName = "ATTRIBUTE,...",
    };
    private readonly Option<string[]> initial = new("--initial")
    {
        Description = "An initial state, by name or number, in place of the file's. Repeat it for several.",
        HelpName = "STATE",
    };
    private readonly Option<string> splitActions = new("--split-actions")
    {
        Description = "What joins several actions on one edge, or none.",
        HelpName = "SEPARATOR",
    };
    private readonly Option<bool> normalize = new("--normalize")
    {
        Description = "A graph's numbers are counts or weights: divide each by the sum of its choice.",
    };
    private readonly Option<string> repairUpTo = new("--repair-up-to")
    {
        Description = "Repair a distribution whose sum misses 1 by this much, at most 0.1. [default: 1e-5]",
        HelpName = "NUMBER",
    };

    private readonly Option<string> maxStates = new("--max-states")
    {
        Description = "Stop exploring a PRISM or JANI source, with exit code 3, beyond this many states. [default: 50000000]",
        HelpName = "COUNT",
    };

    public ReadingOptions(Command command) => Array.ForEach(All, command.Add);

    public ConstantsOption Constants { get; } = new();

    private Option[] All =>
        [
            Constants,
            maxStates,
            sourceFrom,
            targetFrom,
            actionFrom,
            probabilityFrom,
            labelFrom,
            rewards,
            initial,
            splitActions,
            normalize,
            repairUpTo,
        ];

    public ReadOptions Get(Invocation call) =>
        new()
        {
            SourceFrom = call.Get(sourceFrom),
            TargetFrom = call.Get(targetFrom),
            ActionFrom = Names(call, actionFrom),
            ProbabilityFrom = call.Get(probabilityFrom),
            LabelFrom = Names(call, labelFrom),
            Rewards = call.Has(rewards) ? call.Get(rewards) : null,

            // A state's name may hold commas, so this is no list.
            InitialStates = call.Has(initial) ? call.Get(initial) : null,
            SplitActions = Separator(call),
            Normalize = call.Get(normalize),
            RepairUpTo = RepairLimit(call),
            MaxStates = StateLimit(call),
        };

    /// <summary>Those that were given and change what a file means. Constants have a notice of their own.</summary>
    public string[] AsTyped(Invocation call) => [.. All.Except([Constants, maxStates]).Where(call.Has).Select(call.AsTyped)];

    /// <summary>Without a model they would do nothing, and must not seem to have been checked.</summary>
    public void RequireAbsent(Invocation call)
    {
        if (Array.Find(All, call.Has) is Option given)
        {
            throw new UsageException($"{given.Name} says how to read a model, and no --model is given.");
        }
    }

    private static string[]? Names(Invocation call, Option<string[]> option)
    {
        string[]? names = call.List(option);
        return names is [] ? throw new UsageException($"{option.Name} needs a name, or none.") : names;
    }

    private string? Separator(Invocation call)
    {
        string? separator = call.Get(splitActions);
        return separator is "" ? throw new UsageException($"{splitActions.Name} needs a separator, or none.") : separator;
    }

    private Rational? RepairLimit(Invocation call)
    {
        if (call.Number(repairUpTo) is not Rational limit)
        {
            return null;
        }

        return RepairPolicy.FaultOf(limit) is string fault ? throw new UsageException($"{fault}.") : limit;
    }

    private int? StateLimit(Invocation call) =>
        call.Number(maxStates) switch
        {
            null => null,
            { Sign: > 0, Denominator.IsOne: true } limit => (int)BigInteger.Min(limit.Numerator, int.MaxValue),
            _ => throw new UsageException($"{maxStates.Name} takes a positive integer."),
        };
}
