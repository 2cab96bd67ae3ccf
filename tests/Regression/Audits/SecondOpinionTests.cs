using UpsideDown.Regression.Certificates;
using UpsideDown.Smt;
using UpsideDown.Verifier;

namespace UpsideDown.Regression.Audits;

[Parallelizable(ParallelScope.All)]
public class SecondOpinionTests
{
    /// <summary>Stored certificates, each with an edit that makes its claim false.</summary>
    private static readonly string[][] Forgeries =
    [
        ["game", "claim.lower='26/100'"],
        ["branching", "claim.equivalence='divergence-branching'"],
        ["not-branching", "claim.equivalence='weak'"],
        ["distance", "claim.upper=['49/100']"],
        ["distance", "claim.lower=['51/100']"],
        ["least-fixpoint", "claim.values.2='1/3'"],
        ["v2/fair-leads-to", "claim.fairness.1.strong=false"],
        ["v2/nested-probability", "claim.holds=false"],
        ["v2/filter", "claim.lower='9/10'"],
        ["v2/expected-reward", "claim.upper='3'"],
        ["v2/total-reward", "claim.upper='1000'"],
        ["v2/deadline", "claim.formula.3.to=3"],
        ["v2/budget-with-free-cycle", "claim.formula.1.budget.relation='<='"],
        ["v2/refusal", "claim.relation='weak-trace-inclusion'"],
        ["v2/same-language", "claim.relation='weak-trace'"],
    ];

    /// <summary>Z3 takes seconds for each edit of these.</summary>
    private static readonly string[] SlowForZ3 = ["v1/not-probabilistic-deep.json", "v1/cyclic-distance.json"];

    private static IEnumerable<string> Names => StoredCertificateTests.Names;

    [Needs(Prerequisite.Z3)]
    [TestCaseSource(nameof(Forgeries))]
    public void Stock_Z3_answers_unsat_for_a_true_claim_and_sat_for_a_false_one(string name, string forgery) =>
        AssertTellsApart(name, forgery, "z3", $"rlimit={SolverLimits.Z3Steps}");

    [Needs(Prerequisite.Cvc5)]
    [TestCaseSource(nameof(Forgeries))]
    public void Stock_cvc5_answers_unsat_for_a_true_claim_and_sat_for_a_false_one(string name, string forgery) =>
        AssertTellsApart(name, forgery, "cvc5", $"--rlimit-per={SolverLimits.Cvc5Steps}");

    [Needs(Prerequisite.Z3Library)]
    [TestCaseSource(nameof(Forgeries))]
    [TestCase("cyclic-distance", "claim.lower=['334/1000']")]
    [TestCase("cyclic-distance", "claim.upper=['333/1000']")]
    [TestCase("not-probabilistic-deep", "claim.right=[0]")]
    public void Z3_refutes_a_false_claim(string name, string forgery) =>
        Assert.That(new Z3Oracle().Confirms(CertificateText.Parse(Edits.Apply(name, forgery))), Is.False);

    [Needs(Prerequisite.Z3Library)]
    [TestCaseSource(nameof(Names))]
    public void Z3_confirms_each_edit_that_stays_valid(string name)
    {
        string original = File.ReadAllText(StoredCertificateTests.PathOf(name));
        string[] valid = [.. SingleEditTests.EditsOf(name).Prepend(original).Where(IsValid).DistinctBy(Question)];
        Assert.That(valid, Is.Not.Empty);
        foreach (string json in SlowForZ3.Contains(name) ? SampleOf(valid) : valid)
        {
            Assert.That(new Z3Oracle().Confirms(CertificateText.Parse(json)), json);
        }
    }

    private static void AssertTellsApart(string name, string forgery, string solver, string limit)
    {
        Assert.That(Answer(edits: ""), Is.EqualTo("unsat"));
        Assert.That(Answer(forgery), Is.EqualTo("sat"));

        string Answer(string edits)
        {
            using var scratch = new Scratch();
            string script = scratch.PathOf("c.smt2");
            Run.Of("report", scratch.Write("c.json", Edits.Apply(name, edits)), "--output", script);
            return Tool.Succeed(solver, [limit, script]).Trim();
        }
    }

    /// <summary>The original and a few edits, evenly spaced. A long run takes them all.</summary>
    private static IEnumerable<string> SampleOf(string[] certificates)
    {
        const int Few = 5;
        bool isALongRun = Environment.GetEnvironmentVariable("UPSIDEDOWN_CASES") is not null;
        return isALongRun ? certificates : certificates.Chunk((certificates.Length / Few) + 1).Select(chunk => chunk[0]);
    }

    private static bool IsValid(string json)
    {
        try
        {
            return CertificateText.Parse(json).Verify().IsValid;
        }
        catch (CertificateFormatException)
        {
            return false;
        }
    }

    /// <summary>The script without its comments. Edits of the evidence, or of unread parts of a model, leave it alone.</summary>
    private static string Question(string json)
    {
        string script = CertificateText.Parse(json).ToSmtLib();
        return script[script.IndexOf("(set-logic", StringComparison.Ordinal)..];
    }
}
