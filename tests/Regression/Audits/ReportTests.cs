using System.Text.RegularExpressions;
using UpsideDown.Regression.Certificates;

namespace UpsideDown.Regression.Audits;

[Parallelizable(ParallelScope.All)]
public class ReportTests
{
    [Needs(Prerequisite.Chromium)]
    [TestCase("Holds", "game", "")]
    [TestCase("Holds", "branching", "")]
    [TestCase("Violated", "not-weak", "")]
    [TestCase("Violated", "not-probabilistic", "")]
    [TestCase("Answered", "distance", "")]
    [TestCase("Answered", "least-fixpoint", "")]
    [TestCase("Violated", "v2/fair-loop", "")]
    [TestCase("Answered", "v2/total-reward", "")]
    [TestCase("Violated", "v2/refusal", "")]
    [TestCase("Holds", "game", "evidence.order=[]")]
    [TestCase(
        "Holds",
        "game",
        "models.0.stateNames.0='</text></svg><script>document.title=1</script><img src=x>\\u001b[2J\\u0022'"
    )]
    public void Chromium_shows_the_verdict_first_and_runs_and_fetches_nothing(string verdict, string name, string edits)
    {
        using var scratch = new Scratch();
        var run = Run.Of("report", scratch.Write("c.json", Edits.Apply(name, edits)), "--output", scratch.PathOf("r.html"));
        string page = Chromium.DomOf(scratch.PathOf("r.html"));
        bool valid = !edits.Contains("order");
        Assert.That(run.Code, Is.EqualTo(valid ? 0 : 1));
        Assert.That(Regex.Match(page, "<h1[^>]*>(.*?)</h1>").Groups[1].Value, Does.StartWith(valid ? verdict : "Not proved"));
        Assert.That(page, Does.Contain("upsidedown verify").And.Not.Match(@"<script|<img|<link|\x1b"));
        Assert.That(Regex.Count(page, "<svg") > 0, Is.EqualTo(valid));
    }

    [Test]
    public void A_large_model_is_drawn_in_part_and_says_so()
    {
        using var scratch = new Scratch();
        string model = scratch.Write(
            "m.tra",
            "5001 5000\n" + string.Concat(Enumerable.Range(0, 5000).Select(s => $"{s} {s + 1} 1\n"))
        );
        scratch.Write("m.lab", "0=\"init\" 1=\"goal\"\n0: 0\n5000: 1\n");
        Run.Of("reach", model, "--target", "goal", "--certificate", scratch.PathOf("c.json"));
        Run.Of("report", scratch.PathOf("c.json"), "--output", scratch.PathOf("r.html"));
        Assert.That(
            File.ReadAllText(scratch.PathOf("r.html")),
            Does.Contain("of 5001 states. Left out")
                .And.Contain((string)Run.Of("info", model, "--json").Json["digest"])
                .And.Length.LessThan(100_000)
        );
    }

    [Test]
    public void A_copy_of_the_verifiers_folder_builds_and_runs_alone()
    {
        using var scratch = new Scratch();
        string source = Repository.PathOf("src", "Verifier");
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = scratch.PathOf(Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        Tool.Succeed("dotnet", ["build", "-p:OutputType=Exe", "-o", "out", "--disable-build-servers"], scratch.Folder);
        Assert.That(
            Tool.Succeed("dotnet", [scratch.PathOf("out/Verifier.dll"), StoredCertificateTests.PathOf("v1/game.json")]),
            Does.StartWith("Valid: ")
        );
    }
}
