using System.Diagnostics;
using UpsideDown.Checker;

namespace UpsideDown.Cli;

/// <summary>One line on a terminal that says what a long run is doing. It appears after a second, and leaves no trace.</summary>
internal sealed class StatusLine : IDisposable
{
    private const int Width = 70;

    private readonly TextWriter terminal;
    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer timer;
    private volatile string activity = "starting";
    private bool shown;
    private bool ended;

    public StatusLine(TextWriter terminal, TimeSpan delay)
    {
        this.terminal = terminal;
        Progress.Listener = now => activity = now;
        timer = new Timer(_ => Draw(), null, delay, TimeSpan.FromMilliseconds(200));
    }

    /// <summary>Writes something else to the terminal, with the line out of the way.</summary>
    public void Aside(Action write)
    {
        lock (gate)
        {
            terminal.Write(shown ? $"\r{new string(' ', Width)}\r" : "");
            shown = false;
            write();
        }
    }

    public void Dispose()
    {
        Aside(() => ended = true);
        timer.Dispose();
        Progress.Listener = null;
    }

    private void Draw()
    {
        lock (gate)
        {
            if (!ended)
            {
                terminal.Write($"\r{$"{clock.Elapsed.TotalSeconds:0} s: {Output.Harmless(activity)}".PadRight(Width)[..Width]}");
                shown = true;
            }
        }
    }
}
