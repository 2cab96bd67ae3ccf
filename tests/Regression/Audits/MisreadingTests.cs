using NUnit.Framework.Constraints;
using NUnit.Framework.Internal;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.QuikGraphAdapters.Expectations.Naming;
using UpsideDown.Regression.Certificates;
using UpsideDown.Reports;
using UpsideDown.Testing;
using static UpsideDown.Regression.Audits.VerdictTests;

namespace UpsideDown.Regression.Audits;

/// <summary>Pages whose verdicts are right, and that a reader could still take for something else.</summary>
public sealed class MisreadingTests
{
    private const string Pump = """
        dtmc
        const int K;
        const double p;
        module pump
          n : [0..K];
          s : [0..2];
          [] s=0 & n<K -> p : (s'=1) + 1-p : (n'=n+1);
          [] s=0 & n=K -> (s'=2);
          [] s>0 -> true;
        endmodule
        label "on" = s=0;
        label "broken" = s=1;
        label "done" = s=2;
        """;

    [TestCase("P>=0.95 [ G !\"broken\" ]", "that pump.prism meets (not \"broken\") in every state, for ever, is at least 0.95.")]
    [TestCase("P>=0.95 [ G !\"broken\" ]", "that counts against it Step Chance s Labels Start 0 on 1 0.1 1 broken")]
    [TestCase(
        "P<=0.5 [ G !\"broken\" ]",
        "that counts against it Step Chance n s Labels Start 0 0 on 1 0.9 1 0 on 2 0.9 2 0 on 3 1 2 2"
    )]
    [TestCase("P>=0.95 [ G<=1 \"on\" ]", "meets \"on\" at the start and after each of its first 1 step(s) is at least 0.95.")]
    [TestCase("P>=0.9 [ \"on\" U \"done\" ]", "reaches \"done\", and meets \"on\" in every state before, is at least 0.9.")]
    [TestCase("P>=0.9 [ \"on\" U \"done\" ]", "that counts against it Step Chance s Labels Start 0 on 1 0.1 1 broken")]
    [TestCase("P=? [ X \"broken\" ]", "the probability that pump.prism meets \"broken\" after its first step.")]
    [TestCase("P=? [ F[2,3] \"broken\" ]", "reaches \"broken\" or is still there, after 2 to 3 step(s).")]
    [TestCase("A [ \"on\" W \"done\" ]", "meets \"on\" in every state before it gets to \"done\", or else for ever.")]
    [TestCase("E [ G !\"done\" ]", "some run of pump.prism meets (not \"done\") in every state, for ever.")]
    [TestCase("!E [ F \"broken\" ]", "it is not so that some run of pump.prism gets to \"broken\".")]
    [TestCase(
        "A [ F \"done\" ] | A [ F \"broken\" ]",
        "one of these is so: every run of pump.prism gets to \"done\"; or every run"
    )]
    [TestCase("!(E [ F \"done\" ] & E [ F \"broken\" ])", "pump.prism satisfies !(")]
    [TestCase("P<=0.5 [ F \"broken\" ] & P>=0.99 [ F \"done\" ]", "The probability in the second part is about 0.81.")]
    [TestCase("P<=0.5 [ F \"broken\" ] & P>=0.99 [ F \"done\" ]", "does not get there in the second part")]
    public void A_property_is_worded_and_its_run_is_shown(string property, string words) =>
        Assert.That(TextOfCheck(property, "K=2,p=0.1"), Does.Contain(words));

    [TestCase(
        "!(P<=0.05 [ F \"bad\" ])",
        "is more than 0.05, for some way of making the choices. Found This is true. The greatest"
    )]
    [TestCase("P>=0.5 [ F<=2 \"ok\" ]", "1 wait 1 (s=0) 2 wait 1 (s=0) The 2 step(s) are over")]
    [TestCase("P>=0.95 [ F{\"c\"}<=1 \"ok\" ]", "From here, it cannot get there within the budget.")]
    public void The_choices_are_told_rightly(string property, string words)
    {
        const string Errand = """
            mdp
            module errand
              s : [0..2];
              [go] s=0 -> 0.9 : (s'=1) + 0.1 : (s'=2);
              [wait] s=0 & WAITS -> true;
              [hurry] s=0 -> 0.95 : (s'=1) + 0.05 : (s'=2);
            endmodule
            rewards "c" [go] true : 1; endrewards
            label "ok" = s=1;
            label "bad" = s=2;
            """;
        using var scratch = new Scratch();
        string model = scratch.Write("errand.prism", Errand.Replace("WAITS", words.Contains("wait") ? "true" : "false"));
        Run.Of("check", model, "--property", property, "--certificate", scratch.PathOf("c.json"));
        Assert.That(TextOf(AuditReport.OfFolder(scratch.Folder).ToHtml()), Does.Contain(words));
    }

