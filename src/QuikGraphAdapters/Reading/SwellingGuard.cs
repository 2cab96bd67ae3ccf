using UpsideDown.QuikGraphAdapters.States;

namespace UpsideDown.QuikGraphAdapters.Reading;

/// <summary>
/// Stops an exploration whose states get ever larger, as those with a history or an unbounded queue do. They would take
/// gigabytes before their number reached its limit.
/// </summary>
/// <remarks>
/// <para>Source: this project's own.</para>
/// <para>
/// Invariant: it trips only while a collection or a text keeps growing. One that is long already must have taken a gigabyte. A
/// short one is followed ahead, and must get so long that, at the rate so far, the limit on the states would be passed.
/// </para>
/// <para>Cost: a look at a sample each time that the states have grown by a sixteenth, and at most two looks ahead.</para>
/// </remarks>
/// <param name="successors">Calls the user's code.</param>
/// <param name="mostStates">The limit on the number of states.</param>
internal sealed class SwellingGuard<TState>(Func<TState, IEnumerable<TState>> successors, int mostStates)
{
    private const long Gigabyte = 1 << 30;
    private const int Long = 1000;

    /// <summary>A record hashes such a chain by recursion, so one that is much longer overflows the stack.</summary>
    private const int LongestChain = 8000;

    private const int MostStatesToNextGrowth = 1000;

    private readonly long memoryAtTheStart = GC.GetTotalMemory(forceFullCollection: false);
    private readonly Queue<int> looksAhead = new([mostStates / 25, mostStates / 5]);
    private int nextLook = 1;
    private long nextLookForChains = LongestChain + Long;

    /// <summary>Null, or what has been found, as the start of a sentence.</summary>
    public string? Finding(IReadOnlyList<TState> states)
    {
        if (states.Count < nextLook)
        {
            return null;
        }

        // A text that doubles fills the memory within a few dozen states.
        nextLook += Math.Max(1, states.Count / 16);
        bool isTimeToLookAhead = looksAhead.TryPeek(out int due) && states.Count >= due && looksAhead.TryDequeue(out _);
        bool isTimeForChains = states.Count >= nextLookForChains;
        if (!isTimeToLookAhead && !isTimeForChains && !HasTakenAGigabyte(withoutGarbage: false))
        {
            return null;
        }

        nextLookForChains *= isTimeForChains ? 8 : 1;
        MemberSize? swelling = Array.Find(Growth.Members(states), member => member.Unit is not null);
        if (swelling is { Unit: MemberSize.Links, Size: >= LongestChain })
        {
            return $"The system's states keep getting larger, and after {states.Count} each holds a long chain of others";
        }

        if (swelling is { Size: >= Long } && HasTakenAGigabyte(withoutGarbage: true))
        {
            return $"The system's states keep getting larger, and the first {states.Count} have taken a gigabyte";
        }

        if (!isTimeToLookAhead || swelling is not { Size: < Long })
        {
            return null;
        }

        int size = (int)Math.Max(Long, swelling.Size * mostStates / states.Count);
        return CanSwell(states[^1], swelling.Path, size)
            ? $"The system seems to have no end: it has {states.Count} states so far, and some ahead hold {size} {swelling.Unit}"
            : null;
    }

    private static double SizeOf(TState state, string path) =>
        MemberSize.AllOf(state).Where(member => member.Path == path).Max(member => (double?)member.Size) ?? 0;

    private bool HasTakenAGigabyte(bool withoutGarbage) => GC.GetTotalMemory(withoutGarbage) - memoryAtTheStart > Gigabyte;

    /// <summary>Goes from each state to the nearest one in which the member is larger.</summary>
    private bool CanSwell(TState start, string path, int size)
    {
        double reached = SizeOf(start, path);
        var pending = new Queue<TState>([start]);
        for (
            int searched = 0;
            searched < MostStatesToNextGrowth && reached < size && pending.TryDequeue(out TState? state);
            searched++
        )
        {
            foreach (TState next in successors(state))
            {
                pending.Enqueue(next);
                if (SizeOf(next, path) is double larger && larger > reached)
                {
                    reached = larger;
                    pending = new([next]);
                    searched = 0;
                    break;
                }
            }
        }

        return reached >= size;
    }
}
