using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;
using UpsideDown.Verifier;

namespace UpsideDown.Regression.Plugin;

/// <summary>These change the process's environment and its standard error, and put both back.</summary>
[NonParallelizable]
public sealed class ReportingTests
{
    private const string Warnings = "UPSIDEDOWN_WARNINGS";
    private const string Certificates = "UPSIDEDOWN_CERTIFICATES";

    private static readonly GraphModel Exact = Coin(0.5);
    private static readonly GraphModel Repaired = Coin(0.499999);

    [Test]
    public void A_repair_on_either_side_is_a_warning_in_the_finding()
    {
        string notice = Repaired.Model.Notices.Single();
        Assert.That(Expectation.BisimilarTo(Exact).Decide(Repaired).Warnings, Is.EqualTo([$"in the actual system, {notice}"]));
        Assert.That(Expectation.WithinDistanceOf(Repaired, 0.1).Decide(Exact).Warnings.Single(), Does.Contain("expected system"));
        Assert.That(
            Expectation.Reaches(1, 0.4, 0.6).Decide(Repaired).ToString(),
            Does.EndWith($"Warning: in the system, {notice}.")
        );
    }

    [Test]
    public void A_warning_is_printed_with_its_test_and_fails_nothing([Values(null, "", "show")] string setting)
    {
        string printed = ErrorOutput(Warnings, setting, () =>
        {
            Assert.That(Repaired, Does.Reach(1).WithProbabilityAtMost(0.6));
            Prove.Not(Repaired, Expectation.Reaches(1, atMost: 0.4));
        });
        string[] lines = printed.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.That(lines, Has.Length.EqualTo(2).And.All.Match("^UpsideDown warning in .*A_warning_is_printed.*repaired"));
    }

    [Test]
    public void One_setting_makes_a_warning_an_error_that_no_negation_passes_on() => ErrorOutput(Warnings, "error", () =>
        {
            Assert.Throws<InvalidQueryException>(() => Assert.That(Repaired, Does.Reach(1).WithProbabilityAtMost(0.6)));
            Assert.Throws<InvalidQueryException>(() => Assert.That(Repaired, Does.Not.Reach(1).WithProbabilityAtMost(0.4)));
            Assert.Throws<InvalidQueryException>(() => Prove.That(Repaired, Expectation.Reaches(1, atMost: 0.6)));
            Assert.Throws<InvalidQueryException>(() => Prove.Not(Repaired, Expectation.Reaches(1, atMost: 0.4)));
            Assert.That(Exact, Does.Reach(1).WithProbability(0.5));
        });

    [Test]
    public void An_assertion_that_fails_for_a_warning_does_not_hold_in_a_report()
    {
        using var scratch = new Scratch();
        ErrorOutput(Warnings, "error", () => ErrorOutput(Certificates, scratch.Folder, () =>
            {
                Assert.Throws<InvalidQueryException>(() => Assert.That(Repaired, Does.Reach(1).WithProbabilityAtMost(0.6)));
                Assert.Throws<InvalidQueryException>(() => Prove.Not(Repaired, Expectation.Reaches(1, atMost: 0.4)));
                Assert.That(Exact, Does.Reach(1).WithProbabilityAtMost(0.6));
            }));
        var audit = Reports.AuditReport.OfFolder(scratch.Folder);
        Assert.That(audit.ToString(), Does.EndWith("1 hold, 0 violated, 0 not proved, 2 undecided."));
        Assert.That(audit.ToHtml(), Does.Contain("has failed: <q>warnings are set to be errors"));
    }

    [Test]
    public void A_misspelt_setting_is_not_ignored() =>
        Assert.That(
            () => ErrorOutput(Warnings, "eror", () => Prove.That(Exact, Expectation.Reaches(1, atMost: 0.6))),
            Throws.InvalidOperationException.With.Message.Contain("\"error\"")
        );

    [Test]
    public void Plain_calls_keep_their_certificates_whether_they_pass_or_fail()
    {
        using var scratch = new Scratch();
        ErrorOutput(Certificates, scratch.PathOf("proofs"), () =>
        {
            Prove.That(Exact, Expectation.Reaches(1, 0.4, 0.6));
            Prove.Not(Exact, Expectation.Reaches(1, atMost: 0.4));
            Assert.Throws<ProofFailedException>(() => Prove.That(Exact, Expectation.Reaches(1, atMost: 0.4)));
        });
        string[] files = Directory.GetFiles(scratch.PathOf("proofs"));
        Assert.That(files, Has.Length.EqualTo(4).And.All.Contain("Plain_calls_keep"));
        Assert.That(files.Select(file => Certificate.Load(file).Verify().Failure), Is.All.Null);
    }

    private static GraphModel<int, Move<int>> Coin(double tails) =>
        Explore.MarkovChain<int>([0], side => side == 0 ? [(0.5, 1), (tails, 2)] : []).WithLabels(side => $"{side}");

    private static string ErrorOutput(string variable, string value, Action action)
    {
        string valueBefore = Environment.GetEnvironmentVariable(variable);
        TextWriter errorBefore = Console.Error;
        using var error = new StringWriter();
        Environment.SetEnvironmentVariable(variable, value);
        Console.SetError(error);
        try
        {
            action();
            return error.ToString();
        }
        finally
        {
            Console.SetError(errorBefore);
            Environment.SetEnvironmentVariable(variable, valueBefore);
        }
    }
}
