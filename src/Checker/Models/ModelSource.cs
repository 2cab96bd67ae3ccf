namespace UpsideDown.Checker.Models;

/// <summary>The program that a model was explored from, which gives a meaning to conditions on its variables.</summary>
internal abstract class ModelSource
{
    /// <summary>How the one of its <see cref="Circumstances"/> begins that lists the constants.</summary>
    public const string OfConstants = "the constants are ";

    /// <summary>The names of the players of a game, in the order of their numbers.</summary>
    public abstract IReadOnlyList<string> Players { get; }

    /// <summary>The constants that it leaves open and that were given values, with those as they were written.</summary>
    public abstract IReadOnlyDictionary<string, string> GivenConstants { get; }

    /// <summary>Its variables, constants and formulas.</summary>
    public abstract IEnumerable<string> Names { get; }

    /// <summary>What a later reader of a certificate needs to know to read the source in the same way.</summary>
    public abstract IEnumerable<string> Circumstances { get; }

    /// <summary>Its states in the order in which PRISM lists them. Null unless it is in PRISM's language.</summary>
    public abstract int[]? PrismsOrder { get; }

    /// <summary>Whether the name is one of <see cref="Names"/>.</summary>
    public abstract bool Declares(string name);

    /// <summary>Whether the text has a word that it declares.</summary>
    public abstract bool IsMentionedIn(string text);

    /// <summary>
    /// The label for a condition: its text in a fixed form and in parentheses, and the states of the model where it holds.
    /// </summary>
    /// <exception cref="InvalidQueryException">The text is no condition on this model.</exception>
    public abstract (string Name, int[] States) LabelFor(string condition, Model model, List<string> notices);
}
