using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Code.Running;

namespace UpsideDown.QuikGraphAdapters.Code.Exploring;

/// <summary>Tells the user where two runs that should have agreed did not, and what to do about it.</summary>
internal static class Partings
{
    /// <summary>For two runs with the same choices.</summary>
    public static InvalidModelException OfReplay(Parting parting, UserCode code)
    {
        string subject = code.IsOfObject
            ? "the object behaves differently when it is made anew and given the same commands"
            : "the code behaves differently when it is run again with the same choices";
        string advice = code.IsOfObject
            ? "Let the factory make a new object each time, with all that it changes, and give it a fixed clock and seed."
            : "Make all objects inside the delegate, and give them world.Random and world.Time.";
        string[] lines =
        [
            $"{subject}.",
            .. Section("Two runs began alike:", parting.Path, ifEmpty: "Two runs parted before any call."),
            $"Then one {parting.Earlier}.",
            $"The other {parting.Now}.",
            $"Something else decides, such as a static or a captured variable, the clock, Random, a Guid or a thread. {advice}",
        ];
        return new InvalidModelException(string.Join('\n', lines));
    }

    /// <summary>For two runs that came to one checkpoint by different choices.</summary>
    public static InvalidModelException OfPromise(Parting parting, UserCode code)
    {
        int last = parting.Path.FindLastIndex(way => way.From.Call is CheckpointCall);
        CallNode checkpoint = parting.Path[last].From;
        string key = VertexName.Shortened(((CheckpointCall)checkpoint.Call).Contents.Text);
        string what = code.IsOfObject ? "snapshot" : "key";
        string subject = code.IsOfObject ? $"the snapshot {key}" : $"{checkpoint.Call.Site}: the key {key} of this checkpoint";
        string[] lines =
        [
            $"{subject} does not determine what happens next.",
            .. Section("One run came there after:", checkpoint.History(), ifEmpty: "One run started there."),
            .. Section("Another came there after:", parting.Path[..last], ifEmpty: "Another started there."),
            .. Section("Both went on alike:", parting.Path[(last + 1)..], ifEmpty: null),
            $"Then the first {parting.Earlier}.",
            $"The second {parting.Now}.",
            $"Add to the {what} whatever differs between them, such as a counter or the state of another object.",
        ];
        return new InvalidModelException(string.Join('\n', lines));
    }

    private static string[] Section(string heading, List<Way> path, string? ifEmpty)
    {
        string[] lines = [.. PathText.Lines(path)];
        if (lines.Length > 0)
        {
            return [heading, .. lines];
        }

        return ifEmpty is null ? [] : [ifEmpty];
    }
}
