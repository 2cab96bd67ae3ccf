namespace UpsideDown.Reports;

/// <summary>What a certificate shows about its requirement. A page lists them in this order.</summary>
public enum RequirementVerdict
{
    /// <summary>It is proved that the requirement is not met.</summary>
    Violated,

    /// <summary>The proof is invalid, or could not be read or checked. That says nothing about the requirement.</summary>
    NotProved,

    /// <summary>
    /// The proof is valid, and does not settle the requirement. It is of one alternative of an assertion, or the check that made
    /// it has failed for a reason that it does not show.
    /// </summary>
    Undecided,

    /// <summary>It is proved that the requirement is met.</summary>
    Holds,

    /// <summary>Nothing was required, as when a probability was asked for. The answer is proved.</summary>
    Answered,
}

internal static class VerdictWords
{
    public static string Word(this RequirementVerdict verdict) =>
        verdict == RequirementVerdict.NotProved ? "Not proved" : $"{verdict}";

    /// <summary>Its class in the style sheet.</summary>
    public static string Style(this RequirementVerdict verdict) => $"{verdict}".ToLowerInvariant();
}
