using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Properties.Meaning;
using UpsideDown.Formats;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Writing;

namespace UpsideDown.Cli.Commands;

internal sealed class CheckCommand : CertifyingCommand
{
    private readonly Argument<string> file = new("MODEL")
    {
        Description = "A model of any kind, or its source in PRISM's language or JANI.",
    };

    private readonly StrategyOption strategy = new();
    private readonly Option<bool> csv = new("--csv") { Description = "Print the results as CSV, a row for each." };
    private readonly PropertyOptions properties;
    private readonly ValueOptions value;

    public CheckCommand()
        : base("check", "Whether something never, always or eventually happens, how likely it is, and what it costs.")
    {
        Add(file);
        properties = new PropertyOptions(this);
        value = new ValueOptions(this, thresholds: false);
        Add(strategy);
        Add(csv);
    }

    protected override ExitCode Run(Invocation call)
    {
        RefuseJsonBeside(call, csv);
        var sweep = new Sweep(Constants(call));
        var job = new Job(call, value.Accuracy(call), properties.Texts(call), sweep.Varied);
        if (!job.IsSweep && !call.Get(csv))
        {
            CheckOutcome[] outcomes = CheckAll(job, sweep.Points().Single(), place: 0);
            call.Output.Result(() => FieldsOf(outcomes), () => LinesOf(outcomes));
            return outcomes.Max(outcome => outcome.Code);
        }

        var table = new SweepTable(sweep.Varied);
        foreach ((int place, OrderedDictionary<string, string> point) in sweep.Points().Index())
        {
            call.Output.Point = job.IsSweep ? string.Join(',', sweep.Varied.Select(name => $"{name}={point[name]}")) : null;
            table.Add(point, CheckPoint(job, point, place));
        }

        call.Output.Result(table.Fields, call.Get(csv) ? table.CsvLines : table.Lines);
        return table.Code;
    }

    private static CheckOutcome Failure(Invocation call, PropertyQuery? query, Exception error)
    {
        (ExitCode code, string message) = Classify(error);
        call.Output.Complain(code, message);
        string? unsupported = (error as InvalidQueryException)?.Unsupported;
        return new CheckOutcome(query, code) { Unsupported = unsupported, Error = unsupported is null ? message : null };
    }

    private static CheckOutcome WithStrategy(Invocation call, CheckOutcome outcome, string? path)
    {
        if (path is null || outcome.Result is null)
        {
            return outcome;
        }

        if (outcome.Result.Values is not { HasStrategy: true })
        {
            call.Output.Notice(
                $"{path} is not written, as {outcome.Query!.Text} has no strategy. {PropertyResult.WhichHaveAStrategy}"
            );
            return outcome;
        }

        StrategyFile.Write(path, outcome.Result);
        return outcome with { StrategyPath = path };
    }

    private static JsonFields FieldsOf(CheckOutcome[] outcomes) =>
        new()
        {
            { "verified", outcomes.All(outcome => outcome.Result is not null) },
            { "results", outcomes.Select(outcome => outcome.Fields()) },
            { "error", outcomes.Select(outcome => outcome.Error).FirstOrDefault(error => error is not null) },
        };

    private static IEnumerable<string> LinesOf(CheckOutcome[] outcomes)
    {
        if (outcomes is [CheckOutcome only])
        {
            return only.Result is null ? [] : only.Lines();
        }

        IEnumerable<string> counts = outcomes.CountBy(outcome => outcome.Category).Select(entry => $"{entry.Value} {entry.Key}");
        return outcomes
            .SelectMany(outcome => outcome.Lines().Append(""))
            .Append($"Of {outcomes.Length} properties: {string.Join(", ", counts)}.");
    }

    /// <summary>A model that is faulty or too large for some values does not keep the others from being answered.</summary>
    private CheckOutcome[] CheckPoint(Job job, OrderedDictionary<string, string> constants, int place)
    {
        try
        {
            return CheckAll(job, constants, place);
        }
        catch (Exception error)
            when (job.IsSweep && (error is ModelFormatException || Classify(error).Code == ExitCode.NoVerdict))
        {
            return [Failure(job.Call, query: null, error)];
        }
    }

