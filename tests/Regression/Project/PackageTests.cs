using System.IO.Compression;
using System.Text.RegularExpressions;

namespace UpsideDown.Regression.Project;

/// <summary>Packs the build that is under test, and uses the packages in a folder outside the checkout.</summary>
public sealed class PackageTests : IDisposable
{
    private const string UsersTests = """
        using UpsideDown.Lattice;
        using UpsideDown.QuikGraphAdapters;
        using UpsideDown.Testing;

        public class BitLaws : ChainLaws<Bit>;

        public class Warned
        {
            private static readonly GraphModel Clock = Explore.TransitionSystem<int>([0], n => [("tick", n)]);
            private static readonly UpsideDown.Checker.Observer Misspelt = new() { Hidden = ["tock"] };

            [OneTimeSetUp]
            public void NameTheVersion() => Console.Error.WriteLine($"On NUnit {typeof(Assert).Assembly.GetName().Version}");

            [Test]
            public void ByConstraint() => Assert.That(Clock, Is.BisimilarTo(Clock, observer: Misspelt));

            [Test]
            public void ByPlainCall() => Prove.That(Clock, Expectation.BisimilarTo(Clock, observer: Misspelt));
        }
        """;

    private const string XunitTests = """
        using UpsideDown.QuikGraphAdapters;

        public class Retries
        {
            private static readonly CodeModel<string> Client = Explore.Code(async world =>
            {
                await Task.Yield();
                return world.Chance(0.1) && world.Chance(0.1) ? "gave up" : "ok";
            });

            [Fact]
            public void RarelyGiveUp() => Prove.Returns(Client, "gave up", atMost: 0.01);

            [Fact]
            public async Task AFailureCanBeReplayed()
            {
                await Task.Yield();
                var failure = Assert.Throws<ProofFailedException>(() => Prove.Returns(Client, "gave up", atMost: 0.001));
                Assert.Contains("Own.cs:8: Chance(0.1) gives true", failure.Message);
                Assert.Equal("gave up", Client.Replay(failure.Finding.ReplayToken!).Result);
            }

            [Fact]
            public void ADrawOfRandomHasItsLine()
            {
                var die = Explore.Code(world => world.Random.Next(6));
                var failure = Assert.Throws<ProofFailedException>(() => Prove.Returns(die, 5, atMost: 0.1));
                Assert.Contains("Own.cs:26: Random.Next(0, 6) gives 5", failure.Message);
            }
        }
        """;

    private const string FSharpProgram = """
        open UpsideDown.Lattice
        open UpsideDown.QuikGraphAdapters

        type Light = Red | Green
        type Outcome = { Colours: Light list; Note: string option }

        let other light = if light = Red then Green else Red
        let lights = Explore.TransitionSystem(Roots [ Red ], fun light -> [ struct ("switch", other light) ])
        let isGreen light = light = Green
        let half = Rational(1I, 2I)
        printfn "%b" (Prove.Eventually(lights, fun light -> light = Green).Holds)
        printfn "%b" (Prove.That(lights, Expectation.Reaches((fun light -> light = Green), atLeast = half)).Holds)
        printfn "%b" (Prove.That(lights, Expectation.ExpectedSteps(isGreen, atMost = Rational.One)).Holds)

        let code = Explore.Code(fun world -> { Colours = [ world.Uniform [ Red; Green ] ]; Note = None })
        printfn "%O" (code.ProbabilityOf(CodeEnding.Return { Colours = [ Green ]; Note = None }).Value)

        let graph = QuikGraph.AdjacencyGraph<int, QuikGraph.TaggedEdge<int, string>>()
        graph.AddVerticesAndEdge(QuikGraph.TaggedEdge(0, 0, "tick")) |> ignore
        printfn "%O" (graph.AsTransitionSystem(fun edge -> edge.Tag).Model.ChoicesOf(0).[0].Action)
        printfn "%O" (Explore.Code(fun world -> world.Any [ Red; Green ]).Model.ChoicesOf(0).[1].Action)

        let later = Explore.Code<bool>(fun world -> task { return world.Chance 0.25 })
        printfn "%O" (later.ProbabilityOf(CodeEnding.Return true).Value)
        """;

