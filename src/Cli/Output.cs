using System.Globalization;
using System.Text;
using UpsideDown.Verifier.Json;

namespace UpsideDown.Cli;

/// <summary>Prints a command's result for people or as JSON, and its notices and errors.</summary>
internal sealed class Output(Terminal terminal, bool json)
{
    public void Notice(string text) => terminal.Error.WriteLine($"notice: {Harmless(text)}");

    /// <summary>Only the form that was asked for is computed.</summary>
    public void Result(Func<Fields> fields, Func<IEnumerable<string>> lines)
    {
        if (json)
        {
            JsonPrinter.Print(terminal.Out, fields());
            return;
        }

        foreach (string line in lines())
        {
            terminal.Out.WriteLine(line);
        }
    }

    public ExitCode Fail(ExitCode code, string message)
    {
        terminal.Error.WriteLine($"{(code == ExitCode.NoVerdict ? "no verdict" : "error")}: {Harmless(message)}");
        Result(() => new Fields { { "verified", false }, { "error", message } }, () => []);
        return code;
    }

    /// <summary>Messages of the runtime repeat file names and arguments, which may hold terminal escapes.</summary>
    public static string Harmless(string text) => text.Aggregate(
        new StringBuilder(), (safe, c) => char.IsControl(c) && c != '\n' ? safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}") : safe.Append(c)).ToString();
}
