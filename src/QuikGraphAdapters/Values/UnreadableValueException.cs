namespace UpsideDown.QuikGraphAdapters.Values;

/// <summary>A value has a part whose contents cannot be compared. Whoever asked for them adds what the value was for.</summary>
internal sealed class UnreadableValueException(string message) : Exception(message);
