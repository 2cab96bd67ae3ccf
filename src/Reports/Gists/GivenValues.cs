using UpsideDown.Verifier;
using UpsideDown.Verifier.Functions;

namespace UpsideDown.Reports.Gists;

/// <summary>Holds the values that an author gave against a fixpoint that is proved.</summary>
internal static class GivenValues
{
    /// <summary>Null unless there is a value for each point.</summary>
    public static int[]? WrongPoints(FixpointProof proof, AuthorsWords about)
    {
        if (about.Given is not (string relation, Fraction[] values) || values.Length != proof.Claimed.Length)
        {
            return null;
        }

        return
        [
            .. Enumerable.Range(0, values.Length).Where(point => !Fits(Fraction.Compare(proof.Claimed[point], values[point]))),
        ];

        bool Fits(int sign) => sign == 0 || relation == (sign < 0 ? "<=" : ">=");
    }

    public static Prose SentenceOf(FixpointProof proof, AuthorsWords about)
    {
        string solution =
            $"the {(proof.IsLeast ? "least" : "greatest")} solution of a system of {proof.Names.Length} equation(s)";
        string relation = about.Given?.Relation switch
        {
            "<=" => "at most ",
            ">=" => "at least ",
            _ => "",
        };
        return WrongPoints(proof, about) is null
            ? Prose.Of($"{solution}")
            : Prose.Of($"{solution} is {relation}the values that the author gave");
    }
}
