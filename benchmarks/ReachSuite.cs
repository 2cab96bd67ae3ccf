using System.Diagnostics;
using System.Text.RegularExpressions;
using UpsideDown.Checker;
using UpsideDown.Formats;
using UpsideDown.Lattice;

namespace UpsideDown.Benchmarks;

/// <summary><c>reach</c> on the corpus, beside PRISM-games.</summary>
internal static partial class ReachSuite
{
    public static void Intervals(Bench bench)
    {
        Bench.Header(
            "Query",
            "UpsideDown",
            "Read, solve, certify, verify (s)",
            "PRISM",
            "Time ratio",
            "Memory ratio",
            "`verify` / `info`"
        );
        foreach (CorpusQuery query in CorpusQuery.All(bench).Where(query => IntervalModels().IsMatch(query.Name)))
        {
            MeasureInterval(bench, query);
        }
    }

    /// <summary>
    /// PRISM's exact engine reads no exported model, so UPSIDEDOWN_PRISM_SOURCES names a folder with NAME.prism for each.
    /// </summary>
    public static void Exact(Bench bench)
    {
        Bench.Header("Query", "UpsideDown", "PRISM's exact engine", "Time ratio");
        IEnumerable<CorpusQuery> queries = CorpusQuery.All(bench).Where(query => ExactModels().IsMatch(query.Name));
        foreach (CorpusQuery query in queries.DistinctBy(query => query.Name))
        {
            MeasureExact(bench, query);
        }
    }

    public static void StartUp(Bench bench)
    {
        Bench.Header("Question", "Native code", "The .NET tool");
        Measure("The retry sample", ["reach", "samples/models/retry.tra", "--target", "failed", "--max"]);
        Measure("consensus-4-4 goal min", ["reach", bench.Model("markov/consensus-4-4.tra.gz"), "--target", "goal", "--min"]);

        void Measure(string title, string[] arguments) => Bench.Row(title, bench.Ours(arguments), bench.Managed(arguments));
    }

    private static void MeasureInterval(Bench bench, CorpusQuery query)
    {
        string model = bench.Model(query.Name);
        Measurement ours = bench.Ours(["reach", model, .. query.Options]);
        Rational value = Rational.Parse(query.Value);
        Rational tolerance = Rational.Parse(query.Tolerance);
        Bench.Check(ours.Lower <= value * (1 + tolerance) && value * (1 - tolerance) <= ours.Upper, query.Name);

        string certificate = bench.PathOf("c.json");
        string phases = TimePhasesAndSave(model, query, certificate);
        Measurement verify = bench.Ours("verify", certificate);
        Measurement read = bench.Ours("info", model);

        Measurement? peer = Prism(bench, query, "-importmodel", $"{model},lab", "-ex", "-maxiters", "10000000");
        if (peer is { TimedOut: false })
        {
            Bench.Check(peer.Output.Contains("\nResult: "), $"PRISM on {model}: {peer.Output}");
        }

        Bench.Row(
            query.Title(model),
            ours,
            phases,
            peer,
            Bench.Ratio(ours.Seconds, peer?.Seconds),
            Bench.Ratio(ours.Megabytes, peer is { TimedOut: false } ? peer.Megabytes : null),
            $"{verify.Seconds:0.00} / {read.Seconds:0.00}"
        );
    }

    private static void MeasureExact(Bench bench, CorpusQuery query)
    {
        string model = bench.Model(query.Name);
        Measurement ours = bench.Ours(["reach", model, .. query.Options, "--exact"]);
        Bench.Check((string?)ours.Json["lower"] == query.ExactValue, query.Name);
        Measurement? peer = Environment.GetEnvironmentVariable("UPSIDEDOWN_PRISM_SOURCES") is string sources
            ? Prism(bench, query, Path.Combine(sources, Path.GetFileNameWithoutExtension(model) + ".prism"), "-exact")
            : null;
        if (peer is { TimedOut: false })
        {
            Bench.Check(peer.Output.Contains(query.ExactValue), $"PRISM on {query.Name}: {peer.Output}");
        }

        Bench.Row(query.Title(model), ours, peer, Bench.Ratio(ours.Seconds, peer?.Seconds));
    }

    private static Measurement? Prism(Bench bench, CorpusQuery query, params string[] modelAndEngine) =>
        bench.Peer("UPSIDEDOWN_PRISM", tool: "", [.. modelAndEngine, "-javamaxmem", "8g", "-pf", query.ForPrism()]);

    /// <summary>
    /// A second run, in this process. To certify is to write the certificate, which the timed command builds but does not save.
    /// </summary>
    private static string TimePhasesAndSave(string path, CorpusQuery query, string certificate)
    {
        var clock = Stopwatch.StartNew();
        Model model = ModelFile.Read(path);
        double read = Lap();
        ReachabilityResult result = model.Reach(query.ForLibrary());
        double solveAndVerify = Lap();
        result.Certificate.Save(certificate);
        double certify = Lap();
        Bench.Check(result.Certificate.Verify().IsValid, path);
        double verify = Lap();
        return $"{read:0.00}, {solveAndVerify - verify:0.00}, {certify:0.00}, {verify:0.00}";

        double Lap()
        {
            double seconds = clock.Elapsed.TotalSeconds;
            clock.Restart();
            return seconds;
        }
    }

    [GeneratedRegex("^large/|consensus-4-4|game-avoid-10")]
    private static partial Regex IntervalModels();

    [GeneratedRegex("consensus-2-16|consensus-4-4|csma-3-2")]
    private static partial Regex ExactModels();
}
