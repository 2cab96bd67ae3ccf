namespace UpsideDown.QuikGraphAdapters.Values;

/// <summary>
/// All that a value holds at one moment, as text. Results, keys and snapshots are compared by this, whatever their own equality
/// says: each run makes its objects anew, and may go on to change them.
/// </summary>
/// <param name="Text">For people, and for comparing the values of two models.</param>
/// <param name="Types">The types that the text leaves open. Within one model, these must agree too.</param>
internal readonly record struct Contents(string Text, string Types)
{
    /// <exception cref="UnreadableValueException">Some part of it cannot be read.</exception>
    public static Contents Of<T>(T value) => Of(value, typeof(T));

    /// <param name="value">The value.</param>
    /// <param name="declared">The type that goes without saying.</param>
    /// <exception cref="UnreadableValueException">Some part of it cannot be read.</exception>
    public static Contents Of(object? value, Type declared) => new ContentsWriter().Read(value, declared);

    /// <summary>Null if some part of it cannot be read.</summary>
    public static Contents? OfOrNull<T>(T value)
    {
        try
        {
            return Of(value);
        }
        catch (UnreadableValueException)
        {
            return null;
        }
    }

    /// <summary>
    /// What is no part of the contents, and can still be asked of a value: the order, the comparer and the type of a collection,
    /// a decimal's trailing zeros, and which parts are one object.
    /// </summary>
    public static string DetailsOf(object? value, Type declared) => new ContentsWriter().ReadDetails(value, declared);

    /// <summary>
    /// The name of an action: a text as it is, and a record as <c>Deposit(5)</c>, whose arguments a hidden action leaves open.
    /// </summary>
    /// <exception cref="UnreadableValueException">Some part of it cannot be read.</exception>
    public static string AsAction(object? value) =>
        value switch
        {
            string text => text,
            Enum or char => $"{value}",
            _ => new ContentsWriter().ReadAsCall(value),
        };

    /// <summary>Whether the value still has these contents.</summary>
    public bool AreStillThoseOf(object? value, Type declared)
    {
        try
        {
            return this == Of(value, declared);
        }
        catch (UnreadableValueException)
        {
            return false;
        }
    }
}
