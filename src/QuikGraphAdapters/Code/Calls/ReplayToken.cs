using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using UpsideDown.Checker;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.Code.Calls;

/// <summary>
/// A run as a short text, such as <c>0x3.1.0-9f3a21</c>: the way that it takes from the start and from each call, with
/// repetitions counted, and a checksum of what it does. Source lines are no part of it, so it survives an edit of the layout.
/// </summary>
internal sealed record ReplayToken(int[] Ways, string Checksum)
{
    private const int ChecksumBytes = 3;
    private const int MostWays = 50_000_000;

    public static ReplayToken Of(IReadOnlyList<Way> path) => new([.. path.Select(way => way.Index)], ChecksumOf(path));

    /// <exception cref="InvalidQueryException">It is no token.</exception>
    public static ReplayToken Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Trim().Split('-') is not [string list, { Length: 2 * ChecksumBytes } checksum])
        {
            throw NoToken(text);
        }

        List<int> ways = [];
        foreach (string item in list.Split('.'))
        {
            int?[] numbers = Array.ConvertAll(item.Split('x'), NumberOf);
            (int way, int times) = numbers switch
            {
                [int only] => (only, 1),
                [int repeated, int count] when count > 0 && count < MostWays - ways.Count => (repeated, count),
                _ => throw NoToken(text),
            };
            ways.AddRange(Enumerable.Repeat(way, times));
        }

        return new([.. ways], checksum);
    }

    /// <summary>The run that it stands for, among those that have been made.</summary>
    /// <exception cref="InvalidQueryException">There is none.</exception>
    public List<Way> PathIn(CallGraph graph)
    {
        List<Way> path = [];
        CallNode node = graph.Start;
        foreach (int index in Ways)
        {
            path.Add(new Way(node, index));
            node = node.Next.ElementAtOrDefault(index) ?? throw Stale();
        }

        return ChecksumOf(path) == Checksum ? path : throw Stale();
    }

    public InvalidQueryException Stale() =>
        new(
            $"The code does not take the run of the token {Wording.Excerpt(ToString())}: it has changed, "
                + "or the token is of other code."
        );

    public override string ToString()
    {
        List<(int Way, int Times)> groups = [];
        foreach (int way in Ways)
        {
            if (groups.Count > 0 && groups[^1].Way == way)
            {
                groups[^1] = (way, groups[^1].Times + 1);
            }
            else
            {
                groups.Add((way, 1));
            }
        }

        IEnumerable<string> items = groups.Select(group => group.Times > 1 ? $"{group.Way}x{group.Times}" : $"{group.Way}");
        return $"{string.Join('.', items)}-{Checksum}";
    }

    private static int? NumberOf(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static InvalidQueryException NoToken(string text) =>
        new(
            $"{Wording.Excerpt(text)} is no token of a run. Copy one whole from a failure's message; "
                + "it looks like \"0x3.1-9f3a21\"."
        );

    /// <summary>
    /// It covers the choices and their answers, and not what comes of them, so that a mended run can be replayed too.
    /// </summary>
    private static string ChecksumOf(IEnumerable<Way> path)
    {
        IEnumerable<string> choices = path.Where(way => way.From.Call is ChoiceCall)
            .Select(way => $"{way.From.Call.Ways} {way.From.Answers[way.Index]}");
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', choices)));
        return Convert.ToHexStringLower(hash, 0, ChecksumBytes);
    }
}
