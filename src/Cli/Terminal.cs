namespace UpsideDown.Cli;

/// <summary>All that a command knows of the process around it.</summary>
/// <param name="Out">For results.</param>
/// <param name="Error">For notices, errors and progress.</param>
/// <param name="Interrupt">Cancelled by Ctrl-C.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, CancellationToken Interrupt)
{
    public Func<Stream> OpenInput { get; init; } = Console.OpenStandardInput;

    /// <summary>After how long progress is shown. Null where nobody is watching, as in a pipe.</summary>
    public TimeSpan? ProgressDelay { get; init; }
}
