using System.Text.RegularExpressions;
using UpsideDown.Regression.Certificates;
using UpsideDown.Reports;
using UpsideDown.Verifier;

namespace UpsideDown.Regression.Audits;

/// <summary>One page for a folder of certificates.</summary>
public sealed class AuditPageTests : IDisposable
{
    private const string Hostile = "</q></td></h2><script>document.title=1</script><img src=x>\u202e";

    private readonly Scratch scratch = new();

    private string Folder => scratch.PathOf("run");

    /// <summary>200 files: each kind both ways, two sweeps, a hostile title, a forgery and a file that is cut off.</summary>
    [OneTimeSetUp]
    public void MakeARun()
    {
        foreach (string kind in Gallery.Kinds.Keys)
        {
            Gallery.Save(kind, holds: true, Folder);
            Gallery.Save(kind, holds: false, Folder);
        }

        Sweep("P<=0.0001 [ F \"lost\" ]", "N=1:11", "Messages are rarely lost");
        string coin = scratch.Write(
            "coin.prism",
            "dtmc const int N; const double p; module m x : [0..N]; [] x<N -> p : (x'=x+1) + 1-p : true; endmodule"
        );
        Run.Of(
            "check",
            coin,
            "--property",
            "P=? [ F<=30 x=N ]",
            "--const",
            "N=1:40,p=0.2:0.2:0.8",
            "--certificate",
            $"{Folder}/coin.json"
        );
        string words = System.Text.Json.JsonSerializer.Serialize(Hostile).Replace('"', '\'');
        scratch.Write(
            "run/hostile.json",
            Edits.Apply(
                "v2/fair-loop",
                $"about={{'title':{words},'source':{words},'systems':[{words}],'conditions':[{words},{words}]}}"
            )
        );
        scratch.Write("run/forged.json", Edits.Apply("game", "evidence.order=[]"));
        scratch.Write("run/cut.json", "{\"format\": \"upsidedown-cert");
        scratch.Write("run/notes.txt", "No certificate.");
    }

    public void Dispose() => scratch.Dispose();

    [Test]
    public void The_page_opens_with_the_counts_and_has_the_violated_first()
    {
        Run run = Run.Of("report", Folder, "--output", scratch.PathOf("audit.html"), "--title", "Release <4>", "--json");
        string page = File.ReadAllText(scratch.PathOf("audit.html"));
        string[] verdicts = [.. Regex.Matches(page, "<span class=\"badge (\\w+)\">").Select(badge => badge.Groups[1].Value)];
        Assert.That(run.Code, Is.EqualTo(2));
        Assert.That(
            new[] { "violated", "notProved", "hold", "answered" }.Select(field => (int)run.Json[field]),
            Is.EqualTo(new[] { 17, 2, 21, 160 })
        );
        Assert.That(
            VerdictTests.TextOf(page),
            Does.StartWith(
                "Release <4> 17 of 40 requirement(s) violated 17 violated "
                    + "2 with an invalid or unreadable proof 21 hold 160 answered"
            )
        );
        Assert.That(verdicts.Distinct(), Is.EqualTo(new[] { "violated", "notproved", "holds", "answered" }));
        Assert.That(Regex.Count(page, "<section id="), Is.EqualTo(200).And.EqualTo(verdicts.Length));
        Assert.That(page, Does.Not.Contain(scratch.Folder).And.Not.Match("<script|<img|\u202e|(src|href)=\"[^#]"));
        Assert.That(page, Is.EqualTo(AuditReport.OfFolder(Folder).ToHtml("Release <4>")));

        string opening = VerdictTests.TextOf(page.Split("<section")[0]);
        Assert.That(
            opening,
            Does.Contain("Fairness If \"print\"")
                .And.Contain("Hidden These actions")
                .And.Contain("Sweep: “Messages are rarely lost”")
        );
        Assert.That(opening, Does.Match("N=9, p=0.6 .* N=9, p=0.8 .* N=10, p=0.2 "));
        Assert.That(page, Does.Contain("<title>3: 0.001</title>").And.Contain(">p=0.8</text>"));
    }