    private readonly Scratch scratch = new();

    /// <summary>The folder of the user's project in the current test.</summary>
    private string project;

    private string Feed => scratch.PathOf("feed");

    [OneTimeSetUp]
    public void Pack()
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name == "debug" ? "Debug" : "Release";
        Tool.Succeed(
            "dotnet",
            ["pack", "Checker.sln", "-c", configuration, "--no-build", "-o", Feed, "--disable-build-servers"],
            Repository.Root
        );
    }

    public void Dispose() => scratch.Dispose();

    [Test]
    public void Each_project_has_a_package_with_docs_symbols_and_a_readme()
    {
        foreach (string project in Directory.GetDirectories(Repository.PathOf("src")).Select(Path.GetFileName))
        {
            string path = Directory.GetFiles(Feed, $"UpsideDown.{project}.*.nupkg").Single();
            using var package = ZipFile.OpenRead(path);
            string[] names = [.. package.Entries.Select(entry => entry.Name)];
            bool hasReadme = names.Contains("README.md");
            bool hasDocs = project == "Cli" || names.Contains($"UpsideDown.{project}.xml");
            bool hasSymbols = File.Exists(Path.ChangeExtension(path, ".snupkg"));
            Assert.That(hasReadme && hasDocs && hasSymbols, project);
            var nuspec = package.Entries.Single(entry => entry.Name.EndsWith(".nuspec", StringComparison.Ordinal));
            string manifest = new StreamReader(nuspec.Open()).ReadToEnd();
            Assert.That(manifest, Does.Not.Match(@"<dependency id=""UpsideDown\.\w+"" version=""\d"));
            Assert.That(
                Regex.IsMatch(manifest, @"<dependency id=""(NUnit|FsCheck|Microsoft\.Z3|UpsideDown\.Smt|UpsideDown\.Testing)"),
                Is.EqualTo(project is "Testing" or "Smt"),
                project
            );
        }
    }

    [Test]
    public void The_stock_project_adds_the_package_and_runs_it_on_its_own_nunit_and_on_the_newest()
    {
        CreateStockProject("UpsideDown.Testing", "nunit");
        AddNUnitTests();
        AssertUsersTestsPass(nunit: "4.");

        string versions = File.ReadAllText(Repository.PathOf("Directory.Packages.props"));
        string newest = Regex.Match(versions, "Include=\"NUnit\" Version=\"(.*)\"").Groups[1].Value;
        InUsersProject("add", "package", "NUnit", "--version", newest, "--no-restore");
        AssertUsersTestsPass(nunit: "5.");
    }

    [Test]
    public void The_stock_xunit_project_explores_code_without_nunit()
    {
        CreateStockProject("UpsideDown.QuikGraphAdapters", "xunit");
        scratch.Write($"{project}/Own.cs", XunitTests);
        string output = InUsersProject("test", "--disable-build-servers");
        Assert.That(output, Does.Match(@"Failed:\s+0, Passed:\s+4,").And.Not.Match(@"warning (CS|NU)\w+:"));
    }

    [Test]
    public void A_program_in_fsharp_gives_its_own_lambdas_and_values()
    {
        CreateStockProject("UpsideDown.QuikGraphAdapters", "console", "--language", "F#");
        scratch.Write($"{project}/Program.fs", FSharpProgram);
        Assert.That(
            InUsersProject("run", "--disable-build-servers").ReplaceLineEndings(" "),
            Is.EqualTo("true true true 1/2 tick Green 1/4 ")
        );
    }

    [Test]
    public void The_tool_has_each_library_of_Z3_once_and_where_its_system_looks_for_it()
    {
        using var package = ZipFile.OpenRead(Directory.GetFiles(Feed, "UpsideDown.Cli.*.nupkg").Single());
        IEnumerable<string> libraries = package
            .Entries.Where(entry => entry.Name.StartsWith("libz3", StringComparison.Ordinal))
            .Select(entry => entry.FullName.Split("/any/")[1]);
        Assert.That(
            libraries,
            Is.EquivalentTo(new[] { "runtimes/win-x64/native/libz3.dll", "runtimes/osx-x64/native/libz3.dylib" })
        );
    }

    [Test]
    public void The_installed_tool_runs_the_main_job()
    {
        Tool.Succeed("dotnet", ["tool", "install", "UpsideDown.Cli", "--tool-path", "tool", "--source", Feed], scratch.Folder);
        Assert.That(
            Tool.Succeed(
                scratch.PathOf("tool/upsidedown"),
                ["reach", Repository.Sample("retry.tra"), "--target", "failed", "--max", "--exact"]
            ),
            Does.StartWith("Value: 1/1000")
        );
    }

    private void CreateStockProject(string package, params string[] template)
    {
        project = $"with-{template[0]}";
        scratch.Write(
            "nuget.config",
            $"""<configuration><packageSources><add key="own" value="{Feed}" /></packageSources></configuration>"""
        );
        Directory.CreateDirectory(scratch.PathOf(project));
        InUsersProject(["new", .. template, "--no-restore", "--no-update-check"]);
        InUsersProject(
            "add",
            "package",
            package,
            "--version",
            typeof(Checker.Model).Assembly.GetName().Version.ToString(3),
            "--no-restore"
        );
    }

    private void AddNUnitTests()
    {
        File.Copy(Repository.PathOf("samples", "RejectionSampling.cs"), scratch.PathOf($"{project}/Dice.cs"));
        scratch.Write(
            $"{project}/Readme.cs",
            Regex.Match(File.ReadAllText(Repository.PathOf("README.md")), "using NUnit[^`]*").Value
        );
        scratch.Write($"{project}/Own.cs", UsersTests);
        File.Copy(Repository.PathOf("samples", "CustomFixpoint.cs"), scratch.PathOf($"{project}/Functions.cs"));
        File.Copy(
            Repository.PathOf("tests", "Regression", "Plugin", "EveryConstraintTests.cs"),
            scratch.PathOf($"{project}/Every.cs")
        );
    }

    private void AssertUsersTestsPass(string nunit)
    {
        string output = InUsersProject("test", "--disable-build-servers");
        Assert.That(output, Does.Contain($"On NUnit {nunit}").And.Match(@"Failed:\s+0, Passed:\s+\d\d, Skipped:\s+0,"));
        Assert.That(output, Does.Match("UpsideDown warning in Warned.ByConstraint: .*\"tock\""));
        Assert.That(output, Does.Match("UpsideDown warning in Warned.ByPlainCall: .*\"tock\""));
        Assert.That(output, Does.Not.Match(@"warning (CS|NU)\w+:"));

        string parameter = "TestRunParameters.Parameter(name=\"UpsideDown.Warnings\", value=\"error\")";
        string[] strictly = ["test", "--no-build", "--filter", "ByConstraint", "--", parameter];
        Assert.That(Tool.Run("dotnet", strictly, scratch.PathOf(project)).Out, Does.Contain("Warnings are set to be errors"));
    }

    /// <summary>The packages go to a cache of their own, as the shared one may hold an older build of this version.</summary>
    private string InUsersProject(params string[] arguments)
    {
        (string, string)[] environment =
        [
            ("NUGET_PACKAGES", scratch.PathOf("cache")),
            ("NuGetAudit", "false"),
            ("DOTNET_CLI_UI_LANGUAGE", "en"),
            ("UPSIDEDOWN_CASES", "20"),
        ];
        Run run = Tool.Run("dotnet", arguments, scratch.PathOf(project), environment);
        Assert.That(run.Code, Is.Zero, run.ToString());
        return run.Out + run.Error;
    }
}
