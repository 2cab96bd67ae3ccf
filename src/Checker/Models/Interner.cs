using System.Runtime.InteropServices;

namespace UpsideDown.Checker.Models;

/// <summary>Numbers distinct values from 0 on, in the order in which they first come.</summary>
internal sealed class Interner<T>(IEqualityComparer<T>? comparer = null)
    where T : notnull
{
    private readonly Dictionary<T, int> numbers = new(comparer);
    private readonly List<T> values = [];

    public Interner(T first)
        : this() => Number(first);

    public IReadOnlyList<T> Values => values;

    public int Count => values.Count;

    public int Number(T value)
    {
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, value, out bool known);
        if (!known)
        {
            number = values.Count;
            values.Add(value);
        }

        return number;
    }

    public int? Find(T value) => numbers.TryGetValue(value, out int number) ? number : null;
}
