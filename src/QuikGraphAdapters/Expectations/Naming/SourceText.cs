using System.Text.RegularExpressions;

namespace UpsideDown.QuikGraphAdapters.Expectations.Naming;

/// <summary>C# from the start of a statement on, with just enough of its grammar to find the arguments of a call.</summary>
internal sealed partial class SourceText(string text)
{
    public string Text { get; } = text;

    /// <summary>The text with blanks in the place of its comments and literals.</summary>
    public string Code { get; } = CommentOrLiteral().Replace(text, match => new string(' ', match.Length));

    public int EndOfStatement => EndFrom(0, stop: ';');

    public int EndOfBlock => EndFrom(0, stop: null);

    /// <param name="start">The place after a call's opening parenthesis.</param>
    public Range[] ArgumentsFrom(int start)
    {
        List<Range> arguments = [];
        int end = start - 1;
        do
        {
            int next = EndFrom(end + 1, stop: ',');
            arguments.Add((end + 1)..next);
            end = next;
        } while (end < Code.Length && Code[end] == ',');

        return end < Code.Length ? [.. arguments] : [];
    }

    /// <summary>The place of that character outside brackets, or of a bracket that closes what was open at the start.</summary>
    private int EndFrom(int start, char? stop)
    {
        int depth = 0;
        for (int at = start; at < Code.Length; at++)
        {
            Match generic = Code[at] == '<' ? TypeArguments().Match(Code, at) : Match.Empty;
            at += Math.Max(0, generic.Length - 1);
            depth += Code[at] switch
            {
                '(' or '[' or '{' => 1,
                ')' or ']' or '}' => -1,
                _ => 0,
            };
            if (depth < 0 || (depth == 0 && Code[at] == stop))
            {
                return at;
            }
        }

        return Code.Length;
    }

    [GeneratedRegex(
        """"//.*|/\*[\s\S]*?\*/|"""[\s\S]*?"""|@\$?"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.[0-9a-fA-F]*)'""""
    )]
    private static partial Regex CommentOrLiteral();

    [GeneratedRegex(@"\G<[\w\s,.<>\[\]?]*>(?=\()")]
    private static partial Regex TypeArguments();
}
