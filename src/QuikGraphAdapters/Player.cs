namespace UpsideDown.QuikGraphAdapters;

/// <summary>Who picks the next edge at a vertex of a game.</summary>
public enum Player
{
    /// <summary>The player who wants a high value. In the certificate, player 0.</summary>
    Maximizer,

    /// <summary>The player who wants a low value. In the certificate, player 1.</summary>
    Minimizer,

    /// <summary>Nobody: the edges' probabilities decide.</summary>
    Chance,
}
