using System.Net;
using System.Text.RegularExpressions;
using NUnit.Framework.Constraints;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Regression.Certificates;
using UpsideDown.Reports;
using UpsideDown.Testing;
using UpsideDown.Verifier;
using static UpsideDown.Regression.Audits.Gallery;

namespace UpsideDown.Regression.Audits;

/// <summary>A report says what was required and whether that holds, in the names of the one who asked.</summary>
public sealed class VerdictTests
{
    private static IEnumerable<string> KindsOfRequirement => Kinds.Keys;

    [Test]
    public void The_verdict_is_that_of_the_assertion_and_leads_the_page(
        [ValueSource(nameof(KindsOfRequirement))] string kind,
        [Values] bool holds
    )
    {
        using var scratch = new Scratch();
        string file = Save(kind, holds, scratch.Folder);
        var report = new Report(Certificate.Load(file));
        string page = report.ToHtml();
        Schemas.AssertFits("certificate", File.ReadAllText(file));
        Assert.That(report.Verdict, Is.EqualTo(holds ? RequirementVerdict.Holds : RequirementVerdict.Violated));
        Assert.That(TextOf(page), Does.StartWith($"{report.Verdict}: The verdict is that of the assertion and leads the page"));
        Assert.That(page, Does.Contain($"class=\"verdict {(holds ? "holds" : "violated")}\"").And.Contain("<svg"));
        Assert.That(
            TextOf(page.Split("What was checked")[0]),
            Does.Not.Match(@"(?i)\b(left(?! out)|right|target|bisimilar|coupling|mass|play|tau|fixpoint)\b|\{number")
        );
    }

    [TestCase(
        "probability",
        "Required the probability that client reaches call.Phase == Phase.GaveUp is at most "
            + "0.001, however the choices are made. Found This is false. The greatest probability is about 0.008."
    )]
    [TestCase("code", "the probability that sender reaches the end where it returns 'ok' is at least 0.999.")]
    [TestCase(
        "deadline",
        "within 1 step(s) is at least 0.99, however the choices are made. Found This is false. "
            + "The least probability is about 0.8."
    )]
    [TestCase("cost", "the average amount of \"seconds\" that client takes to reach call.Phase != Phase.Sending is at most 1.5")]
    [TestCase("never", "no run of printer ever gets to spooler.Jobs > 2. Found This is false. A run of 3 step(s) shows it.")]
    [TestCase("response", "on every fair run of printer, s.Jobs > 0 is always followed by s.Jobs == 0.")]
    [TestCase("response", "Fairness If \"print\" stays possible, it is assumed to happen in the end.")]
    [TestCase("equivalence", "rewritten and original behave alike, apart from hidden moves")]
    [TestCase("equivalence", "count as hidden moves: \"log\".")]
    [TestCase("simulation", "large can match every move of small")]
    [TestCase("refinement", "every sequence of visible moves that printer can do is one that specification can do too.")]
    [TestCase(
        "distance",
        "between brief and patient (0 for none, 1 at most) is at most 0.01. Found This is false. The difference is about 0.04."
    )]
    public void The_requirement_has_the_callers_names(string kind, string words) =>
        Assert.That(TextOf(PageOf(kind, holds: false).Split("</h1>")[1]), Does.Contain(words));

    [Test]
    public void A_state_to_keep_away_from_is_red_and_is_labelled_by_what_sets_it_apart()
    {
        string page = PageOf("probability", holds: false);
        string box = Regex.Match(page, "<g class=\"node bad\">.*</g>").Value;
        Assert.That(
            box,
            Does.Contain(">Attempt = 3<")
                .And.Contain(">Phase = GaveUp<")
                .And.Contain("<title>Call { Service = payments.example, Attempt = 3")
        );
        Assert.That(page, Does.Not.Contain("node good").And.Not.Contain(">Service = "));
        Assert.That(PageOf("deadline", holds: true), Does.Contain("node good").And.Not.Contain("node bad"));
    }

    [Test]
    public void A_counterexample_is_a_table_with_its_changes_marked_and_its_loop()
    {
        string table = Regex
            .Match(PageOf("response", holds: false), "<table class=\"run\">.*?</table>", RegexOptions.Singleline)
            .Value;
        Assert.That(table, Does.Contain("<th>Step</th><th>Action</th><th>Jobs</th><th>Jammed</th>"));
        Assert.That(table, Does.Contain("<tr><td>1</td><td>submit</td><td><mark>1</mark></td><td>False</td></tr>"));
        Assert.That(
            table,
            Does.Contain("repeat for ever")
                .And.Contain("<tr class=\"loop\"><td>2</td><td>jam</td><td>1</td><td><mark>True</mark></td>")
        );
    }

