using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace UpsideDown.Regression.Project;

/// <summary>
/// Runs the code in the README and the docs. A csharp block is a program or a class of tests, whose output is the text block
/// after it. A console block is commands with their output. A json block is a valid certificate, or a model. The tutorial has a
/// test of its own.
/// </summary>
[NonParallelizable]
public class ManualTests
{
    private const string ImplicitUsings =
        "global using System; global using System.IO; global using System.Linq; global using System.Collections.Generic;";

    private static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order()
            .Prepend("README.md");

    [TestCaseSource(nameof(Pages))]
    public void The_examples_of_a_page_do_what_it_shows_and_its_links_lead_somewhere(string page)
    {
        string text = File.ReadAllText(Repository.PathOf(page));
        foreach (Match link in Regex.Matches(text, @"\]\((?!http)([\w./-]*)(?:#([\w-]+))?\)(?<!\(\))"))
        {
            string target =
                link.Groups[1].Length == 0
                    ? Repository.PathOf(page)
                    : Repository.PathOf(Path.GetDirectoryName(page), link.Groups[1].Value);
            Assert.That(Path.Exists(target), link.Value);
            Assert.That(!link.Groups[2].Success || AnchorsOf(target).Contains(link.Groups[2].Value), link.Value);
        }

        if (page == TutorialTests.Page)
        {
            return;
        }

        var blocks = Regex
            .Matches(text, @"^```(\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(block => (Language: block.Groups[1].Value, Body: block.Groups[2].Value))
            .ToList();
        InCopyOfSamples(() =>
        {
            foreach (var (index, (language, body)) in blocks.Index())
            {
                string shownOutput = blocks.ElementAtOrDefault(index + 1) is ("text", string shown) ? shown : "";
                AssertExampleWorks(language, body, shownOutput);
            }
        });
    }

    [Test]
    public void Each_name_in_the_map_of_the_paper_is_in_the_code()
    {
        string code = string.Concat(
            new[] { "src", "tests", "samples" }
                .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories))
                .Select(File.ReadAllText)
        );
        var names = Regex
            .Matches(File.ReadAllText(Repository.PathOf("docs", "paper.md")), @"`(\w+)`")
            .Select(name => name.Groups[1].Value)
            .ToList();
        Assert.That(names, Is.Not.Empty);
        Assert.That(names.Where(name => !Regex.IsMatch(code, $@"\b{name}\b")), Is.Empty);
    }

    private static IEnumerable<string> AnchorsOf(string page) =>
        Regex
            .Matches(File.ReadAllText(page), "^#+ (.*)", RegexOptions.Multiline)
            .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    private static void AssertExampleWorks(string language, string body, string shownOutput)
    {
        switch (language)
        {
            case "csharp":
                string output = RunProgram(body);
                Assert.That(output, Is.EqualTo(shownOutput), output);
                break;
            case "console":
                var commands = body.Split('\n').Where(line => line.StartsWith("$ ", StringComparison.Ordinal));
                Assert.That(string.Concat(commands.Select(RunCommand)), Is.EqualTo(body));
                break;
            case "json" when body.Contains("upsidedown-certificate"):
                Assert.That(CertificateText.Parse(body).VerifyStored().Failure, Is.Null);
                break;
            case "json":
                Schemas.AssertFits("model", body);
                Assert.That(Formats.Files.Read(body).StateCount, Is.Positive);
                break;
        }
    }

    private static void InCopyOfSamples(Action action)
    {
        using var scratch = new Scratch();
        string before = Environment.CurrentDirectory;
        Directory.CreateDirectory(scratch.PathOf("samples/models"));
        foreach (string file in Directory.GetFiles(Repository.Sample("")))
        {
            File.Copy(file, scratch.PathOf("samples/models/" + Path.GetFileName(file)));
        }

        Environment.CurrentDirectory = scratch.Folder;
        try
        {
            action();
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    private static string RunCommand(string line)
    {
        var command = Regex.Match(line, @"^\$ (?:upsidedown|dotnet run --project src/Cli -c Release --) (.*)");
        string arguments = command.Groups[1].Value;
        var run = Run.Of([.. Regex.Matches(arguments, @"'[^']*'|\S+").Select(word => word.Value.Trim('\''))]);
        return $"{line}\n{run.Error}{run.Out}";
    }

    private static string RunProgram(string source)
    {
        byte[] image = Compile(source);
        using var output = new StringWriter();
        var before = Console.Out;
        Console.SetOut(output);
        try
        {
            var example = Assembly.Load(image);
            example.EntryPoint?.Invoke(null, [Array.Empty<string>()]);
            var methods = example.GetTypes().SelectMany(type => type.GetMethods());
            foreach (var test in methods.Where(method => method.IsDefined(typeof(TestAttribute))))
            {
                test.Invoke(Activator.CreateInstance(test.DeclaringType), null);
            }
        }
        finally
        {
            Console.SetOut(before);
        }

        return output.ToString();
    }

    private static byte[] Compile(string source)
    {
        string[] assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        var kind = source.Contains("[Test]") ? OutputKind.DynamicallyLinkedLibrary : OutputKind.ConsoleApplication;
        var compilation = CSharpCompilation.Create(
            $"Example{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(source, path: "Program.cs"), CSharpSyntaxTree.ParseText(ImplicitUsings)],
            assemblies.Select(path => MetadataReference.CreateFromFile(path)),
            new(kind)
        );
        using var image = new MemoryStream();
        var errors = compilation.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Assert.That(errors.Select(error => error.ToString()), Is.Empty);
        return image.ToArray();
    }
}
