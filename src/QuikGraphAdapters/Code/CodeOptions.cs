using System.Runtime.CompilerServices;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// The limits of an exploration of code or of an object. To pass one is a <see cref="Checker.LimitExceededException"/>.
/// </summary>
public sealed record CodeOptions
{
    /// <summary>
    /// The most runs that it takes to find the model. By default, 1,000,000. They may make 20 times as many calls.
    /// </summary>
    public int MaxRuns
    {
        get;
        init => field = AtLeast(1, value);
    } = 1_000_000;

    /// <summary>
    /// The most choices of a run between two checkpoints, and the most checkpoints on the shortest way to a state. By default,
    /// 2,000.
    /// </summary>
    public int MaxDepth
    {
        get;
        init => field = AtLeast(1, value);
    } = 2000;

    /// <summary>
    /// How hard to look for code that does not repeat itself, and for a key that leaves something out. Up to about six
    /// times so many further runs are made, of which a few go round a loop eight times so often. By default, 1,024. Even with 0,
    /// each run is made twice.
    /// </summary>
    public int Rechecks
    {
        get;
        init => field = AtLeast(0, value);
    } = 1024;

    /// <summary>
    /// How long a run may go without a call of the world, unless a debugger is attached. The further runs of
    /// <see cref="Rechecks"/> stop after so long too, with a notice. By default, 20 seconds.
    /// </summary>
    public TimeSpan Patience
    {
        get;
        init =>
            field =
                value > TimeSpan.Zero
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(Patience), value, "It must be positive.");
    } = TimeSpan.FromSeconds(20);

    /// <summary>
    /// Your word that only one thread runs the code at a time. Without it, code that uses other threads gets a notice.
    /// </summary>
    public bool ThreadsDoNotRace { get; init; }

    /// <summary>
    /// Your word that no timer of the real clock matters, such as that of <c>HttpClient.Timeout</c>. Without it, it is an error
    /// if the world's time passes the moment when one would be due.
    /// </summary>
    public bool RealTimersDoNotMatter { get; init; }

    /// <summary>
    /// The token from a failure's message. Only that run is made, so a breakpoint is hit by no other. It ends in an
    /// <see cref="Checker.InvalidQueryException"/> that tells it, so that no test passes on one run.
    /// </summary>
    public string? Replay { get; init; }

    /// <summary>Stops the exploration. By default it is the token of the running test, which <c>[CancelAfter]</c> sets.</summary>
    public CancellationToken CancellationToken { get; init; }

    private static int AtLeast(int least, int value, [CallerMemberName] string option = "") =>
        value >= least ? value : throw new ArgumentOutOfRangeException(option, value, $"It must be at least {least}.");
}