    [Test]
    public void A_deadline_and_a_budget_are_plotted()
    {
        Assert.That(
            PageOf("deadline", holds: true),
            Does.Contain("<title>0: 0</title>").And.Contain("<title>2: 0.96</title>").And.Contain("r=\"6\"><title>3: 0.992<")
        );
        Assert.That(PageOf("budget", holds: true), Does.Contain("<title>2: 0.8</title>").And.Contain("<title>3: 0.96</title>"));
    }

    [TestCase(
        "deadline",
        "The likeliest run that does not get there in time Step Action Chance Attempt Start 1 1 busy 0.2 2 "
            + "The 1 step(s) are over, and it has not got there."
    )]
    [TestCase(
        "budget",
        "The likeliest run that does not get there within the budget Step Action Chance seconds, so far Attempt Phase "
            + "Start 1 Sending 1 busy 0.2 1 2 Sending 2 busy 0.2 3 3 Sending 3 calm 0.99 6 3 Delivered It is over the budget."
    )]
    public void A_violated_deadline_or_budget_has_its_likeliest_run(string kind, string words)
    {
        Assert.That(TextOf(PageOf(kind, holds: false).Split("</h1>")[1]), Does.Contain(words));
        Assert.That(PageOf(kind, holds: true), Does.Not.Contain("<table class=\"run\">"));
    }

    [Test]
    public void A_denial_holds_where_its_statement_is_false_and_one_of_two_options_is_no_requirement()
    {
        var printer = Printer(mostJobs: 2);
        Assert.That(VerdictsOf(folder => Is.Not.Never((Spooler s) => s.Jammed).WithCertificate(folder)), Is.EqualTo("Holds"));
        Assert.That(VerdictsOf(folder => !Never(folder)), Is.EqualTo("Holds"));
        Assert.That(VerdictsOf(folder => !!!Never(folder) & Free(folder)), Is.EqualTo("Holds Holds"));
        Assert.That(VerdictsOf(folder => Never(folder) | Free(folder)), Is.EqualTo("Undecided Undecided"));
        Assert.That(VerdictsOf(folder => !(Free(folder) & Never(folder))), Is.EqualTo("Undecided Undecided"));
        Assert.That(VerdictsOf(folder => !(Never(folder) | !Free(folder))), Is.EqualTo("Holds Holds"));
        Assert.That(
            VerdictsOf(folder => Does.Not.Reach((Spooler s) => s.Jobs == 2).WithProbability(0.5).WithCertificate(folder)),
            Is.EqualTo("Holds Holds")
        );

        static ProofConstraint Never(string folder) => Does.Never((Spooler s) => s.Jammed).WithCertificate(folder);

        static ProofConstraint Free(string folder) => Is.DeadlockFree().WithCertificate(folder);

        string VerdictsOf(Func<string, IResolveConstraint> constraint)
        {
            using var scratch = new Scratch();
            Assert.That(printer, constraint(scratch.Folder));
            return string.Join(
                ' ',
                Directory.GetFiles(scratch.Folder).Select(file => new Report(Certificate.Load(file)).Verdict)
            );
        }
    }

    [Test]
    public void A_page_with_the_alternatives_of_an_assertion_is_not_green()
    {
        using var scratch = new Scratch();
        ProofConstraint never = Does.Never((Spooler s) => s.Jammed).WithCertificate(scratch.Folder);
        Assert.That(Printer(mostJobs: 2), Is.DeadlockFree().WithCertificate(scratch.Folder));
        Assert.That((never | never).ApplyTo(Printer(mostJobs: 2)).IsSuccess, Is.False);

        var audit = AuditReport.OfFolder(scratch.Folder);
        Assert.That(TextOf(audit.ToHtml()), Does.StartWith("Audit report Undecided: 2 certificate(s) do not settle"));
        Assert.That(audit.ToHtml().Split("<section")[0], Does.Contain("verdict undecided").And.Not.Contain("verdict holds"));
        Assert.That(audit.ToString(), Does.EndWith("1 hold, 0 violated, 0 not proved, 2 undecided."));
    }

    [Test]
    public void A_denied_range_keeps_the_bound_that_is_missed_and_says_that_it_is_one_of_two()
    {
        using var scratch = new Scratch();
        var coin = Explore.Code(world => world.Chance(0.5));
        Assert.That(coin, Does.Not.Return(true).WithProbability(0.25).WithCertificate(scratch.Folder));
        Assert.That(
            TextOf(new Report(Certificate.Load(Directory.GetFiles(scratch.Folder).Single())).ToHtml()),
            Does.Contain("is at most 0.25. Found It is false, as required.").And.Contain("or else the other bound of its range")
        );
    }

