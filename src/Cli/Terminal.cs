namespace UpsideDown.Cli;

/// <summary>All that a command knows of the process around it.</summary>
/// <param name="Out">For results.</param>
/// <param name="Error">For notices and errors.</param>
/// <param name="Interrupt">Cancelled by Ctrl-C.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, CancellationToken Interrupt);
