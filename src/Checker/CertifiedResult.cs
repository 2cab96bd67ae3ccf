using UpsideDown.Lattice;
using UpsideDown.Verifier;

namespace UpsideDown.Checker;

/// <summary>An answer that the verifier has accepted.</summary>
public abstract class CertifiedResult
{
    /// <summary>Runs the verifier, so that no result of any kind can exist without its consent.</summary>
    private protected CertifiedResult(Certificate certificate)
    {
        Certificate = certificate;
        Verification = certificate.Verify();
        if (Verification.Failure is string failure)
        {
            throw new UnverifiedResultException(failure, certificate);
        }
    }

    private protected CertifiedResult(CertifiedResult other) => (Certificate, Verification) = (other.Certificate, other.Verification);

    /// <summary>The proof, which anyone can check again.</summary>
    public Certificate Certificate { get; }

    /// <summary>The verifier's verdict on <see cref="Certificate"/>, with the claim that it checked.</summary>
    public Verification Verification { get; }

    /// <summary>The claim that was proved.</summary>
    public override string ToString() => Verification.Claim;
}

/// <summary>The verifier has a number type of its own, as it shares no code with the solvers.</summary>
internal static class Fractions
{
    public static Fraction ToFraction(this Rational value) => new(value.Numerator, value.Denominator);

    public static Rational ToRational(this Fraction value) => new(value.Numerator, value.Denominator);
}
