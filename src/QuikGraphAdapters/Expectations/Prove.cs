using UpsideDown.QuikGraphAdapters.Expectations;
using UpsideDown.QuikGraphAdapters.Expectations.Naming;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>An expectation was refuted.</summary>
public sealed class ProofFailedException : Exception
{
    internal ProofFailedException(string expected, Finding finding)
        : base($"Expected: {expected}\nBut was: {finding}") => Finding = finding;

    /// <summary>The refutation.</summary>
    public Finding Finding { get; }
}

/// <summary>
/// Assertions that need no test framework, for xUnit, MSTest or any other. They print their warnings to the standard error, or
/// throw on one if the environment variable UPSIDEDOWN_WARNINGS is "error". They save their certificates in the folder that
/// UPSIDEDOWN_CERTIFICATES names.
/// </summary>
public static partial class Prove
{
    /// <summary>Returns only once the verifier has accepted a proof of the expectation.</summary>
    /// <exception cref="ProofFailedException">Its negation is proved.</exception>
    public static Finding That(object subject, Expectation expectation, CancellationToken cancellationToken = default) =>
        Require(true, subject, expectation, cancellationToken);

    /// <summary>Returns only once the verifier has accepted a proof of the expectation's negation.</summary>
    /// <exception cref="ProofFailedException">The expectation is proved.</exception>
    public static Finding Not(object subject, Expectation expectation, CancellationToken cancellationToken = default) =>
        Require(false, subject, expectation, cancellationToken);

    private static Finding Require(bool wanted, object subject, Expectation expectation, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(expectation);
        Finding finding = expectation.Decide(subject, RunningTest.TokenUnless(cancellation));
        if (Reporting.FolderFromEnvironment is string folder)
        {
            Reporting.SaveCertificates(finding, folder, Asker.OfCaller(wanted), Reporting.WarningsFromEnvironment);
        }

        Reporting.Warn(finding, Reporting.WarningsFromEnvironment, () => Asker.OfCaller(wanted).FullName);
        if (finding.Holds != wanted)
        {
            string expected = wanted ? $"{expectation}" : $"not {expectation}";
            throw new ProofFailedException(expected, finding);
        }

        return finding;
    }
}
