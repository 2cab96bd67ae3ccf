using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;

namespace UpsideDown.QuikGraphAdapters.States;

/// <summary>Where an object of one type can change: in its fields, in its items, or in the parts that those lead to.</summary>
/// <remarks>
/// The user's types are known by their fields, and the collections of .NET by their items. Its other classes, such as Lazy,
/// delegates, tasks and writers, are not looked into.
/// </remarks>
internal sealed class StateShape
{
    /// <summary>Generic types can nest without end, so the search through a type's fields gives up at this many types.</summary>
    private const int MostTypesSearched = 1000;

    private static readonly ConcurrentDictionary<Type, StateShape> Known = new();

    private StateShape(Type type)
    {
        Fields = [.. FieldsOf(type).Select(field => new StateField(field))];
        Writable = Array.FindAll(Fields, field => field.IsWritable);
        Links = Array.FindAll(Fields, field => !IsFrozen(field.Type));
        Reader = ReaderOf(type);
        ItemsAreLinks = Reader is not null && !IsFrozen(Reader.ItemType);
        IsImmutable = IsImmutableCollection(type);
        bool itemsMatter = ItemsAreLinks || (Reader is not null && !IsImmutable);
        HasContents = itemsMatter || type == typeof(StringBuilder);
        Equality = type.HasHandWrittenEquality() ? DefaultComparer(type) : null;
    }

    public StateField[] Fields { get; }

    public StateField[] Writable { get; }

    /// <summary>The fields that may lead to something that can change.</summary>
    public StateField[] Links { get; }

    public CollectionReader? Reader { get; }

    public bool ItemsAreLinks { get; }

    /// <summary>Whether it is a collection that keeps its items, which may still change themselves.</summary>
    public bool IsImmutable { get; }

    /// <summary>Whether it has items or text to watch.</summary>
    public bool HasContents { get; }

    /// <summary>Its equality, if that is written by hand and so may ignore a field.</summary>
    public IEqualityComparer? Equality { get; }

    public static StateShape Of(Type type) => Known.GetOrAdd(type, static type => new StateShape(type));

    /// <summary>Whether nothing can change in a read-only variable of this type, whatever it holds.</summary>
    public static bool IsFrozen(Type declared) => !HasPart(declared, MayItselfChange);

    /// <summary>Whether equal values of just this type differ in nothing, so that one can stand for all.</summary>
    public static bool EqualsAreAlike(Type exact) =>
        !exact.HasHandWrittenEquality()
        && !PartTypes(exact).Any(part => HasPart(part, type => !type.IsSealed || type.HasHandWrittenEquality()));

    /// <summary>Whether it, or a type that its fields lead to, may be of this sort.</summary>
    private static bool HasPart(Type declared, Func<Type, bool> isOfTheSort)
    {
        HashSet<Type> seen = [declared];
        Stack<Type> pending = new(seen);
        while (pending.TryPop(out Type? type))
        {
            if (seen.Count > MostTypesSearched || isOfTheSort(type))
            {
                return true;
            }

            foreach (Type part in PartTypes(type).Where(seen.Add))
            {
                pending.Push(part);
            }
        }

        return false;
    }

    private static bool MayItselfChange(Type type)
    {
        if (IsImmutableCollection(type))
        {
            return false;
        }

        bool hasContents = type == typeof(StringBuilder) || ReaderOf(type) is not null;
        bool hasWritableField = !type.IsValueType && FieldsOf(type).Any(field => !field.IsInitOnly);
        return !type.IsSealed || hasContents || hasWritableField;
    }

    private static IEnumerable<Type> PartTypes(Type type) =>
        IsImmutableCollection(type) ? type.GenericTypeArguments : FieldsOf(type).Select(field => field.FieldType);

    /// <summary>Builders are nested types, and anyone can implement an interface.</summary>
    private static bool IsImmutableCollection(Type type)
    {
        bool isImmutable = type.IsIn("System.Collections.Immutable") || type.IsIn("System.Collections.Frozen");
        return isImmutable && type is { IsArray: false, IsNested: false, IsInterface: false, IsGenericType: true };
    }

    private static CollectionReader? ReaderOf(Type type)
    {
        Type? basis = type.Lineage().LastOrDefault(level => level.IsFramework());
        return basis is null || basis.IsIn("System.Linq") ? null : CollectionReader.For(basis);
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type type)
    {
        if (type.IsEnum || type.IsMockOrIterator())
        {
            return [];
        }

        return type.Lineage()
            .Where(level => !level.IsFramework() || IsContainer(level))
            .SelectMany(level => level.GetFields(TypeFacts.Declared))
            .Where(field => field.FieldType is { IsPointer: false, IsFunctionPointer: false });
    }

    /// <summary>The types of .NET whose fields are just the user's values: tuples, pairs and boxes.</summary>
    private static bool IsContainer(Type type) =>
        type.IsAssignableTo(typeof(ITuple))
        || type.Is(typeof(KeyValuePair<,>))
        || type.Is(typeof(Nullable<>))
        || type.Is(typeof(StrongBox<>))
        || type == typeof(DictionaryEntry);

    private static IEqualityComparer DefaultComparer(Type type)
    {
        Type comparer = typeof(EqualityComparer<>).MakeGenericType(type);
        return (IEqualityComparer)comparer.GetProperty(nameof(EqualityComparer<>.Default))!.GetValue(null)!;
    }
}
