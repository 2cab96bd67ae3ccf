namespace UpsideDown.Lattice;

/// <summary>The fixpoint that a question is about, which also fixes the direction of every approximation.</summary>
public enum Extreme
{
    /// <summary>The least fixpoint, mu f. This is the paper's dual view: approximations follow decreases.</summary>
    Least,

    /// <summary>The greatest fixpoint, nu f. This is the paper's primal view: approximations follow increases.</summary>
    Greatest,
}