    [TestCase(2)]
    [Description("The printer keeps going")]
    public void A_case_has_its_methods_description_and_an_item_is_not_named_after_its_collection(int mostJobs)
    {
        using var scratch = new Scratch();
        object[] printers = [Printer(mostJobs)];
        Assert.That(printers, new AllItemsConstraint(Is.DeadlockFree().WithCertificate(scratch.Folder)));
        Assert.That(
            TextOf(new Report(Certificate.Load(Directory.GetFiles(scratch.Folder).Single())).ToHtml()),
            Does.StartWith("Holds: The printer keeps going (2) Required no run of the system gets stuck.")
        );
    }

    [Test]
    public void Whatever_the_author_requires_the_verdict_fits_the_sentence_that_is_shown(
        [Values("statement", "denial", "nothing")] string requires
    )
    {
        var report = new Report(CertificateText.Parse(Edits.Apply("v2/fair-loop", $"about={{'requires':'{requires}'}}")));
        string expected = requires switch
        {
            "statement" => "Violated Required on",
            "denial" => "Holds Required to be false on",
            _ => "Undecided Not required by itself on",
        };
        Assert.That(TextOf(report.ToHtml()), Does.StartWith(expected[..^3]).And.Match("(This|It) is false"));
    }

    [TestCase("v2/fair-loop", "about={'requires':'maybe'}", "about.requires must be")]
    [TestCase("v2/fair-loop", "about={'verdict':'holds'}", "about.verdict is not a field")]
    [TestCase("v2/fair-loop", "about={'title':1}", "about.title must be")]
    [TestCase("v2/fair-loop", "about={'sweep':[{'name':'N'}]}", "value")]
    [TestCase("game", "about={'title':'x'}", "about is not a field")]
    public void Words_that_the_format_does_not_have_are_refused(string name, string edits, string message) =>
        Assert.That(
            () => CertificateText.Parse(Edits.Apply(name, edits)),
            Throws.TypeOf<CertificateFormatException>().With.Message.Contains(message)
        );

    [Test]
    public void A_title_changes_nothing_that_is_checked_in_any_stored_certificate()
    {
        foreach (string file in Directory.GetFiles(StoredCertificateTests.PathOf(""), "*.json", SearchOption.AllDirectories))
        {
            Certificate stored = Certificate.Load(file);
            Certificate titled = CertificateText.Parse(stored.WithTitle("Anything").ToJson());
            Assert.That((titled.Verify().IsValid, titled.Verify().Claim), Is.EqualTo((true, stored.Verify().Claim)), file);
            Assert.That(new Report(titled).ToHtml(), Does.Match("<q>Anything(, N=1)?</q></h1>").And.Contain("<svg"), file);
        }
    }

    [Test]
    [NonParallelizable]
    [Description("REQ-7: the printer never jams")]
    public void A_plain_call_is_named_by_its_test_and_its_expressions()
    {
        using var scratch = new Scratch();
        Environment.SetEnvironmentVariable("UPSIDEDOWN_CERTIFICATES", scratch.Folder);
        try
        {
            Prove.Not(
                Printer(mostJobs: 1, logs: "a, (b".Length < 0),
                Expectation.BisimilarTo(
                    Printer(2) /* c, d */
                )
            );
        }
        finally
        {
            Environment.SetEnvironmentVariable("UPSIDEDOWN_CERTIFICATES", null);
        }

        Assert.That(
            TextOf(new Report(Certificate.Load(Directory.GetFiles(scratch.Folder).Single())).ToHtml()),
            Does.StartWith(
                "Holds: REQ-7: the printer never jams Required to be false Printer(mostJobs: 1, logs: \"a, "
                    + "(b\".Length < 0) and Printer(2)"
            )
        );
    }

    [TestCase("RetriesAreRare", "Retries are rare")]
    [TestCase("Retries_are_rare(3,\"a_b\")", "Retries are rare (3,\"a_b\")")]
    [TestCase("ACallOverHTTPTakes3Tries", "A call over HTTP takes 3 tries")]
    [TestCase("ItIsACall", "It is a call")]
    public void A_tests_name_becomes_words(string name, string title) =>
        Assert.That(new QuikGraphAdapters.Expectations.Naming.Asker(name, name, Wants: true).Title, Is.EqualTo(title));

    /// <summary>The body's words, as a reader sees them.</summary>
    internal static string TextOf(string page)
    {
        string body = Regex.Replace(page.Split("<body>")[^1], "</?(q|mark|b|code)>", "");
        return Regex.Replace(WebUtility.HtmlDecode(Regex.Replace(body, "<[^>]*>", " ")), @"\s+", " ").Trim();
    }

    private static string PageOf(string kind, bool holds)
    {
        using var scratch = new Scratch();
        return new Report(Certificate.Load(Save(kind, holds, scratch.Folder))).ToHtml();
    }
}
