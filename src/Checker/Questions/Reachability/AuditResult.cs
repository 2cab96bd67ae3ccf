namespace UpsideDown.Checker;

/// <summary>What another tool's vector of values is.</summary>
public enum AuditVerdict
{
    /// <summary>Every value is within the precision of the true one.</summary>
    LeastFixpoint,

    /// <summary>It is wrong, although it solves the equations, or the simplest fractions within the precision of it do.</summary>
    AnotherFixpoint,

    /// <summary>It is wrong in some other way, as when an iteration stops early.</summary>
    Off,
}

/// <summary>The verdict on a vector. The certificate bounds every state, and its claim is about the worst.</summary>
public sealed class AuditResult : CertifiedResult
{
    internal AuditResult(CertifiedResult truth, int worstState, Bounds? trueValue, int wrongStates, int[] viciousCycle)
        : base(truth, ObjectionTo(wrongStates))
    {
        WorstState = worstState;
        FiniteTrueValue = trueValue;
        WrongStates = wrongStates;
        ViciousCycle = viciousCycle.AsReadOnly();
    }

    /// <summary>The verdict.</summary>
    public AuditVerdict Verdict
    {
        get
        {
            if (WrongStates == 0)
            {
                return AuditVerdict.LeastFixpoint;
            }

            return ViciousCycle.Count > 0 ? AuditVerdict.AnotherFixpoint : AuditVerdict.Off;
        }
    }

    /// <summary>How many values are not within the precision.</summary>
    public int WrongStates { get; }

    /// <summary>The state with the greatest relative error.</summary>
    public int WorstState { get; }

    /// <summary>That state's value.</summary>
    /// <exception cref="InvalidOperationException">It is a reward, and <see cref="IsTrueValueInfinite"/>.</exception>
    public Bounds TrueValue =>
        FiniteTrueValue ?? throw new InvalidOperationException("The value of the worst state is infinite.");

    /// <summary>Whether that state's value is an infinite reward.</summary>
    public bool IsTrueValueInfinite => FiniteTrueValue is null;

    /// <summary>For another fixpoint, the states that only support one another. Otherwise none.</summary>
    public IReadOnlyList<int> ViciousCycle { get; }

    private Bounds? FiniteTrueValue { get; }

    /// <summary>The certificate proves a true value, and would not show that others were found wrong.</summary>
    private static string? ObjectionTo(int wrongStates) =>
        wrongStates == 0
            ? null
            : $"an audit found {wrongStates} of another tool's values wrong, and this is the true value where it is furthest off";
}
