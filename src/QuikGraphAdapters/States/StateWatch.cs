using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using UpsideDown.Checker;

namespace UpsideDown.QuikGraphAdapters.States;

/// <summary>
/// Notices when a state changes after the user's code has handed it over. All that a state refers to is part of it, except
/// through members that its equality ignores or that may change by the user's word.
/// </summary>
/// <remarks>
/// <para>Source: breadth-first search over objects, which is folklore.</para>
/// <para>
/// Invariant: each watched object has one snapshot, however many states share it. So cycles end, and a lasting change is found
/// by <see cref="CheckAll"/> at the latest. A visit finds it sooner, and also finds a change that would be undone later.
/// </para>
/// <para>
/// Cost: time and space linear in the size of the distinct objects that can change, and a constant for each visit. To that end
/// a visit compares only so much, apart from a few free comparisons for each object.
/// </para>
/// </remarks>
internal sealed class StateWatch(IEqualityComparer? comparer, IEnumerable<string> mayChange)
{
    private const int WorkOfAVisit = 256;
    private const int FreeChecks = 4;
    private const int MostObjectsGlancedAt = 16;

    private readonly EqualityProbe probe = new(comparer);
    private readonly HashSet<string> exempt = [.. mayChange];
    private readonly Dictionary<object, Snapshot> snapshots = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<StateField> linksThatCount = [];
    private readonly Queue<Snapshot> pending = new();
    private readonly List<Snapshot> parts = [];
    private int visit;

    /// <summary>The latest type of state that has nothing to watch, such as that of a small record that is not sealed.</summary>
    private Type? inertType;

    /// <summary>The first change of a state's public member that its equality ignores, as that of an entity does.</summary>
    public string? Notice { get; private set; }

    /// <summary>Takes snapshots of what is new in the state, and compares the rest with theirs.</summary>
    /// <param name="state">The state.</param>
    /// <param name="isCopy">Whether it is a struct that was boxed for this call.</param>
    /// <exception cref="InvalidModelException">Something has changed.</exception>
    public void Visit(object state, bool isCopy)
    {
        if (state.GetType() == inertType)
        {
            return;
        }

        if (StateShape.Of(state.GetType()) is { HasContents: false, Writable: [], Links: [] })
        {
            inertType = state.GetType();
            return;
        }

        if (SnapshotOf(state, isCopy, holder: null, field: null) is not Snapshot root)
        {
            return;
        }

        root.Holder = null;
        visit++;
        Enqueue(root);
        Search(WorkOfAVisit);
    }

    /// <exception cref="InvalidModelException">Something has changed.</exception>
    public void CheckAll()
    {
        foreach (Snapshot snapshot in snapshots.Values.ToArray())
        {
            Compare(snapshot);
        }
    }

    /// <summary>A glance that spares small immutable values a snapshot. Its recursion is as bounded as its budget.</summary>
    private static bool CannotChange(object value, StateShape shape, bool isCopy, ref int budget)
    {
        if (shape.HasContents || (shape.Writable.Length > 0 && !isCopy) || --budget < 0)
        {
            return false;
        }

        foreach (StateField link in shape.Links)
        {
            object? part = link.Read(value);
            if (part is not null && !CannotChange(part, StateShape.Of(part.GetType()), link.Type.IsValueType, ref budget))
            {
                return false;
            }
        }

        return true;
    }

    private void Search(int work)
    {
        while (pending.TryDequeue(out Snapshot? snapshot))
        {
            if (snapshot.Parts is null)
            {
                Take(snapshot);
            }
            else if (snapshot.Size <= work)
            {
                work -= snapshot.Size;
                Compare(snapshot);
            }
            else if (snapshot.FreeChecksUsed < FreeChecks)
            {
                snapshot.FreeChecksUsed++;
                Compare(snapshot);
            }
            else
            {
                continue;
            }

            foreach (Snapshot part in snapshot.Parts!)
            {
                Enqueue(part);
            }
        }
    }

    private void Enqueue(Snapshot snapshot)
    {
        if (snapshot.LastVisit != visit)
        {
            snapshot.LastVisit = visit;
            pending.Enqueue(snapshot);
        }
    }

