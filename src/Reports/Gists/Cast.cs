using System.Text.RegularExpressions;
using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Comparisons.Explanations;
using UpsideDown.Reports.Pictures;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Reports.Gists;

/// <summary>What a report calls the systems and the conditions of a claim: by the author's words where there are any.</summary>
/// <param name="about">Those words.</param>
/// <param name="models">How many models the claim has.</param>
internal sealed partial class Cast(AuthorsWords about, int models)
{
    private const int LongestSideName = 40;
    private const int LongestStateName = 80;
    private const int MostStatesNamed = 3;
    private const int LongestLambda = 1100;

    /// <summary>For stories, which are plain text.</summary>
    public SideNames Sides => new(SideName(Side.Left), SideName(Side.Right));

    public static Prose State(ModelData model, int state) =>
        Prose.Of(
            $"{(model.Names is null ? $"state {state}" : Wording.Quote(Plain.Short(model.Names[state], LongestStateName)))}"
        );

    /// <summary>A system, with where it starts unless that goes without saying.</summary>
    public Prose System(int index, ModelData model, int[] starts)
    {
        if (starts.SequenceEqual(model.Initial))
        {
            return starts.Length == 1 ? System(index) : Prose.Of($"{System(index)}, from each of its {starts.Length} starts,");
        }

        return Prose.Of($"{System(index)}, started in {States(model, starts, "each of")},");
    }

    public Prose System(int index)
    {
        if (NameOf(index) is string name)
        {
            return Prose.OfAuthor(name);
        }

        return Prose.Of($"{(models < 2 ? "the system" : index == 0 ? "the first system" : "the second system")}");
    }

    /// <summary>A condition that the claim has only as a list of states.</summary>
    /// <param name="index">Its place among the author's conditions.</param>
    /// <param name="model">The model.</param>
    /// <param name="states">The list.</param>
    public Prose Listed(int index, ModelData model, int[] states)
    {
        if (!Names(index))
        {
            return states.Length == 0 ? Prose.Of($"(no state)") : States(model, states, "one of");
        }

        return states.Length == 0 ? Prose.Of($"{Named(index)} (which no state meets)") : Named(index);
    }

    /// <summary>The author's name for a condition. A lambda's body says it all, to one who reads no C#.</summary>
    public Prose Named(int index)
    {
        string name = about.Conditions[index];
        if (name is ['"', .. string inQuotes, '"'] && !inQuotes.Contains('"', StringComparison.Ordinal))
        {
            return Prose.OfAuthor(inQuotes);
        }

        return Prose.OfAuthor(name.Length <= LongestLambda ? HeadOfALambda().Replace(name, "") : name);
    }

    /// <summary>Whether the author has a name for the condition.</summary>
    public bool Names(int index) => !string.IsNullOrEmpty(about.Conditions.ElementAtOrDefault(index));

    private static Prose States(ModelData model, int[] states, string several)
    {
        if (states is [int only])
        {
            return State(model, only);
        }

        return states.Length <= MostStatesNamed
            ? Prose.Of($"{several} {Prose.Join(", ", states.Select(state => State(model, state)))}")
            : Prose.Of($"{several} {states.Length} listed states");
    }

    /// <summary>Two systems of one name get numbers, so that they can be told apart.</summary>
    private string? NameOf(int index)
    {
        string? name = about.Systems.ElementAtOrDefault(Math.Min(index, Math.Max(0, models - 1)));
        if (string.IsNullOrEmpty(name))
        {
            return null;
        }

        return models == 2 && about.Systems is [string first, string second, ..] && first == second
            ? $"{name} ({index + 1})"
            : name;
    }

    private string SideName(Side side)
    {
        int index = side == Side.Left ? 0 : 1;
        string ordinal = index == 0 ? "the first" : "the second";
        bool isUsable = models == 2 && NameOf(index) is { Length: <= LongestSideName };
        return isUsable ? Prose.OfAuthor(NameOf(index)!).ToString() : ordinal;
    }

    [GeneratedRegex(@"^(?:\((?:[\w.<>\[\]?, ]+ )?(?<name>\w+)\)|(?<name>\w+)) => (?=.*\b\k<name>\b)")]
    private static partial Regex HeadOfALambda();
}
