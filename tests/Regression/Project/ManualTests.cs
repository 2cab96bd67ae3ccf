using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace UpsideDown.Regression.Project;

/// <summary>
/// Runs the code in the README and the docs. A csharp block is a program, whose output is the text block after it. A console
/// block is commands with their output. A json block that is a certificate must be valid.
/// </summary>
[NonParallelizable]
public class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order().Prepend("README.md");

    [TestCaseSource(nameof(Pages))]
    public void The_examples_of_a_page_do_what_it_shows_and_its_links_lead_somewhere(string page)
    {
        string text = File.ReadAllText(Repository.PathOf(page));
        foreach (Match link in Regex.Matches(text, @"\]\((?!http)([^)#]+)"))
        {
            Assert.That(Path.Exists(Repository.PathOf(Path.GetDirectoryName(page), link.Groups[1].Value)), link.Value);
        }

        var blocks = Regex.Matches(text, @"^```(\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(block => (Language: block.Groups[1].Value, Body: block.Groups[2].Value)).ToList();
        InCopyOfSamples(() =>
        {
            foreach (var (index, (language, body)) in blocks.Index())
            {
                if (language == "csharp")
                {
                    Assert.That(RunProgram(body), Is.EqualTo(blocks.ElementAtOrDefault(index + 1) is ("text", string shown) ? shown : ""));
                }
                else if (language == "console")
                {
                    Assert.That(string.Concat(body.Split('\n').Where(line => line.StartsWith("$ ", StringComparison.Ordinal)).Select(RunCommand)), Is.EqualTo(body));
                }
                else if (language == "json" && body.Contains("upsidedown-certificate"))
                {
                    Assert.That(CertificateText.Parse(body).Verify().Failure, Is.Null);
                }
            }
        });
    }

    private static void InCopyOfSamples(Action action)
    {
        using var scratch = new Scratch();
        string before = Environment.CurrentDirectory;
        Directory.CreateDirectory(scratch.PathOf("samples/models"));
        Array.ForEach(Directory.GetFiles(Repository.Sample("")), file => File.Copy(file, scratch.PathOf($"samples/models/{Path.GetFileName(file)}")));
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
        string arguments = Regex.Match(line, @"^\$ (?:upsidedown|dotnet run --project src/Cli -c Release --) (.*)").Groups[1].Value;
        var run = Run.Of([.. Regex.Matches(arguments, @"'[^']*'|\S+").Select(word => word.Value.Trim('\''))]);
        return $"{line}\n{run.Error}{run.Out}";
    }

    private static string RunProgram(string source)
    {
        var compilation = CSharpCompilation.Create(
            $"Example{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(source), CSharpSyntaxTree.ParseText("global using System; global using System.Linq; global using System.Collections.Generic;")],
            ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path)));
        using var image = new MemoryStream();
        Assert.That(compilation.Emit(image).Diagnostics.Where(d => d.Severity == DiagnosticSeverity.Error).Select(d => d.ToString()), Is.Empty);
        using var output = new StringWriter();
        var before = Console.Out;
        Console.SetOut(output);
        try
        {
            Assembly.Load(image.ToArray()).EntryPoint.Invoke(null, [Array.Empty<string>()]);
        }
        finally
        {
            Console.SetOut(before);
        }

        return output.ToString();
    }
}
