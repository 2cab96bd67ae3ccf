namespace UpsideDown.Reports.Pictures;

/// <summary>Names the states of one picture. Where their names are long, each gets its number and what sets it apart.</summary>
internal sealed class StateCaptions
{
    private const int Width = 30;
    private const int MostMembers = 4;
    private const int MostWrappedLines = 3;
    private const int LongestInFull = 2000;

    /// <summary>So many characters before the first difference stay, to show what it is part of.</summary>
    private const int Context = 12;

    private readonly Dictionary<int, string> names;
    private readonly Dictionary<int, string[]> shortened = [];

    public StateCaptions(IEnumerable<int> states, Func<int, string> nameOf)
    {
        names = states.Distinct().ToDictionary(state => state, nameOf);
        int[] tooLong = [.. names.Keys.Where(state => names[state].Length > Width)];
        if (tooLong.Length == 0)
        {
            return;
        }

        Dictionary<int, StateMembers?> members = names.ToDictionary(state => state.Key, state => StateMembers.Of(state.Value));
        IGrouping<string, int>[] shapes =
        [
            .. names.Keys.Where(state => members[state] is not null).GroupBy(state => members[state]!.Shape),
        ];
        foreach (IGrouping<string, int> alike in shapes.Where(alike => alike.Intersect(tooLong).Any()))
        {
            ByMembers([.. alike], [.. alike.Select(state => members[state]!)], withHeading: shapes.Length > 1);
        }

        ByText([.. tooLong.Where(state => members[state] is null)]);
    }

    /// <summary>The box with the state's caption before its own lines.</summary>
    public Box Above(int state, Box box) =>
        shortened.TryGetValue(state, out string[]? lines)
            ? box with
            {
                Lines = [$"#{state}", .. lines, .. box.Lines],
                InFull = Plain.Short(names[state], LongestInFull),
            }
            : box with
            {
                Lines = [Plain.Short(names[state], Width), .. box.Lines],
            };

    /// <summary>What sets the state apart, on one line.</summary>
    public string InALine(int state) =>
        shortened.TryGetValue(state, out string[]? lines) ? string.Join(", ", lines) : Plain.Short(names[state], Width);

    private void ByMembers(int[] states, StateMembers[] members, bool withHeading)
    {
        int[] differing = StateMembers.Differing(members);
        IEnumerable<int> telling = differing.Length > 0 ? differing : Enumerable.Range(0, members[0].Members.Length);
        int[] shown = [.. telling.Take(MostMembers).Order()];
        foreach ((int state, StateMembers own) in states.Zip(members))
        {
            IEnumerable<string> lines = shown.Select(place =>
                $"{Plain.End(own.Members[place].Name, Width / 2)} = {own.Members[place].Value}"
            );
            shortened[state] =
            [
                .. (withHeading && own.Heading.Length > 0 ? lines.Prepend(own.Heading) : lines).Select(line =>
                    Plain.Short(line, Width + Context)
                ),
            ];
        }
    }

    private void ByText(int[] states)
    {
        int common = states.Length < 2 ? 0 : states.Min(state => names[state].AsSpan().CommonPrefixLength(names[states[0]]));
        int skipped = common > 2 * Context ? common - Context : 0;
        foreach (int state in states)
        {
            string rest = Plain.Short(skipped > 0 ? $"…{names[state][skipped..]}" : names[state], Width * MostWrappedLines);
            shortened[state] = [.. rest.EnumerateRunes().Chunk(Width).Select(line => string.Concat(line))];
        }
    }
}