    [Test]
    public void A_range_has_the_digits_that_show_its_side_of_the_bound()
    {
        Rational lower = 1 - Rational.Parse("11e-13");
        Rational upper = 1 - Rational.Parse("9e-13");
        Rational bound = 1 - Rational.Parse("1e-13");
        Assert.That(
            Reports.Gists.NumberWords.Of(lower.ToFraction(), upper.ToFraction(), new(">=", bound.ToFraction())),
            Is.EqualTo("between 0.9999999999989 and 0.9999999999991")
        );
    }

    [TestCase("!A [ F \"up\" ]")]
    [TestCase("A [ F \"up\" ] | A [ F !\"up\" ]")]
    public void With_several_starts_a_denial_or_an_alternative_stays_a_formula(string property)
    {
        using var scratch = new Scratch();
        string model = scratch.Write(
            "two.prism",
            "mdp module m x : bool; [] true -> true; endmodule init true endinit label \"up\" = x;"
        );
        Run.Of("check", model, "--property", property, "--certificate", scratch.PathOf("c.json"));
        Assert.That(TextOf(AuditReport.OfFolder(scratch.Folder).ToHtml()), Does.Contain("from each of its 2 starts, satisfies "));
    }

    [Test]
    public void A_probability_below_1_is_never_rounded_to_1()
    {
        string text = TextOfCheck("P>=0.5 [ F \"done\" ]", "K=1,p=0.00004");
        Assert.That(text, Does.Contain("is about 0.99996.").And.Contain("chance 0.99996"));
        Assert.That((1 - Rational.Parse("1.2e-30")).ToShortString(), Is.EqualTo("1 - 1e-30"));
    }

    [Test]
    public void Sweeps_that_differ_in_a_fixed_constant_list_it_and_have_a_plot_each()
    {
        using var scratch = new Scratch();
        string[] sweep =
        [
            "check",
            scratch.Write("pump.prism", Pump),
            "--property",
            "P<=0.25 [ F \"broken\" ]",
            "--title",
            "Pump",
        ];
        Run.Of([.. sweep, "--const", "K=1:3,p=0.1", "--certificate", scratch.PathOf("low.json")]);
        Run.Of([.. sweep, "--const", "K=1:3,p=0.4", "--certificate", scratch.PathOf("high.json")]);
        string opening = AuditReport.OfFolder(scratch.Folder).ToHtml().Split("<section")[0];
        Assert.That(TextOf(opening), Does.Contain("Constants p=0.1").And.Contain("Constants p=0.4"));
        Assert.That(opening, Does.Not.Contain("more than once"));
        Assert.That(opening, Does.Contain("Sweep: “Pump, p=0.1”").And.Contain("Sweep: “Pump, p=0.4”").And.Not.Contain(">1.5<"));
        Assert.That(opening.Split("class=\"violated\" r="), Has.Length.EqualTo(1 + 4));
    }

    [Test]
    public void An_audit_that_finds_a_value_wrong_is_undecided()
    {
        using var scratch = new Scratch();
        string model = scratch.Write("coin.tra", "3 2\n0 1 0.5\n0 2 0.5\n");
        string[] audit = ["audit", model, "--target", "#1", "--values"];
        Run.Of([.. audit, scratch.Write("wrong.txt", "0.6\n1\n0\n"), "--certificate", scratch.PathOf("wrong.json")]);
        Run.Of([.. audit, scratch.Write("right.txt", "0.5\n1\n0\n"), "--certificate", scratch.PathOf("right.json")]);
        Run run = Run.Of("report", scratch.Folder, "--output", scratch.PathOf("audit.html"), "--json");
        Assert.That(((int)run.Json["undecided"], (int)run.Json["answered"]), Is.EqualTo((1, 1)));
        Assert.That(TextOf(File.ReadAllText(scratch.PathOf("audit.html"))), Does.Contain("has failed: an audit found 1 of"));
        Schemas.AssertFits("certificate", File.ReadAllText(scratch.PathOf("wrong.json")));
    }

