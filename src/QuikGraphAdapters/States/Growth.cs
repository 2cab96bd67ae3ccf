using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.States;

/// <summary>Finds the members that keep an exploration from ending. This is a hint, and no verdict rests on it.</summary>
/// <remarks>
/// <para>Source: this project's own.</para>
/// <para>
/// Invariant: the states are in the order of a breadth-first search, and are looked at in three parts, which end at a sixteenth,
/// at a quarter and at the last. A member keeps growing if its extreme in each part is beyond that in the one before.
/// </para>
/// <para>Cost: a bounded look at a bounded number of states.</para>
/// </remarks>
internal static class Growth
{
    private const int SamplesOfAPart = 200;
    private const int MostMembersNamed = 3;
    private const int LeastStates = 8;
    private const double ClearGrowth = 1.05;

    /// <summary>With a space before it, a sentence on the members that keep growing, or nothing if none does.</summary>
    /// <param name="states">The states.</param>
    /// <param name="whole">What a state is called.</param>
    public static string Of<TState>(IReadOnlyList<TState> states, string whole = "state")
    {
        MemberSize[] growing = Members(states);
        if (growing.Length == 0)
        {
            return OfNovelty(states, whole);
        }

        string members = Wording.Some(growing, member => member.Describe(whole), MostMembersNamed);
        return $" What keeps growing: {members}. Bound it, or leave it out of the {whole}.";
    }

    /// <summary>The members that keep growing. The one that has gone furthest comes first.</summary>
    public static MemberSize[] Members<TState>(IReadOnlyList<TState> states)
    {
        if (states.Count < LeastStates)
        {
            return [];
        }

        int first = Math.Max(1, states.Count / 16);
        int second = states.Count / 4;
        Dictionary<string, MemberSize> early = Extremes(states, 0, first);
        Dictionary<string, MemberSize> middle = Extremes(states, first, second);
        Dictionary<string, MemberSize> late = Extremes(states, second, states.Count);
        MemberSize[] growing = [.. late.Values.Where(KeepsGrowing).OrderByDescending(member => member.Size)];

        // A sample may miss the greatest value of a bounded member, which then seems to creep upwards.
        MemberSize[] clearly = Array.FindAll(growing, member => member.Size > ClearGrowth * middle[member.Path].Size);
        return clearly.Length > 0 ? clearly : growing;

        bool KeepsGrowing(MemberSize member) =>
            middle.TryGetValue(member.Path, out MemberSize? before)
            && member.Size > before.Size
            && before.Size > (early.GetValueOrDefault(member.Path)?.Size ?? 0);
    }

    /// <summary>The sentence for a member that does not grow, and still has a new value in each of the latest states.</summary>
    private static string OfNovelty<TState>(IReadOnlyList<TState> states, string whole)
    {
        MemberSize? novel = Enumerable
            .Range(0, states.Count)
            .TakeLast(SamplesOfAPart)
            .SelectMany(state => MemberSize.AllOf(states[state]))
            .Where(member => member.Value is Guid or double or float or decimal or string or DateTime or DateTimeOffset)
            .GroupBy(member => member.Path)
            .FirstOrDefault(same => same.DistinctBy(member => member.Value).Count() == SamplesOfAPart)
            ?.First();
        return novel is null
            ? ""
            : $" What is new in each {whole}: {novel.NameIn(whole)}. Round it, or leave it out of the {whole}.";
    }

    private static Dictionary<string, MemberSize> Extremes<TState>(IReadOnlyList<TState> states, int start, int end)
    {
        // The last states of a part are the deepest. The others are spread by the golden ratio, to fall in with no period.
        const double Stride = 0.6180339887498949;
        IEnumerable<int> last = Enumerable.Range(start, end - start).TakeLast(SamplesOfAPart);
        IEnumerable<int> spread = Enumerable.Range(0, SamplesOfAPart).Select(k => start + (int)(k * Stride % 1 * (end - start)));
        return last.Union(spread)
            .SelectMany(state => MemberSize.AllOf(states[state]))
            .GroupBy(member => member.Path)
            .ToDictionary(same => same.Key, same => same.MaxBy(member => member.Size)!);
    }
}
