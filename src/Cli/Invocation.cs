using System.CommandLine;
using UpsideDown.Checker;
using UpsideDown.Formats;
using UpsideDown.Formats.Packing;
using UpsideDown.Lattice;
using UpsideDown.Reports;
using UpsideDown.Verifier;

namespace UpsideDown.Cli;

/// <summary>One run of a command: its arguments, its output and its cancellation.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, Output output, CancellationToken cancellation)
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInputPath = "-";

    private const string StandardInputName = "standard input";

    private readonly List<string> inputs = [];
    private readonly List<string> outputs = [];

    public Output Output { get; } = output;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>The files of the models that were read last, without their folders unless only those differ.</summary>
    public string[] ModelNames { get; private set; } = [];

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public string AsTyped(Option option) =>
        string.Join(' ', [option.Name, .. parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? []]);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public Rational? Number(Option<string> option)
    {
        if (Get(option) is not string text)
        {
            return null;
        }

        return Rational.TryParse(text, out Rational value)
            ? value
            : throw new UsageException(
                $"{option.Name} takes a decimal such as 0.25 or a fraction such as 1/4, and '{text}' is neither."
            );
    }

    /// <summary>The items of an option that takes a list with commas, and may be repeated. Null if it is absent.</summary>
    public string[]? List(Option<string[]> option)
    {
        if (parsed.GetResult(option) is null)
        {
            return null;
        }

        const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return [.. Get(option)!.SelectMany(list => list.Split(',', Trimmed))];
    }

    public void AllowOneOf(params Option[] options)
    {
        Option[] given = [.. options.Where(Has)];
        if (given is [Option first, Option second, ..])
        {
            throw new UsageException($"{first.Name} and {second.Name} cannot be given together.");
        }
    }

    /// <summary>Reads side by side. Notices, and the first error, still come in the order of the files.</summary>
    public Model[] ReadModels((string Path, ReadOptions Options)[] files)
    {
        string[] names = Array.ConvertAll(files, file => file.Path == StandardInputPath ? StandardInputName : Input(file.Path));
        ModelNames = NamesOf(names);
        Task<Model>[] later = [.. files.Skip(1).Select(file => Task.Run(() => ReadModel(file), Cancellation))];
        var models = new Model[files.Length];
        for (int i = 0; i < files.Length; i++)
        {
            models[i] = i == 0 ? ReadModel(files[0]) : later[i - 1].GetAwaiter().GetResult();
            foreach (string notice in models[i].Notices)
            {
                bool namesItsFile = notice.StartsWith(names[i], StringComparison.Ordinal);
                Output.Notice(namesItsFile ? notice : $"{names[i]}: {notice}");
            }
        }

        return models;
    }

    /// <summary>
    /// Gives up on the work as soon as the run is cancelled, even if it is in one long step or waits for input. The work must
    /// therefore print nothing and write no file.
    /// </summary>
    public T Promptly<T>(Func<T> work) => Task.Run(work, Cancellation).WaitAsync(Cancellation).GetAwaiter().GetResult();

    /// <summary>The paths, with each folder replaced by the certificates in it.</summary>
    public static string[] CertificatesAt(IEnumerable<string> paths) =>
        [.. paths.SelectMany(path => Directory.Exists(path) ? CertificateFolder.FilesIn(path) : [path])];

    public Certificate ReadCertificate(string path, bool limited)
    {
        string? file = path == StandardInputPath ? null : Input(path);
        try
        {
            return Promptly(() =>
            {
                using FileStream? opened = file is null ? null : File.OpenRead(file);
                return Certificate.Parse(opened ?? terminal.OpenInput(), limited, Cancellation);
            });
        }
        catch (CertificateFormatException error)
        {
            throw new CertificateFormatException($"{path}: {error.Message}", error);
        }
    }

    /// <summary>Notes that the command reads this file.</summary>
    public string Input(string path)
    {
        inputs.Add(path);
        if (path.Length == 0)
        {
            throw new UsageException("A file name is empty.");
        }

        if (Directory.Exists(path))
        {
            throw new UsageException($"{path}: this is a folder, not a file");
        }

        return File.Exists(path) ? path : throw new UsageException($"{path}: there is no such file");
    }

    /// <summary>The file for a certificate or a report, after <see cref="Claim"/>. Null if the option is absent.</summary>
    public string? OutputPath(Option<string> option)
    {
        if (Get(option) is not string path)
        {
            return null;
        }

        return Packer.PackingOf(path) is string packing and not ".gz"
            ? throw new UsageException(
                $"{option.Name} cannot write to '{path}': it does not pack as {packing}, so leave that out of the name."
            )
            : Claim(option.Name, path);
    }

    /// <summary>
    /// Notes that the command will write this file. That is checked before the work, so that a slip costs neither the result nor
    /// an input. Only the inputs that <see cref="Input"/> has seen are protected, so a command reads its files first.
    /// </summary>
    public string Claim(string option, string path)
    {
        if (ObstacleToWriting(path) is string obstacle)
        {
            throw new UsageException($"{option} cannot write to '{path}': {obstacle}.");
        }

        outputs.Add(Resolved(path));
        return path;
    }

    /// <summary>The full path, with a link to a file followed to its end.</summary>
    private static string Resolved(string path)
    {
        string full = Path.GetFullPath(path);
        FileSystemInfo? target = File.Exists(path) ? File.ResolveLinkTarget(full, returnFinalTarget: true) : null;
        return target?.FullName ?? full;
    }

    private Model ReadModel((string Path, ReadOptions Options) file) =>
        file.Path == StandardInputPath
            ? ModelFile.ReadFrom(terminal.OpenInput(), StandardInputName, file.Options, Cancellation)
            : ModelFile.Read(file.Path, file.Options, Cancellation);

    private string? ObstacleToWriting(string path)
    {
        if (path.Length == 0)
        {
            return "the name is empty";
        }

        if (path == StandardInputPath)
        {
            return "standard output is for the result, so give the name of a file";
        }

        if (Directory.Exists(path))
        {
            return "it is a folder";
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            return "its folder does not exist";
        }

        if (inputs.SelectMany(ModelFile.PartsOf).Any(input => Resolved(input) == Resolved(path)))
        {
            return "it is an input of this command";
        }

        return outputs.Contains(Resolved(path)) ? "it is another output of this command" : null;
    }

    private static string[] NamesOf(string[] paths)
    {
        string[] names = Array.ConvertAll(paths, path => Path.GetFileName(path));
        if (names is not [string first, string second] || first != second || paths[0] == paths[1])
        {
            return names;
        }

        return Array.ConvertAll(paths, path => $"{new FileInfo(path).Directory?.Name}/{first}");
    }
}
