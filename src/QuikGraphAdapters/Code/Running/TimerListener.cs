using System.Diagnostics.Tracing;

namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>
/// Hears of each timer of the real clock that is set while it lives, on the thread that sets it. Delays and timeouts of .NET all
/// use those, and the runtime's events are the only place where they show.
/// </summary>
/// <param name="onTimer">Is told the timer's delay.</param>
internal sealed class TimerListener(Action<TimeSpan> onTimer) : EventListener
{
    private const string Source = "System.Diagnostics.Eventing.FrameworkEventSource";
    private const EventKeywords ThreadTransfer = (EventKeywords)0x10;
    private const int OfATimer = 1;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == Source)
        {
            EnableEvents(eventSource, EventLevel.Informational, ThreadTransfer);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData is { EventName: "ThreadTransferSend", Payload: [_, OfATimer, _, _, int milliseconds and > 0, ..] })
        {
            onTimer(TimeSpan.FromMilliseconds(milliseconds));
        }
    }
}
