using UpsideDown.Verifier;
using UpsideDown.Verifier.Reachability;
using UpsideDown.Verifier.Temporal;

namespace UpsideDown.Checker.Questions.Answers;

/// <summary>What a person should know beside an answer: first how its models were read, and then about its question.</summary>
/// <param name="models">The models that the user gave: none, one, or the left and the right.</param>
/// <param name="ofQuestion">Signs that the question may not be the one that was meant.</param>
internal sealed class ResultNotices(Model[] models, IEnumerable<string> ofQuestion)
{
    /// <summary>How the notice begins that repeats a property in its author's words.</summary>
    public const string OfWording = "the property was given as: ";

    /// <summary>How the notice begins that lists the rewards that a comparison leaves out.</summary>
    public const string OfUnseenRewards = "these costs or rewards are not compared: ";

    public static ResultNotices None { get; } = new([], []);

    /// <summary>For those who have already shown the models' own, under the names that they know the models by.</summary>
    public IReadOnlyList<string> OfQuestion { get; } = [.. ofQuestion];

    /// <summary>What the one who asked knows, and a later reader of the certificate would not.</summary>
    public string[] ForLaterReaders { get; init; } = [];

    /// <summary>
    /// For each part of a property's formula, what its author called it, where the claim has only a list of states.
    /// </summary>
    public string[] Conditions { get; init; } = [];

    public ResultNotices And(IEnumerable<string> more) =>
        new(models, [.. OfQuestion, .. more]) { ForLaterReaders = ForLaterReaders, Conditions = Conditions };

    public string[] All() => [.. OfModels(withRepairs: true), .. OfQuestion];

    /// <summary>A certificate has its own record of repairs, which the verifier checks.</summary>
    public string[] ForCertificate() => [.. OfSources(), .. OfModels(withRepairs: false), .. OfQuestion, .. ForLaterReaders];

    /// <summary>
    /// A certificate has only the rewards that its claim is about, so it could not show that there were others.
    /// </summary>
    public string[] UnseenBy(Proof proof)
    {
        if (proof is ReachabilityProof or PropertyProof)
        {
            return [];
        }

        IEnumerable<string> seen = proof.Models.SelectMany(model => model.Rewards).Select(reward => reward.Name);
        string[] unseen = [.. models.SelectMany(model => model.Rewards).Except(seen)];
        return unseen.Length == 0 ? [] : [OfUnseenRewards + Wording.Some(unseen, Wording.Quote)];
    }

    /// <summary>The words that say which of the models something is about.</summary>
    public static string PlaceOf(int model, int count) =>
        (model, count) switch
        {
            (_, 1) => "",
            (0, _) => "in the left model, ",
            _ => "in the right model, ",
        };

    /// <summary>The files beside a model's have its stem, so that is how all their paths are known.</summary>
    private static string WithoutFolder(string notice, string path)
    {
        string name = Path.GetFileName(path);
        string folder = path[..^name.Length];
        int firstDot = name.IndexOf('.', StringComparison.Ordinal);
        string stem = firstDot > 0 ? name[..firstDot] : name;
        return folder.Length == 0 ? notice : notice.Replace(folder + stem, stem, StringComparison.Ordinal);
    }

    private IEnumerable<string> OfSources() =>
        models.SelectMany(
            (model, index) => model.Source?.Circumstances.Select(fact => PlaceOf(index, models.Length) + fact) ?? []
        );

    private IEnumerable<string> OfModels(bool withRepairs)
    {
        foreach ((int index, Model model) in models.Index())
        {
            foreach (string notice in model.Notices.Where(notice => withRepairs || notice != model.RepairNotice))
            {
                yield return PlaceOf(index, models.Length) + model.Paths.Aggregate(notice, WithoutFolder);
            }
        }
    }
}