    /// <param name="job">The command's work.</param>
    /// <param name="constants">One value for each.</param>
    /// <param name="place">How many points of a sweep come before these.</param>
    private CheckOutcome[] CheckAll(Job job, OrderedDictionary<string, string> constants, int place)
    {
        Invocation call = job.Call;
        (Model model, PropertyQuery[] queries) = Prepare(job, constants);
        Fairness[] fairness = properties.Fairness(call, model);

        // A slip in these would otherwise be reported once for each property.
        var actions = new ActionNames(model, notices: []);
        _ = fairness.SelectMany(assumption => assumption.Resolve(actions)).ToList();

        // These come after the reading, so that they cannot overwrite what was read.
        job.Certificates ??= CertificateFiles(call);
        job.Strategies ??= new NumberedFiles(call, strategy);
        string?[] paths = job.Certificates.Claim(place * queries.Length, queries.Length, areAll: !job.IsSweep);
        string?[] strategyPaths = job.Strategies.Claim(place * queries.Length, queries.Length, areAll: !job.IsSweep);

        IEnumerable<PropertyQuery> asked = queries.Select(query => query with { Accuracy = job.Accuracy, Fairness = fairness });
        (string, string)[] point = [.. job.Varied.Select(name => (name, constants[name]))];
        CheckOutcome[] outcomes = [.. asked.Zip(paths, (query, path) => Check(call, model, query, path, WordsOf(query)))];
        return [.. outcomes.Zip(strategyPaths, (outcome, path) => WithStrategy(call, outcome, path))];

        // The properties of a sweep need titles of their own. The source keeps other commands' sweeps out of its plot.
        AuthorsWords WordsOf(PropertyQuery query)
        {
            string? name = query.Name ?? (job.IsSweep && queries.Length > 1 ? query.Text : null);
            return Words(call, name) with { Sweep = point, Source = job.IsSweep ? $"check --property '{query.Text}'" : null };
        }
    }

    /// <summary>A slip in the properties is found before the model is read, unless they may be the model's own.</summary>
    private (Model Model, PropertyQuery[] Queries) Prepare(Job job, OrderedDictionary<string, string> constants)
    {
        string path = job.Call.Get(file);
        ParsedProperties parsed = job.Texts.Parse(constants);
        bool needsTheModel = job.Texts.WantsDeclared && !SourceFile.IsNamedAsPrism(path);
        PropertyQuery[]? chosen = needsTheModel ? null : job.Texts.Choose(parsed, declared: []);
        Model model = ModelFor(job, constants, path);
        return ConstantsOption.Unused(constants.Keys, [model], parsed.Mentions) is string unused
            ? throw new UsageException($"{unused} or uses. Remove that, or mend its spelling.")
            : (model, chosen ?? job.Texts.Choose(parsed, model.DeclaredProperties()));
    }

    /// <summary>The latest model serves again if only the properties' constants have changed.</summary>
    private Model ModelFor(Job job, OrderedDictionary<string, string> constants, string path)
    {
        if (job.Model is not null && job.Model.Source?.GivenConstants.All(given => constants[given.Key] == given.Value) != false)
        {
            return job.Model;
        }

        if (job.IsSweep && path == Invocation.StandardInputPath)
        {
            throw new UsageException("A sweep may read its model more than once, so give a file and not standard input.");
        }

        // The latest is let go first, as there may be no room for two.
        job.Model = null;
        job.Call.Cancellation.ThrowIfCancellationRequested();
        job.Model = ReadWith(job.Call, constants, path)[0];
        return job.Model;
    }

    /// <summary>What goes wrong with one property does not keep the others from being answered.</summary>
    private CheckOutcome Check(Invocation call, Model model, PropertyQuery query, string? path, AuthorsWords words)
    {
        try
        {
            call.Cancellation.ThrowIfCancellationRequested();
            PropertyResult result = Certify(call, () => call.Promptly(() => model.Check(query, call.Cancellation)), path, words);
            return new CheckOutcome(query, result.Holds == false ? ExitCode.No : ExitCode.Yes)
            {
                Result = result,
                CertificatePath = path,
                IsCrossChecked = WantsCrossCheck(call),
            };
        }
        catch (Exception error) when (error is InvalidQueryException || Classify(error).Code == ExitCode.NoVerdict)
        {
            return Failure(call, query, error);
        }
    }

    /// <summary>What the points of a sweep share. Without a range there is just one.</summary>
    private sealed record Job(Invocation Call, Accuracy Accuracy, PropertyTexts Texts, string[] Varied)
    {
        public bool IsSweep => Varied.Length > 0;

        /// <summary>That of the latest point.</summary>
        public Model? Model { get; set; }

        public NumberedFiles? Certificates { get; set; }

        public NumberedFiles? Strategies { get; set; }
    }
}