    [Test]
    public void Two_files_of_one_name_are_called_by_their_folders()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch.PathOf("old"));
        Directory.CreateDirectory(scratch.PathOf("new"));
        string[] files =
        [
            .. new[] { "new", "old" }.Select(folder => scratch.Write($"{folder}/api.aut", "des (0,1,1)\n(0,a,0)\n")),
        ];
        Run.Of(["compare", .. files, "--certificate", scratch.PathOf("c.json")]);
        Assert.That(
            TextOf(AuditReport.OfFolder(scratch.Folder).ToHtml()),
            Does.Contain("new/api.aut and old/api.aut behave alike")
        );
    }

    [Test]
    public void A_comparison_lists_the_costs_that_it_does_not_see()
    {
        Assert.That(
            TextAfter(Paying(100), Is.BisimilarTo(Paying(1))),
            Does.Contain("Hidden these costs or rewards are not compared: \"eur\"")
        );
        Assert.That(
            TextAfter(Paying(1), Is.BisimilarTo(Paying(1), observer: new() { Rewards = ["eur"] })),
            Does.Not.Contain("not compared")
        );

        static object Paying(int amount) =>
            Explore.Code(world =>
            {
                world.Spend("eur", amount);
                return world.Chance(0.5);
            });
    }

    [Test]
    public void A_long_predicate_is_shown_whole()
    {
        var lift = Explore.TransitionSystem(0, passengers => [("enter", (passengers + 1) % 5)]);
        ProofConstraint never = Does.Never(
            (int numberOfPassengersInTheCabin) =>
                numberOfPassengersInTheCabin > 100
                || numberOfPassengersInTheCabin < -100
                || numberOfPassengersInTheCabin * numberOfPassengersInTheCabin == 81
                || numberOfPassengersInTheCabin == 4
        );
        Assert.That(TextAfter(lift, never), Does.Contain("== 81 || numberOfPassengersInTheCabin == 4. Found"));
    }

    [Test]
    public void A_violated_requirement_of_code_has_its_calls()
    {
        var account = Explore.Code(world => world.Chance(0.1) && world.Chance(0.2) ? "overdrawn" : "fine");
        Assert.That(
            TextAfter(account, Does.Return("overdrawn").WithProbabilityAtMost(0.01)),
            Does.Match(@"author's words MisreadingTests.cs:\d+: .*0\.1.* gives true MisreadingTests.cs:\d+: .*0\.2.* gives true")
        );
        Assert.That(TextAfter(account, Does.Return("overdrawn").WithProbabilityAtMost(0.1)), Does.Not.Contain("gives"));
    }

    [Test]
    public void A_denied_range_requires_neither_of_its_bounds_to_be_false()
    {
        var coin = Explore.Code(world => world.Chance(0.5));
        string text = TextAfter(coin, Does.Return(true).WithProbability(0.5), (subject, range) => Assert.That(subject, !range));
        Assert.That(text, Does.Contain("Required to be false, or else the other bound of its range: the probability"));
        Assert.That(text, Does.Contain("so is the other bound").And.Not.Match("(Red|Green) boxes"));
    }

    [Test]
    public void An_assumption_that_is_not_met_is_no_violated_requirement()
    {
        var door = Explore.TransitionSystem<int>([0], state => state == 0 ? [("shut", 1)] : []);
        Assert.That(
            TextAfter(door, Is.DeadlockFree(), (subject, free) => Assume.That(subject, free)),
            Does.StartWith("Audit report Undecided")
        );
        Assert.That(
            TextAfter(door, Is.DeadlockFree(), (subject, free) => Warn.Unless(subject, free)),
            Does.StartWith("Audit report Undecided")
        );
    }

    [Test]
    public void A_game_says_where_each_side_chooses() =>
        Assert.That(
            TextOf(new Report(CertificateText.Parse(Edits.Apply("game", "version=1"))).ToHtml()),
            Does.Match("Players Whoever chooses in .* is assumed to raise the number").And.Contain("assumed to lower the number")
        );

    [Test]
    public void The_arguments_of_a_fixture_are_in_the_title() =>
        Assert.That(
            new Asker("HoldsFew(1)", "Shop.QueueTests(2.5).HoldsFew(1)", Wants: true).Title,
            Is.EqualTo("Holds few (1), in QueueTests(2.5)")
        );

    private static string TextOfCheck(string property, string constants)
    {
        using var scratch = new Scratch();
        string certificate = scratch.PathOf("c.json");
        Run.Of(
            "check",
            scratch.Write("pump.prism", Pump),
            "--const",
            constants,
            "--property",
            property,
            "--certificate",
            certificate
        );
        return TextOf(new AuditReport([certificate]).ToHtml());
    }

    /// <summary>Makes the assertion, whose failure does not fail the calling test, and gives the words of its page.</summary>
    private static string TextAfter(object subject, ProofConstraint constraint, Action<object, Constraint> assert = null)
    {
        using var scratch = new Scratch();
        using (new TestExecutionContext.IsolatedContext())
        {
            try
            {
                (assert ?? ((actual, expected) => Assert.That(actual, expected)))(
                    subject,
                    constraint.WithCertificate(scratch.Folder)
                );
            }
            catch (ResultStateException)
            {
                // The page is to tell.
            }
        }

        Array.ForEach(Directory.GetFiles(scratch.Folder), file => Schemas.AssertFits("certificate", File.ReadAllText(file)));
        return TextOf(AuditReport.OfFolder(scratch.Folder).ToHtml());
    }
}