    [Test]
    public void Verify_takes_a_folder_and_passes_over_no_damaged_file()
    {
        Run run = Run.Of("verify", Folder);
        Assert.That((run.Code, run.Out.Trim().Split('\n')[^1]), Is.EqualTo((2, "198 of 200 certificates are valid.")));
        Assert.That(
            Run.Of("verify", Path.Combine(Folder, "never-violated"), "--json").Json["certificates"].AsArray(),
            Has.Count.EqualTo(1)
        );

        string empty = Directory.CreateDirectory(scratch.PathOf("empty")).FullName;
        Run.Of("verify", empty).AssertBadInput("nothing to check");
        Run.Of("report", empty, "--output", scratch.PathOf("r.html")).AssertBadInput("nothing to check");
        Run.Of("report", Folder, "--output", scratch.PathOf("r.dot")).AssertBadInput("must end in .html");
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "A link needs a privilege there.")]
    public void A_linked_folder_is_read_once_however_many_links_lead_to_it()
    {
        string top = Directory.CreateDirectory(scratch.PathOf("links")).FullName;
        string elsewhere = Path.Combine(Folder, "never-violated");
        Directory.CreateSymbolicLink(Path.Combine(top, "nightly"), elsewhere);
        Directory.CreateSymbolicLink(Path.Combine(top, "latest"), "nightly/");
        Directory.CreateSymbolicLink(Path.Combine(top, "back"), "../links");
        Assert.That(AuditReport.OfFolder(top).ToString(), Does.StartWith("Of 1 certificate(s): 0 hold, 1 violated"));

        Directory.CreateSymbolicLink(Path.Combine(top, "weekly"), "../unmounted");
        Assert.That(AuditReport.OfFolder(top).ToString(), Does.EndWith("1 violated, 1 not proved."));
        Run run = Run.Of("verify", top);
        Assert.That((run.Code, (run.Out + run.Error).Contains("weekly")), Is.EqualTo((2, true)));
        Assert.That(Run.Of("report", top, "--output", scratch.PathOf("links.html")).Out, Does.Contain("1 not proved"));
    }

    [Test]
    public void The_title_of_a_page_has_the_point_of_its_sweep()
    {
        string page = new Report(Certificate.Load(Path.Combine(Folder, "link-2.json"))).ToHtml();
        Assert.That(page, Does.Contain("<title>Violated: Messages are rarely lost, N=2</title>"));
    }

    [Test]
    public void A_repair_is_listed_and_a_file_names_its_system()
    {
        string model = scratch.Write("third.tra", "3 2\n0 1 0.333333\n0 2 0.666666\n");
        string certificate = scratch.PathOf("third.json");
        Run.Of("reach", model, "--target", "#1", "--at-most", "0.3", "--certificate", certificate);
        string text = VerdictTests.TextOf(new AuditReport([certificate]).ToHtml());
        Assert.That(text, Does.Contain("Violated third.tra Required: the probability that third.tra reaches #1 is at most 0.3."));
        Assert.That(text, Does.Contain("Repair In third.tra, ").And.Contain("0.333333 became"));
        Run.Of("reach", model, "--target", "#1", "--title", "Thirds").AssertBadInput("--certificate");
    }

    [Test]
    public void An_option_that_changes_what_a_file_means_is_listed()
    {
        string certificate = scratch.PathOf("moved.json");
        string[] question = ["check", Repository.Sample("retry.tra"), "--property", "A [ G !\"failed\" ]"];
        Run.Of([.. question, "--initial", "3", "--certificate", certificate]);
        Assert.That(new AuditReport([certificate]).ToHtml(), Does.Contain("<q>the model was read with --initial 3</q>"));
    }

    [Test]
    public void Each_property_of_a_sweep_has_a_plot_of_its_own_and_none_mixes_two()
    {
        string folder = Directory.CreateDirectory(scratch.PathOf("sweeps")).FullName;
        string[] sweep = ["check", Repository.Sample("link.prism"), "--const", "N=2:4"];
        string[] chance = ["--property", "P=? [ F \"lost\" ]"];
        string[] cost = ["--property", "R=? [ F !trying ]"];
        Run.Of([.. sweep, .. chance, .. cost, "--certificate", $"{folder}/both.json"]);
        Run.Of([.. sweep, .. chance, "--certificate", $"{folder}/chance.json"]);
        Run.Of([.. sweep, .. cost, "--certificate", $"{folder}/cost.json"]);
        Assert.That(
            Regex.Matches(AuditReport.OfFolder(folder).ToHtml(), "<h2>Sweep: “(.)").Select(heading => heading.Groups[1].Value),
            Is.EquivalentTo(new[] { "P", "R", "l", "l" })
        );
    }

    [Test]
    [Needs(Prerequisite.Chromium)]
    public void Chromium_shows_the_authors_words_as_text_and_prints_the_page()
    {
        string page = scratch.Write(
            "few.html",
            new AuditReport([$"{Folder}/hostile.json", $"{Folder}/forged.json"]).ToHtml(Hostile)
        );
        Assert.That(
            Chromium.DomOf(page),
            Does.Not.Match("<script|<img").And.Contain("&lt;script&gt;document.title=1").And.Contain("\\u202e")
        );
        Chromium.Print(page, scratch.PathOf("few.pdf"));
        Assert.That(new FileInfo(scratch.PathOf("few.pdf")).Length, Is.GreaterThan(10_000));
    }

    /// <summary>For a person to look at, after a change to the pages.</summary>
    [Test]
    [Explicit]
    public void Photograph_every_kind_of_page()
    {
        string images = Directory.CreateDirectory(Repository.PathOf("artifacts", "pages")).FullName;
        foreach (string folder in Directory.GetDirectories(Folder))
        {
            Certificate certificate = Certificate.Load(Directory.GetFiles(folder).Single());
            Photograph(
                Path.GetFileName(folder),
                new Report(certificate.WithTitle(Path.GetFileName(folder))).ToHtml(),
                height: 1700
            );
        }

        Photograph("run", AuditReport.OfFolder(Folder).ToHtml(), height: 2400);

        void Photograph(string name, string html, int height)
        {
            string page = Path.Combine(images, $"{name}.html");
            File.WriteAllText(page, html);
            Chromium.Photograph(page, Path.ChangeExtension(page, ".png"), height);
            Assert.That(new FileInfo(Path.ChangeExtension(page, ".png")).Length, Is.Positive);
        }
    }

    private void Sweep(string property, string range, string title) =>
        Run.Of(
            "check",
            Repository.Sample("link.prism"),
            "--property",
            property,
            "--const",
            range,
            "--title",
            title,
            "--certificate",
            $"{Folder}/link.json"
        );
}
