using UpsideDown.Checker.Questions.Answers;
using UpsideDown.Verifier;

namespace UpsideDown.Checker;

/// <summary>An answer that the verifier has accepted.</summary>
public abstract class CertifiedResult
{
    /// <summary>Runs the verifier, so that no result of any kind can exist without its consent.</summary>
    private protected CertifiedResult(Proof proof, ResultNotices notices)
    {
        Notices = [.. notices.All()];
        NoticesOfQuestion = notices.OfQuestion;
        NoticesForReports = notices.UnseenBy(proof);
        var bare = new Certificate(proof, notices.ForCertificate());
        Certificate = notices.Conditions.Length == 0 ? bare : bare.With(about => about with { Conditions = notices.Conditions });
        Progress.Report("verifying");
        Verification = Certificate.Verify();
        if (Verification.Failure is string failure)
        {
            throw new UnverifiedResultException(failure, Certificate);
        }
    }

    /// <summary>Shares the certificate of a result that the verifier has already accepted.</summary>
    /// <param name="other">That result.</param>
    /// <param name="objection">Why this one is a failure, if it is and the claim does not show that.</param>
    private protected CertifiedResult(CertifiedResult other, string? objection = null)
    {
        Shared = other;
        Certificate = objection is null
            ? other.Certificate
            : other.Certificate.With(about => about with { Objection = objection });
        Verification = other.Verification;
        Notices = other.Notices;
        NoticesOfQuestion = other.NoticesOfQuestion;
    }

    /// <summary>The proof, which anyone can check again.</summary>
    public Certificate Certificate { get; }

    /// <summary>The verifier's verdict on <see cref="Certificate"/>, with the claim that it checked.</summary>
    public Verification Verification { get; }

    /// <summary>
    /// Signs that the answer may not be about what was meant: the <see cref="Model.Notices"/> of its models, and then those about
    /// the question, such as a hidden action that does not occur.
    /// </summary>
    public IReadOnlyList<string> Notices { get; }

    /// <summary>The <see cref="Notices"/> without those of the models.</summary>
    internal IReadOnlyList<string> NoticesOfQuestion { get; }

    /// <summary>
    /// What is added to the certificate with its author's words. Without those, it stays in its oldest version.
    /// </summary>
    internal string[] NoticesForReports { get; } = [];

    /// <summary>The result whose certificate it shares, if any.</summary>
    internal CertifiedResult? Shared { get; }

    /// <summary>The claim that was proved.</summary>
    public override string ToString() => Verification.Claim;
}
