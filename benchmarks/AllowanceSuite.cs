using UpsideDown.Verifier;

namespace UpsideDown.Benchmarks;

/// <summary>How much of their allowance the certificates of the corpus need, plain and gzipped.</summary>
internal static class AllowanceSuite
{
    public static void Run(Bench bench)
    {
        Bench.Header("Command", "Certificates", "Largest share of the allowance, plain", "Gzipped");
        string[][] pairs = [.. bench.Table("compare.tsv").Select(row => new[] { bench.Model(row[0]), bench.Model(row[1]) })];
        string quotient = bench.PathOf("quotient.aut");
        Measure(bench, "reach", CorpusQuery.All(bench).Select(query => (string[])[bench.Model(query.Name), .. query.Options]));
        Measure(bench, "compare", pairs);
        Measure(
            bench,
            "minimize",
            bench.Table("minimize.tsv").Select(row => new[] { bench.Model(row[0]), "--output", quotient })
        );
        Measure(bench, "distance", pairs.Where(pair => pair[0].EndsWith(".dot", StringComparison.Ordinal)));
    }

    private static void Measure(Bench bench, string command, IEnumerable<string[]> questions)
    {
        string plain = bench.PathOf("real.json");
        string packed = bench.PathOf("real.json.gz");
        List<(double Plain, double Packed)> shares = [];
        foreach (string[] question in questions)
        {
            bench.Once([command, .. question, "--certificate", plain]);
            Certificate certificate = Certificate.Load(plain);
            certificate.Save(packed);
            shares.Add((ShareOf(certificate, plain), ShareOf(Certificate.Load(packed), packed)));
        }

        Bench.Row(
            $"`{command}`",
            shares.Count,
            Percent(shares.Max(share => share.Plain)),
            Percent(shares.Max(share => share.Packed))
        );
    }

    private static double ShareOf(Certificate certificate, string path)
    {
        Verification verification = certificate.Verify();
        Bench.Check(verification.IsValid, $"{verification.Claim}: {verification.Failure}");
        double left = certificate.Allowance - verification.Steps;
        return 1 - (left / Budget.For(new FileInfo(path).Length));
    }

    private static string Percent(double share) => $"{100 * share:0.0}%";
}
