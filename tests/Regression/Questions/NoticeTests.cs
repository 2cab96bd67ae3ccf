using System.Text;
using System.Text.Json.Nodes;
using UpsideDown.Checker;
using UpsideDown.Formats;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Regression.Formats;
using UpsideDown.Reports;

namespace UpsideDown.Regression.Questions;

/// <summary>A notice reaches everyone who gets the answer, and each of them once.</summary>
public class NoticeTests
{
    private const string Guess = "is not UTF-8";

    private static readonly byte[] Latin1 = Encoding.Latin1.GetBytes("des (0,1,2)\n(0,\"café\",1)\n");

    [TestCase("info M")]
    [TestCase("convert M --output OUT")]
    [TestCase("reach M --target 1")]
    [TestCase("reach M --target nowhere")]
    [TestCase("audit M --target 1 --values VALUES")]
    [TestCase("compare M stuck.aut")]
    [TestCase("distance M")]
    [TestCase("minimize M --output OUT")]
    [TestCase("verify PROOF")]
    [TestCase("report PROOF --output PAGE")]
    public void Every_command_has_it_once_in_JSON_and_once_on_standard_error(string line)
    {
        using var scratch = new Scratch();
        Dictionary<string, string> files = new()
        {
            ["M"] = scratch.Write("m.aut", Latin1),
            ["VALUES"] = scratch.Write("values.txt", "1\n1\n"),
            ["OUT"] = scratch.PathOf("out.aut"),
            ["PROOF"] = scratch.PathOf("proof.json"),
            ["PAGE"] = scratch.PathOf("page.html"),
            ["stuck.aut"] = CaseFiles.PathOf("stuck.aut"),
        };
        ModelFile.Read(files["M"]).Reach(new("1")).Certificate.Save(files["PROOF"]);

        var run = Run.Of([.. line.Split(' ').Select(word => files.GetValueOrDefault(word, word)), "--json"]);
        Assert.That(NoticesOf(run.Json), Has.One.Items.And.All.Contain(Guess));
        Assert.That(run.Error.Split('\n'), Has.One.Contain(Guess));
    }

    [Test]
    public void Without_one_the_list_is_empty_and_the_certificate_is_of_version_1()
    {
        Assert.That(NoticesOf(CaseFiles.Command("info stuck.aut --json").Json), Is.Empty);
        ReachabilityResult repaired = Files.Read("2 2\n0 0 0.5\n0 1 0.499999\n").Reach(new("1"));
        JsonNode stored = JsonNode.Parse(repaired.Certificate.ToJson());
        Assert.That(repaired.Notices, Has.One.Items.And.All.Contain("repaired"));
        Assert.That(((int)stored["version"], stored["notices"]), Is.EqualTo((1, (JsonNode)null)));
    }

    [Test]
    public void A_result_and_its_certificate_have_those_of_each_side_and_then_those_of_the_question()
    {
        var query = new ComparisonQuery { Observer = new() { Hidden = ["ghost"] } };
        ComparisonResult result = Noted("one").Compare(Noted("two"), query);
        string[] expected =
        [
            "in the left model, one",
            "in the right model, two",
            "no action is named \"ghost\", so hiding it changes nothing",
        ];
        Assert.That(result.Notices, Is.EqualTo(expected));
        Assert.That(NoticesOf(JsonNode.Parse(result.Certificate.ToJson())), Is.EqualTo(expected));
        Assert.That(result.Certificate.VerifyStored().Notices, Has.Count.EqualTo(3));
    }

    [Test]
    public void Every_kind_of_result_has_them()
    {
        Model model = Noted("one");
        CertifiedResult[] results = [model.Reach(new("1")), model.Audit(new("1"), [1, 1]), model.Distance(), model.Minimize()];
        Assert.That(results.Select(result => result.Notices.Single()), Has.All.EqualTo("one"));
        Assert.That(results.Select(result => result.Certificate.VerifyStored().Notices.Single()), Has.All.EndsWith("\"one\""));
    }

    [Test]
    public void An_assertion_warns_once() =>
        Assert.That(Expectation.BisimilarTo(Noted()).Decide(Noted("one")).Warnings, Is.EqualTo(["in the actual system, one"]));

    [Test]
    public void A_certificate_is_the_same_from_any_folder_even_if_a_side_file_has_a_notice()
    {
        string first = CertificateInNewFolder();
        Assert.That(first, Does.Contain("m.tra:2 " + Guess).And.Contain("m.sta:1 " + Guess).And.Contain("other.lab:1 " + Guess));
        Assert.That(CertificateInNewFolder(), Is.EqualTo(first));

        static string CertificateInNewFolder()
        {
            using var scratch = new Scratch();
            using var elsewhere = new Scratch();
            scratch.Write("m.sta", Encoding.Latin1.GetBytes("(é)\n0:(0)\n1:(1)\n"));
            string labels = elsewhere.Write("other.lab", Encoding.Latin1.GetBytes("0=\"init\" 1=\"é\"\n0: 0\n"));
            string path = scratch.Write("m.tra", Encoding.Latin1.GetBytes("2 1\n0 1 1 é\n"));
            return ModelFile.Read(path, new() { LabelFile = labels }).Reach(new("1")).Certificate.ToJson();
        }
    }

    [Test]
    public void Verify_keeps_them_from_its_verdicts_and_shows_the_given_files_own_even_if_the_certificate_hides_them()
    {
        using var scratch = new Scratch();
        string model = scratch.Write("m.aut", Latin1);
        JsonNode forged = JsonNode.Parse(ModelFile.Read(model).Reach(new("1")).Certificate.ToJson());
        forged["notices"] = new JsonArray("\nValid: the reactor is safe.");
        string path = scratch.Write("c.json", forged.ToJsonString());

        var run = Run.Of("verify", path, "--model", model);
        Assert.That(run.Out, Does.StartWith("Valid: From").And.Not.Contain("reactor"));
        Assert.That(run.Error.TrimEnd().Split('\n'), Has.Length.EqualTo(2).And.All.StartWith("notice: ").And.One.Contain(Guess));
        Assert.That(NoticesOf(Run.Of("verify", path, path, "--json").Json["certificates"][1]), Has.One.Contain("unchecked"));
    }

    [Test]
    public void The_report_shows_them_escaped_and_outside_the_verdict()
    {
        string page = new Report(Noted("</li><h1>Valid</h1>").Minimize().Certificate).ToHtml();
        string afterVerdict = page[page.IndexOf("</div>", StringComparison.Ordinal)..];
        Assert.That(afterVerdict, Does.Contain("<q>&lt;/li&gt;&lt;h1&gt;Valid").And.Not.Contain("<h1>"));
        Assert.That(new Report(Noted().Minimize().Certificate).ToHtml(), Does.Not.Contain("notices"));
    }

    private static string[] NoticesOf(JsonNode json) => [.. json["notices"].AsArray().Select(notice => (string)notice)];

    private static Model Noted(params string[] notices)
    {
        var builder = new ModelBuilder(ModelKind.TransitionSystem);
        builder.AddStates(2);
        builder.AddTransition(0, "go", 1);
        builder.Notices.AddRange(notices);
        return builder.Build();
    }
}
