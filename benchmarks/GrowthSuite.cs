using UpsideDown.Benchmarks.Growth;

namespace UpsideDown.Benchmarks;

/// <summary>What <c>verify</c> costs on certificates that are made to be expensive, with a heap of at most 1 GB.</summary>
internal static class GrowthSuite
{
    private const int Megabyte = 1 << 20;
    private const int MostSeconds = 10;
    private const int Seeds = 25;
    private const int SteepestLinear = 12;

    /// <summary>The least processor time that is measured, in seconds.</summary>
    private const double Tick = 0.01;

    private const string Stored = "tests/Regression/Certificates/Stored/v1";

    private static readonly int[] Sizes = [Megabyte / 100, Megabyte / 10, Megabyte];

    /// <summary>A file that unpacks to too much is refused while it is read, so the worst ratio lies in between.</summary>
    private static readonly int[] Ratios = [4, 12, 36];

    /// <summary>
    /// The allowance, and the fixed size of a budget's game. To run out of memory has their exit code, and is a fault.
    /// </summary>
    private static readonly string[] SignsOfALimit = ["--no-limit", "a budget needs a game of more than"];

    public static void Run(Bench bench)
    {
        Bench.Header(["What grows", "10 KB", "100 KB", "1 MB", .. Ratios.Select(ratio => $"1 MB, unpacking to {ratio}")]);
        IEnumerable<Family> fuzzed = Enumerable.Range(0, Seeds).Select(seed => Swelling.Of(Stored, seed));
        List<Trial?[]> rows = [];
        foreach (Family family in Family.All.Concat(fuzzed))
        {
            IEnumerable<byte[]> packed = Ratios.Select(ratio => family.Packed(Megabyte, ratio));
            IEnumerable<byte[]> files = Sizes.Select(family.Plain).Concat(packed);
            rows.Add([.. files.Select(file => file.Length > Megabyte ? null : Measure(bench, family, file))]);
            Bench.Row([family, .. rows[^1]]);
        }

        Console.WriteLine();
        Summarize(rows);
    }

    private static void Summarize(List<Trial?[]> rows)
    {
        Trial[] all = [.. rows.SelectMany(row => row).OfType<Trial>()];
        Trial slowest = all.MaxBy(trial => trial.Seconds)!;
        Bench.Header($"Of {all.Length} runs on {rows.Count} families", "");
        Bench.Row("Ended at a limit", all.Count(trial => trial.IsAtTheLimit));
        Bench.Row("Slowest", $"{slowest.Seconds:0.0} s, for {slowest.Family}");
        Bench.Row("Largest", $"{all.Max(trial => trial.Megabytes):0} MB");

        Trial[] steep =
        [
            .. rows.Where(row => row is [_, Trial medium, Trial large, ..] && IsSteep(medium, large)).Select(row => row[2]!),
        ];
        string longest = steep.Length == 0 ? "" : $", of which the slowest takes {steep.Max(trial => trial.Seconds):0.0} s";
        Bench.Row($"Families where 1 MB takes over {SteepestLinear} times as long as 100 KB", $"{steep.Length}{longest}");

        static bool IsSteep(Trial medium, Trial large) => large.Seconds > SteepestLinear * Math.Max(medium.Seconds, Tick);
    }

    private static Trial Measure(Bench bench, Family family, byte[] file)
    {
        string path = bench.PathOf("growing.json");
        File.WriteAllBytes(path, file);
        Measurement run = bench.Capped("verify", path);
        var ending = (Ending)run.Code;
        bool isAtTheLimit = SignsOfALimit.Any(sign => run.Output.Contains(sign, StringComparison.Ordinal));
        Bench.Check(ending < Ending.OverLimit || isAtTheLimit, $"{family} ends with the code {run.Code}: {run.Output}");
        Bench.Check(run.ProcessorSeconds <= MostSeconds, $"{family} takes {run.ProcessorSeconds} s");
        return new Trial(family, run.ProcessorSeconds, run.Megabytes, isAtTheLimit);
    }

    private sealed record Trial(Family Family, double Seconds, double Megabytes, bool IsAtTheLimit)
    {
        public override string ToString() => $"{Seconds:0.00} s, {Megabytes:0} MB{(IsAtTheLimit ? ", limit" : "")}";
    }
}
