using System.Diagnostics;
using System.Text.RegularExpressions;

namespace UpsideDown.QuikGraphAdapters.Expectations.Naming;

/// <summary>Who makes an assertion, as far as a report should say so.</summary>
/// <param name="Name">The name of the test's method, with its arguments if they are known.</param>
/// <param name="FullName">The same, with its class.</param>
/// <param name="Wants">Whether it wants the expectation to hold, or null if that is only one of several that would do.</param>
internal sealed partial record Asker(string Name, string FullName, bool? Wants)
{
    /// <summary>The test's own description, if it has one.</summary>
    public string? Description { get; init; }

    /// <summary>Where the assertion stands. Null if its source would not name the right systems.</summary>
    public StackFrame? Frame { get; init; }

    /// <summary>A name such as <c>RetriesAreRare</c> or <c>Retries_are_rare</c>, as words.</summary>
    public string Title
    {
        get
        {
            int end = Name.IndexOf('(', StringComparison.Ordinal) is int open and >= 0 ? open : Name.Length;
            string method = Name[..end];
            string words =
                method.Contains('_') || method.Contains(' ')
                    ? method.Replace('_', ' ')
                    : StartOfAWord()
                        .Replace(method, word =>
                            $" {(word.Groups["plain"].Success ? word.Value.ToLowerInvariant() : word.Value)}"
                        );
            string arguments = end < Name.Length ? $" {Name[end..]}" : "";
            return (Description ?? words.Trim()) + arguments + OfFixture;
        }
    }

    /// <summary>Where a class runs its tests once for each of its own arguments, only those tell the runs apart.</summary>
    private string OfFixture
    {
        get
        {
            string fixture = FullName.EndsWith($").{Name}", StringComparison.Ordinal) ? FullName[..^(Name.Length + 1)] : "";
            int startOfClass = fixture.Split('(')[0].LastIndexOfAny(['.', '+']) + 1;
            return fixture.Length == 0 ? "" : $", in {fixture[startOfClass..]}";
        }
    }

    /// <summary>The frames of the calls that have led here, from the first outside the assertions of this library on.</summary>
    public static StackFrame[] CallersOutside(params Type[] libraries) =>
        [
            .. new StackTrace(fNeedFileInfo: true)
                .GetFrames()
                .SkipWhile(frame =>
                    libraries
                        .Append(typeof(Asker))
                        .Any(type => type.Assembly.FullName == DiagnosticMethodInfo.Create(frame)?.DeclaringAssemblyName)
                ),
        ];

    /// <summary>For an assertion without a constraint. The running test has the best name, and else the calling method.</summary>
    public static Asker OfCaller(bool wants)
    {
        StackFrame? frame = CallersOutside().FirstOrDefault();
        if (RunningTest.Names() is (string name, string fullName))
        {
            return new Asker(name, fullName, wants) { Frame = frame, Description = RunningTest.Description() };
        }

        DiagnosticMethodInfo? caller = frame is null ? null : DiagnosticMethodInfo.Create(frame);
        string[] types = (caller?.DeclaringTypeName ?? nameof(Prove)).Split('.')[^1].Split('+');

        // The compiler calls a lambda, or the type of an async method, after the method in angle brackets.
        Match generated = OwnName().Match($"{caller?.Name} {types[^1]}");
        string method = generated.Success ? generated.Groups[1].Value : caller?.Name ?? nameof(Prove);
        return new Asker(method, $"{types[0]}.{method}", wants) { Frame = frame };
    }

    [GeneratedRegex(
        @"(?<plain>(?<=[\p{Ll}\p{Lu}\d])\p{Lu}(?=\p{Ll}))|(?<plain>(?<=\p{Ll})A(?=\p{Lu}\p{Ll}))|(?<=\p{Ll})[\p{Lu}\d]"
    )]
    private static partial Regex StartOfAWord();

    [GeneratedRegex(@"<([\w$]+)>")]
    private static partial Regex OwnName();
}
