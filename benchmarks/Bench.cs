using System.Diagnostics;
using System.IO.Compression;
using SharpCompress.Compressors.Xz;

namespace UpsideDown.Benchmarks;

/// <summary>
/// The scratch folder, the published command, the corpus and the peers. It needs GNU <c>time</c> and <c>timeout</c>.
/// </summary>
internal sealed class Bench : IDisposable
{
    private const int Repeats = 3;
    private const int LongestRepeatedSeconds = 3;
    private const int OurLimitInSeconds = 600;
    private const int PeerLimitInSeconds = 100;
    private const int KilobytesInMegabyte = 1024;

    private readonly string folder = Directory.CreateTempSubdirectory("upsidedown-bench-").FullName;
    private readonly string corpus = Environment.GetEnvironmentVariable("UPSIDEDOWN_CORPUS") ?? "../shared/corpus";

    private string Command => field ??= Environment.GetEnvironmentVariable("UPSIDEDOWN_COMMAND") ?? Publish();

    public static void Row(params object?[] cells)
    {
        string joined = string.Join(" | ", cells.Select(cell => cell ?? "-"));
        Console.WriteLine($"| {joined} |");
    }

    public static void Header(params string[] titles)
    {
        Row(titles);
        Console.WriteLine(string.Concat(titles.Select(_ => "|---")) + "|");
    }

    public static void Check(bool right, string what)
    {
        if (!right)
        {
            throw new InvalidOperationException($"Wrong answer: {what}");
        }
    }

    public static string? Ratio(double? ours, double? theirs) => ours / theirs is double ratio ? $"{ratio:0.00#}" : null;

    public string PathOf(string name) => Path.Combine(folder, name);

    /// <summary>The rows of a table of the corpus, without its header.</summary>
    public IEnumerable<string[]> Table(string name) => File.ReadLines(InCorpus(name)).Skip(1).Select(line => line.Split('\t'));

    /// <summary>Unpacks a model of the corpus with its labels, so that every tool reads the same plain files.</summary>
    public string Model(string name)
    {
        string plain = PathOf(Path.GetFileName(name).Replace(".xz", "").Replace(".gz", ""));
        if (File.Exists(plain))
        {
            return plain;
        }

        Unpack(name, plain);
        string labels = name.Replace(".tra.gz", ".lab").Replace(".tra", ".lab");
        if (labels != name)
        {
            Unpack(labels, Path.ChangeExtension(plain, ".lab"));
        }

        return plain;
    }

    public string InCorpus(string name) => Path.Combine(corpus, name);

    /// <summary>Our command, with JSON output.</summary>
    public Measurement Ours(params string[] arguments) =>
        Verified(Median(Command, [.. arguments, "--json"], OurLimitInSeconds), arguments);

    /// <summary>The same without native code, as the .NET tool runs.</summary>
    public Measurement Managed(params string[] arguments)
    {
        string assembly = Path.Combine(AppContext.BaseDirectory, "upsidedown.dll");
        return Verified(Median("dotnet", [assembly, .. arguments, "--json"], OurLimitInSeconds), arguments);
    }

    /// <summary>Our command without repeats.</summary>
    public Measurement Once(params string[] arguments) =>
        Verified(Run(Command, [.. arguments, "--json"], OurLimitInSeconds), arguments);

    /// <summary>
    /// The best of several measurements of each of our commands. They take turns, so that a slow spell of the machine spoils no
    /// ratio.
    /// </summary>
    public Measurement[] Quickest(params string[][] commands)
    {
        Measurement[] best = Array.ConvertAll(commands, Ours);
        int rounds = best.Any(run => run.Seconds > LongestRepeatedSeconds) ? 1 : Repeats - 1;
        for (int round = 0; round < rounds; round++)
        {
            best = [.. commands.Zip(best, (command, before) => new[] { before, Ours(command) }.MinBy(run => run.Seconds)!)];
        }

        return best;
    }

    /// <summary>One run with a heap of at most 1 GB, however it ends. Native code would ignore the limit after "0x".</summary>
    public Measurement Capped(params string[] arguments) =>
        Run("env", ["DOTNET_GCHeapHardLimit=3B9ACA00", Command, .. arguments], PeerLimitInSeconds);

    /// <summary>
    /// A peer, stopped at its time limit. Null unless the environment variable names its program or, with a tool, its folder.
    /// </summary>
    public Measurement? Peer(string variable, string tool, params string[] arguments) =>
        Environment.GetEnvironmentVariable(variable) is string path
            ? Median(Path.Combine(path, tool), arguments, PeerLimitInSeconds)
            : null;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static Measurement Verified(Measurement run, string[] arguments)
    {
        bool hasVerdict = run.Code <= 1;
        Check(hasVerdict && (bool)run.Json["verified"]!, $"{string.Join(' ', arguments)}: {run.Output}");
        return run;
    }

    private void Unpack(string name, string destination)
    {
        using Stream packed = new BufferedStream(File.OpenRead(InCorpus(name)));
        using Stream target = File.Create(destination);
        Stream unpacked = Path.GetExtension(name) switch
        {
            ".xz" => new XZStream(packed),
            ".gz" => new GZipStream(packed, CompressionMode.Decompress),
            _ => packed,
        };
        unpacked.CopyTo(target);
    }

    /// <summary>A long run is not repeated.</summary>
    private Measurement Median(string program, string[] arguments, int limit)
    {
        Measurement first = Run(program, arguments, limit);
        if (first.Seconds > LongestRepeatedSeconds)
        {
            return first;
        }

        Measurement[] others = [.. Enumerable.Range(1, Repeats - 1).Select(_ => Run(program, arguments, limit))];
        return others.Append(first).OrderBy(run => run.Seconds).ElementAt(Repeats / 2);
    }

    private Measurement Run(string program, string[] arguments, int limit)
    {
        var clock = Stopwatch.StartNew();
        string memoryFile = PathOf("memory");
        var start = new ProcessStartInfo(
            "time",
            ["-f", "%M %U %S", "-o", memoryFile, "timeout", $"{limit}", program, .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        double[] usage = [.. File.ReadLines(memoryFile).Last().Split(' ').Select(figure => double.Parse(figure, null))];
        return new(seconds, usage[0] / KilobytesInMegabyte, process.ExitCode, output.Length > 0 ? output : errors.Result)
        {
            ProcessorSeconds = usage[1] + usage[2],
        };
    }

    private string Publish()
    {
        Measurement built = Run(
            "dotnet",
            ["publish", "src/Cli", "-c", "Release", "-o", PathOf("command"), "--disable-build-servers"],
            OurLimitInSeconds
        );
        return built.Code == 0
            ? PathOf("command/upsidedown")
            : throw new InvalidOperationException($"Run this from the root of the checkout.\n{built.Output}");
    }
}
