using UpsideDown.Lattice;
using UpsideDown.Smt;

namespace UpsideDown.Properties;

/// <summary>A fixture that needs Z3. Without the library, each of its tests fails with the sentence that says what to install.</summary>
public abstract class NeedsZ3
{
    protected static Z3Oracle Z3 { get; } = new();

    [OneTimeSetUp]
    public void LoadZ3() => Z3.Fixpoint(Toolbox<Bit>.Constant([0], _ => true), Extreme.Least);
}
