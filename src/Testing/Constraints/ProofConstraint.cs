using System.Diagnostics;
using NUnit.Framework;
using NUnit.Framework.Constraints;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.QuikGraphAdapters.Expectations;
using UpsideDown.QuikGraphAdapters.Expectations.Naming;
using UpsideDown.Testing.Constraints;

namespace UpsideDown.Testing;

/// <summary>
/// An NUnit constraint that succeeds on a proof of its expectation, and fails on a proof of the negation. With neither it throws,
/// so <c>Not</c> never passes for want of a proof. It honours <c>[CancelAfter]</c>.
/// </summary>
/// <param name="expectation">What to prove.</param>
public sealed class ProofConstraint(Expectation expectation) : Constraint, IResolveConstraint
{
    /// <summary>
    /// The test parameter, or with the name UPSIDEDOWN_CERTIFICATES the environment variable, that names a folder for all
    /// certificates.
    /// </summary>
    public const string FolderParameter = "UpsideDown.Certificates";

    /// <summary>
    /// The test parameter, or with the name UPSIDEDOWN_WARNINGS the environment variable, whose value "error" makes an error of
    /// each warning. By default, or with "show", warnings are printed.
    /// </summary>
    public const string WarningsParameter = "UpsideDown.Warnings";

    private readonly Lock gate = new();
    private Expectation expectation = expectation;
    private string? folder;

    /// <summary>The whole expression that this ends. NUnit builds that only once, and would then take this part for it.</summary>
    private IConstraint? whole;

    /// <summary>Where this stands for a constraint that an expression already holds, that one.</summary>
    private ProofConstraint? held;

    private bool isSuperseded;

    /// <inheritdoc/>
    public override string Description => expectation.ToString();

    /// <summary>
    /// The same constraint, of the fair runs only. After <c>And</c> or <c>Or</c>, it applies to the last alone.
    /// </summary>
    /// <exception cref="InvalidOperationException">The constraint is not about runs.</exception>
    public ProofConstraint Assuming(params IEnumerable<Fairness> fairness)
    {
        if (Builder is null && whole is null)
        {
            return new(expectation.Assuming(fairness)) { folder = folder };
        }

        if (whole is not null || isSuperseded)
        {
            throw UsedUp();
        }

        // An expression cannot be copied, so its constraint is changed, and may then be used only through the result.
        ProofConstraint inExpression = held ?? this;
        inExpression.expectation = inExpression.expectation.Assuming(fairness);
        isSuperseded = true;
        return new(inExpression.expectation) { Builder = Builder, held = inExpression };
    }

    IConstraint IResolveConstraint.Resolve()
    {
        lock (gate)
        {
            // NUnit takes the builder away from a constraint before it resolves that as a part of the expression.
            if (Builder is ConstraintBuilder builder)
            {
                whole = isSuperseded ? throw UsedUp() : builder.Resolve();
                Builder = null;
            }

            return whole ?? this;
        }
    }

    /// <summary>Saves the certificates and attaches them to the test's result, whether it passes or fails.</summary>
    /// <param name="folder">By default, <c>certificates</c> in the test run's working folder.</param>
    public ProofConstraint WithCertificate(string folder = "certificates")
    {
        (held ?? this).folder = folder;
        return this;
    }

    /// <inheritdoc/>
    public override ConstraintResult ApplyTo<TActual>(TActual actual)
    {
        TestContext test = TestContext.CurrentContext;
        Finding finding = expectation.Decide(actual, test.CancellationToken);
        if ((Parameter(FolderParameter) ?? Reporting.FolderFromEnvironment ?? folder) is string chosenFolder)
        {
            AttachCertificates(finding, test, chosenFolder);
        }

        Reporting.Warn(finding, WarningsSetting, () => test.Test.FullName);

        // The finding stands in for the actual value, as Not and And pass on nothing else.
        return new ConstraintResult(this, finding, finding.Holds);
    }

    private static string? WarningsSetting => Parameter(WarningsParameter) ?? Reporting.WarningsFromEnvironment;

    private static InvalidOperationException UsedUp() =>
        new(
            "An expression with And, Or or Not cannot be used both with and without an assumption. Build it anew, or "
                + "use &, | and !."
        );

    private static string? Parameter(string name) => TestContext.Parameters.Get(name);

    private void AttachCertificates(Finding finding, TestContext test, string chosenFolder)
    {
        string destination = Path.Combine(test.WorkDirectory, chosenFolder);
        StackFrame[] callers = Asker.CallersOutside(typeof(ProofConstraint));
        StackFrame[] wrappers = [.. callers.TakeWhile(frame => frame.GetMethod()?.Module == typeof(Constraint).Module)];
        bool? wants = Polarity.Of(wrappers);
        bool isExcused = wants != finding.Holds && Polarity.FailNoTest(wrappers);
        var asker = new Asker(test.Test.Name, test.Test.FullName, isExcused ? null : wants)
        {
            Description = RunningTest.Description(),
            Frame = Polarity.KeepTheSubject(wrappers) ? callers.ElementAtOrDefault(wrappers.Length) : null,
        };
        foreach (string path in Reporting.SaveCertificates(finding, destination, asker, WarningsSetting))
        {
            TestContext.AddTestAttachment(path, Description);
        }
    }
}