    /// <summary>Null for a value that cannot change.</summary>
    private Snapshot? SnapshotOf(object? value, bool isCopy, Snapshot? holder, StateField? field, int index = 0)
    {
        if (value is null)
        {
            return null;
        }

        StateShape shape = StateShape.Of(value.GetType());
        int budget = MostObjectsGlancedAt;
        if (CannotChange(value, shape, isCopy, ref budget))
        {
            return null;
        }

        if (isCopy && !shape.HasContents)
        {
            return Fresh();
        }

        ref Snapshot? known = ref CollectionsMarshal.GetValueRefOrAddDefault(snapshots, value, out _);
        return known ??= Fresh();

        Snapshot Fresh() =>
            new(value, shape)
            {
                Holder = holder,
                Field = field,
                Index = index,
            };
    }

    private void Take(Snapshot snapshot)
    {
        snapshot.Take();
        parts.Clear();
        foreach (StateField link in snapshot.Shape.Links)
        {
            if (link.Read(snapshot.Live) is object part && IsWatched(snapshot, link, part))
            {
                AddPart(SnapshotOf(part, link.Type.IsValueType, snapshot, link));
            }
        }

        if (snapshot.Shape.ItemsAreLinks)
        {
            bool areCopies = snapshot.Shape.Reader!.ItemType.IsValueType;
            for (int index = 0; index < snapshot.Items!.Length; index++)
            {
                AddPart(SnapshotOf(snapshot.Items.GetValue(index), areCopies, snapshot, field: null, index));
            }
        }

        snapshot.Parts = [.. parts];
        if (snapshot.Shape.IsImmutable)
        {
            snapshot.ForgetItems();
        }
    }

    private void AddPart(Snapshot? part)
    {
        if (part is not null)
        {
            parts.Add(part);
        }
    }

    /// <summary>
    /// A link that counts once is watched in all objects. One that is ignored here may still count in the next.
    /// </summary>
    private bool IsWatched(Snapshot holder, StateField link, object part)
    {
        if (exempt.Contains(link.Name))
        {
            return false;
        }

        // Some equalities take null for an empty collection, so the probe must wait until there are items.
        if (linksThatCount.Contains(link) || StateShape.Of(part.GetType()).Reader?.Count(part) == 0)
        {
            return true;
        }

        if (probe.Ignores(holder, link, other: null))
        {
            return false;
        }

        linksThatCount.Add(link);
        return true;
    }

    private void Compare(Snapshot snapshot)
    {
        if (!snapshot.ItemsAreAsTheyWere())
        {
            RequireIgnoredItems(snapshot);
        }

        if (snapshot.Twin is not object twin)
        {
            return;
        }

        List<FieldChange>? changes = null;
        foreach (StateField field in snapshot.Shape.Writable)
        {
            object? before = field.Read(twin);
            object? now = field.Read(snapshot.Live);
            if (!RuntimeHelpers.Equals(before, now) && !exempt.Contains(field.Name))
            {
                changes ??= [];
                changes.Add(new FieldChange(field, before, now));
            }
        }

        if (changes is not null)
        {
            RequireHarmless(snapshot, changes);
            Take(snapshot);
        }
    }

    /// <summary>A field that was null comes last: it may be a cache, which only the change of another makes matter.</summary>
    private void RequireHarmless(Snapshot snapshot, List<FieldChange> changes)
    {
        foreach ((StateField field, object? before, object? now) in changes.OrderBy(change => change.Before is null))
        {
            if (Equals(before, now))
            {
                continue;
            }

            if (!probe.Ignores(snapshot, field, before))
            {
                throw StateChange.OfField(snapshot, field, before, now);
            }

            if (Notice is null && snapshot.Holder is null && before is not null && field.IsPublic)
            {
                Notice = StateChange.OfIgnoredField(field, before, now);
            }
        }
    }

    /// <summary>Only a collection that was empty is watched without the probe's having been asked.</summary>
    private void RequireIgnoredItems(Snapshot snapshot)
    {
        bool isIgnored =
            snapshot is { Items.Length: 0, Holder: Snapshot holder, Field: StateField link }
            && probe.Ignores(holder, link, other: null);
        if (!isIgnored)
        {
            throw StateChange.OfItems(snapshot);
        }

        snapshot.ForgetItems();
    }

    private readonly record struct FieldChange(StateField Field, object? Before, object? Now);
}
