using UpsideDown.Checker.Questions.Runs;
using UpsideDown.Verifier;

namespace UpsideDown.Reports.Pictures;

/// <summary>The name of a state, taken apart into its innermost members.</summary>
/// <param name="Heading">Such as the name of a record. It may be empty.</param>
/// <param name="Members">Their paths and values, in order.</param>
internal sealed record StateMembers(string Heading, (string Name, string Value)[] Members)
{
    private const int LongestName = 10_000;

    /// <summary>The same for all states that have the same members.</summary>
    public string Shape => $"{Heading}\n{string.Join('\n', Members.Select(member => member.Name))}";

    /// <summary>Null unless the name is a list of members.</summary>
    public static StateMembers? Of(string name)
    {
        Budget.Spend((double)Wording.Character * NameMembers.MostDepth * Math.Min(name.Length, LongestName));
        return name.Length <= LongestName && NameMembers.Of(name) is NameMembers outer
            ? new StateMembers(outer.Heading[..^1].Trim(), [.. Flatten(outer, depth: 1)])
            : null;
    }

    /// <summary>The places of the members in which states of one shape differ, those that tell most apart first.</summary>
    public static int[] Differing(IReadOnlyList<StateMembers> states) =>
        [
            .. Enumerable
                .Range(0, states[0].Members.Length)
                .Select(place => (Place: place, Values: states.Select(state => state.Members[place].Value).Distinct().Count()))
                .Where(member => member.Values > 1)
                .OrderByDescending(member => member.Values)
                .Select(member => member.Place),
        ];

    private static IEnumerable<(string Name, string Value)> Flatten(NameMembers outer, int depth) =>
        outer.Members.SelectMany(member =>
            depth < NameMembers.MostDepth && NameMembers.Of(member.Value) is NameMembers inner
                ? Flatten(inner, depth + 1).Select(part => ($"{member.Name}.{part.Name}", part.Value))
                : [member]
        );
}
