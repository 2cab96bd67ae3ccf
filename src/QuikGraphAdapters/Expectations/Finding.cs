using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Expectations;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>The proved verdict on an expectation.</summary>
public sealed class Finding
{
    private readonly Lazy<string> story;
    private readonly Certificate[] proofs;

    // The story is told only on demand, as an assertion that passes needs none.
    internal Finding(bool holds, Func<string> story, IEnumerable<string> warnings, params CertifiedResult[] proofs)
    {
        Holds = holds;
        this.story = new(story);
        Warnings = [.. warnings.Concat(proofs.SelectMany(proof => proof.NoticesOfQuestion)).Distinct()];
        NoticesForReports = [.. proofs.SelectMany(proof => proof.NoticesForReports)];
        this.proofs = Array.ConvertAll(proofs, proof => proof.Certificate);
    }

    /// <summary>Whether the expectation holds. If not, its negation is proved.</summary>
    public bool Holds { get; }

    /// <summary>The certificates, which the verifier has accepted.</summary>
    public IReadOnlyList<Certificate> Certificates =>
        field ??= Words is null ? [.. proofs] : [.. proofs.Select(proof => proof.With(_ => Words))];

    /// <summary>
    /// Signs that the verdict may not be about what was meant, such as a start that was guessed, or a probability that was
    /// repaired.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// If the subject is explored code or an explored object, and the story shows a run of it, the token that
    /// <see cref="CodeOptions.Replay"/> takes to make that run again.
    /// </summary>
    public string? ReplayToken => Replays?.TokenOfSubject();

    /// <summary>What the claim does not say of the assertion: a name for its target, or the values that were given.</summary>
    internal AuthorsWords? Words { get; init; }

    /// <inheritdoc cref="CertifiedResult.NoticesForReports"/>
    internal string[] NoticesForReports { get; }

    internal Replays? Replays { get; init; }

    /// <summary>Why, with the middle of a long story left out, and then the warnings.</summary>
    public override string ToString() =>
        story.Value + Replays?.Tell() + string.Concat(Warnings.Select(warning => $"\nWarning: {warning}."));
}
