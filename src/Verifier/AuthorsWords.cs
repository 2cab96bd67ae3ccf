using UpsideDown.Verifier.Json;

namespace UpsideDown.Verifier;

/// <summary>
/// What a certificate's maker calls its parts, for reports. The verifier only reads this, and no check depends on it.
/// </summary>
internal sealed record AuthorsWords
{
    // What the author requires: that the claim's statement is true, that it is false, that it or the other bound of its
    // range is false, or none of those.
    public const string Statement = "statement";
    public const string Denial = "denial";
    public const string NotBoth = "not-both";
    public const string Nothing = "nothing";

    public string? Title { get; init; }

    /// <summary>Where the question was asked, such as the full name of a test.</summary>
    public string? Source { get; init; }

    /// <summary>A name for each model. An empty one is none.</summary>
    public string[] Systems { get; init; } = [];

    /// <summary>A name for each part of a property's formula, or else for the target and for what is avoided.</summary>
    public string[] Conditions { get; init; } = [];

    public string Requires { get; init; } = Statement;

    /// <summary>Why the check that asked has failed, if the claim does not show that.</summary>
    public string? Objection { get; init; }

    /// <summary>The calls that explored code makes on the run that breaks the requirement, one a line.</summary>
    public string[] Calls { get; init; } = [];

    /// <summary>The constants that differ between this certificate and the others of its sweep.</summary>
    public (string Name, string Value)[] Sweep { get; init; } = [];

    /// <summary>
    /// For a fixpoint, values that it was held against: a relation, and the number on its right for each point.
    /// </summary>
    public (string Relation, Fraction[] Values)? Given { get; init; }

    public static AuthorsWords Read(JsonObject json)
    {
        string requires = json.Has("requires") ? json.String("requires") : Statement;
        if (requires is not (Statement or Denial or NotBoth or Nothing))
        {
            throw json.Error("requires", "must be \"statement\", \"denial\", \"not-both\" or \"nothing\"");
        }

        JsonObject[] sweep = json.OptionalArray("sweep")?.Objects() ?? [];
        return new AuthorsWords
        {
            Title = json.Has("title") ? json.String("title") : null,
            Source = json.Has("source") ? json.String("source") : null,
            Systems = json.OptionalArray("systems")?.Strings() ?? [],
            Conditions = json.OptionalArray("conditions")?.Strings() ?? [],
            Requires = requires,
            Objection = json.Has("objection") ? json.String("objection") : null,
            Calls = json.OptionalArray("calls")?.Strings() ?? [],
            Given = json.Has("given") ? ReadGiven(json.Object("given")) : null,
            Sweep = Array.ConvertAll(sweep, constant => (constant.String("name"), constant.String("value"))),
        };
    }

    private static (string, Fraction[]) ReadGiven(JsonObject json) =>
        json.String("relation") is "<=" or "=" or ">="
            ? (json.String("relation"), json.Array("values").Fractions())
            : throw json.Error("relation", "must be \"<=\", \"=\" or \">=\"");
}
