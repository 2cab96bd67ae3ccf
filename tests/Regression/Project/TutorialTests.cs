using System.Text.RegularExpressions;

namespace UpsideDown.Regression.Project;

/// <summary>
/// Follows the tutorial in an empty folder. A block is saved as the file that the sentence before it names. One of shell commands
/// is run, and must print the lines of the text block after it, where "..." stands for anything.
/// </summary>
public class TutorialTests
{
    public const string Page = "docs/tutorial.md";

    [Test]
    [Platform(Exclude = "Win", Reason = "Its commands are for a POSIX shell.")]
    public void The_tutorial_leads_from_an_empty_folder_to_an_audit_page()
    {
        using var scratch = new Scratch();
        string folder = Directory.CreateDirectory(scratch.PathOf("empty")).FullName;
        Match[] blocks = Regex
            .Matches(
                File.ReadAllText(Repository.PathOf(Page)),
                @"(?:`(?<file>[\w.]+)`[^`\n]*:\n\n)?^```(?<language>\w+)\n(?<body>[\s\S]*?)^```",
                RegexOptions.Multiline
            )
            .ToArray();
        foreach ((int index, Match block) in blocks.Index())
        {
            Match shown = blocks.ElementAtOrDefault(index + 1);
            switch (block.Groups["language"].Value)
            {
                case "sh":
                    RunCommands(
                        block.Groups["body"].Value,
                        shown?.Groups["language"].Value == "text" ? shown.Groups["body"].Value : "",
                        folder
                    );
                    break;
                case "csharp" or "xml":
                    File.WriteAllText(Path.Combine(folder, block.Groups["file"].Value), block.Groups["body"].Value);
                    break;
            }
        }

        Assert.That(
            File.ReadAllText(Path.Combine(folder, "audit.html")),
            Does.Contain("All 3 requirements hold").And.Contain("<q>payment</q>")
        );
        FollowTheRecipeForCI(folder);
        Assert.That(
            File.ReadAllText(Repository.PathOf("artifacts", "obj", "Samples", "Samples.csproj.nuget.g.props")),
            Does.Not.Contain(scratch.Folder),
            "With the clone restored into a folder that is then deleted, dotnet test --no-build would find no tests."
        );
    }

    /// <summary>The recipe goes on where the tutorial ends.</summary>
    private static void FollowTheRecipeForCI(string folder)
    {
        string recipes = File.ReadAllText(Repository.PathOf("docs", "recipes.md"));
        string recipe = Regex
            .Match(recipes, "^## CI$.*?^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
            .Groups[1]
            .Value;
        RunCommands($"BUILD_NUMBER=7\n{recipe}", shown: "Of 3 certificate(s): 3 hold", folder);
        Assert.That(File.ReadAllText(Path.Combine(folder, "audit.html")), Does.Contain("<h1>Build 7</h1>"));
    }

    /// <summary>
    /// The clone is built already, and packing it must leave it restored as it was. The tutorial's own project gets a cache of
    /// its own, as the shared one may hold an older build of the packages.
    /// </summary>
    private static void RunCommands(string commands, string shown, string folder)
    {
        (string, string)[] ofClone = [("CLONE", Repository.Root), ("NoBuild", "true")];
        (string, string)[] ofProject = [("NUGET_PACKAGES", Path.Combine(folder, "..", "cache")), ("NuGetAudit", "false")];
        (string, string)[] environment =
        [
            .. commands.Contains("dotnet pack") ? ofClone : ofProject,
            ("DOTNET_CLI_UI_LANGUAGE", "en"),
            ("MSBUILDDISABLENODEREUSE", "1"),
            ("UseSharedCompilation", "false"),
        ];
        Run run = Tool.Run("sh", ["-ec", commands], folder, environment);
        Assert.That(run.Code != 0, Is.EqualTo(shown.Contains("Failed!")), $"{commands}\n{run}");
        foreach (string line in shown.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            Assert.That(run.Out + run.Error, Does.Match(string.Join(".*", line.Split("...").Select(Regex.Escape))), commands);
        }
    }
}
