using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Formats;

namespace UpsideDown.Cli.Commands;

/// <summary>A command that reads models.</summary>
internal abstract class ModelCommand : CommandBase
{
    private readonly NamedOption<ModelFormat> format = new(
        "--format",
        "The format of the models, if their content does not tell it.",
        [.. WritableFormats, "prism-language", "jani"]
    );
    private readonly Option<string[]> labels = new("--labels")
    {
        Description = "The .lab file of a .tra file, once for each model in order.",
        HelpName = "FILE",
    };
    private readonly ReadingOptions reading;

    protected ModelCommand(string name, string description)
        : base(name, description)
    {
        Add(format);
        Add(labels);
        reading = new ReadingOptions(this);
    }

    /// <summary>The names of the formats that can be written too, in the order of <see cref="ModelFormat"/>.</summary>
    internal static string[] WritableFormats =>
        ["aut", "prism", "storm", "drn", "dot", "graphml", "csv", "json", "mermaid", "matrix", "fsm", "pexp"];

    /// <summary>The state that an option gives by name or number.</summary>
    protected static int FindState(Invocation call, Model model, string word)
    {
        int state = model.FindState(word);
        if (model.NumberingNotice(word) is string notice)
        {
            call.Output.Notice(notice);
        }

        return state;
    }

    protected OrderedDictionary<string, string> Constants(Invocation call) => reading.Constants.Get(call);

    /// <summary>For a certificate, whose model is then not simply what its file says.</summary>
    protected string[] NoticesOfReading(Invocation call) =>
        reading.AsTyped(call) is [_, ..] options ? [$"the model was read with {string.Join(' ', options)}"] : [];

    /// <summary>For a command in which only models have constants.</summary>
    protected Model[] Read(Invocation call, params string[] paths)
    {
        OrderedDictionary<string, string> constants = Constants(call);
        Model[] models = ReadWith(call, constants, paths);
        return ConstantsOption.Unused(constants.Keys, models, isWantedElsewhere: _ => false) is string unused
            ? throw new UsageException($"{unused}. Remove that, or mend its spelling.")
            : models;
    }

    /// <summary>Constants that no model has are passed over.</summary>
    protected Model[] ReadWith(Invocation call, IReadOnlyDictionary<string, string> constants, params string[] paths)
    {
        string[] labelFiles = call.Get(labels)!;
        if (labelFiles.Length > paths.Length)
        {
            throw new UsageException("--labels is given more often than there are models.");
        }

        if (paths.Count(path => path == Invocation.StandardInputPath) > 1)
        {
            throw new UsageException("Only one model can come from standard input.");
        }

        if (paths.Length == 0)
        {
            reading.RequireAbsent(call);
        }

        ReadOptions common = reading.Get(call) with { Format = format.Get(call), Constants = constants };
        var files = new (string Path, ReadOptions Options)[paths.Length];
        for (int i = 0; i < paths.Length; i++)
        {
            string? labelFile = i < labelFiles.Length ? call.Input(labelFiles[i]) : null;
            files[i] = (paths[i], common with { LabelFile = labelFile });
        }

        return call.ReadModels(files);
    }
}
