using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace UpsideDown.QuikGraphAdapters.Expectations.Naming;

/// <summary>
/// Finds what the caller's source calls the systems of an assertion. NUnit does not tell a constraint, so this reads the
/// statement from the source file. Without that file, or where the statement is in doubt, it gives no names.
/// </summary>
internal static partial class AssertionSource
{
    private const int LongestName = 100;
    private const int MostLines = 200;

    /// <summary>The subject's expression, and that of the other system. Each may be empty.</summary>
    public static (string Subject, string Other) NamesAt(StackFrame? frame)
    {
        if (
            frame?.GetFileName() is not string file
            || TextFrom(file, frame.GetFileLineNumber(), frame.GetFileColumnNumber()) is not string text
        )
        {
            return ("", "");
        }

        // In optimized code a frame may point at an earlier statement. Then all assertions in the rest of the block must agree.
        var source = new SourceText(text);
        bool isOptimized =
            frame.GetMethod()?.Module.Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled != true;
        Match[] calls = CallsIn(source.Code[..source.EndOfStatement]);
        if (calls.Length == 0 && isOptimized)
        {
            calls = CallsIn(source.Code[..source.EndOfBlock]);
        }

        (string Subject, string Other)[] names = Array.ConvertAll(calls, call => NamesIn(source, call));
        return (Only(names.Select(pair => pair.Subject)), Only(names.Select(pair => pair.Other)));
    }

    private static Match[] CallsIn(string code) => [.. Assertion().Matches(code).Cast<Match>()];

    private static string? TextFrom(string file, int line, int column)
    {
        try
        {
            string text = string.Join('\n', File.ReadLines(file).Skip(line - 1).Take(MostLines));
            return text[Math.Clamp(column - 1, 0, text.Length)..];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static (string Subject, string Other) NamesIn(SourceText source, Match call)
    {
        Range[] arguments = source.ArgumentsFrom(call.Index + call.Length);
        if (arguments.Length == 0)
        {
            return ("", "");
        }

        if (arguments.Length > 1 && call.Groups["method"].Value is "Bisimilar" or "SimulatedBy" or "WithinDistance" or "Refines")
        {
            return (NameOf(source, arguments[0]), NameOf(source, arguments[1]));
        }

        IEnumerable<string> others = Comparison()
            .Matches(source.Code[..arguments[^1].End], startat: arguments[0].End.Value)
            .Select(other => source.ArgumentsFrom(other.Index + other.Length) is [Range first, ..] ? NameOf(source, first) : "");
        return (NameOf(source, arguments[0]), Only(others));
    }

    /// <summary>A named argument may stand anywhere, and a long expression is no name.</summary>
    private static string NameOf(SourceText source, Range argument)
    {
        string name = Spaces().Replace(source.Text[argument], " ").Trim();
        return name.Length > LongestName || NamedArgument().IsMatch(name) ? "" : name;
    }

    private static string Only(IEnumerable<string> names) => names.Distinct().ToArray() is [string only] ? only : "";

    [GeneratedRegex(@"\b(?:(?:Assert|Assume)\s*\.\s*That|Prove\s*\.\s*(?<method>\w+)(?:<[^()]*>)?)\s*\(")]
    private static partial Regex Assertion();

    [GeneratedRegex(@"\b(?:BisimilarTo|SimulatedBy|WithinDistanceOf|Refines?)\s*\(")]
    private static partial Regex Comparison();

    [GeneratedRegex(@"^\w+\s*:")]
    private static partial Regex NamedArgument();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
