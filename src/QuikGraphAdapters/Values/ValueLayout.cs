using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Text;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.States;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.Values;

/// <summary>
/// Where the values of one type have their contents: in a text that says all, in items, in fields, or out of reach.
/// </summary>
internal sealed class ValueLayout
{
    public const string Unawaited = "a task that has not been awaited";

    private static readonly ConcurrentDictionary<Type, ValueLayout> Known = new();

    private ValueLayout(Type type)
    {
        Print = PrinterOf(type);
        IsTuple = type.IsFramework() && type.IsAssignableTo(typeof(ITuple));
        if (Print is not null)
        {
            return;
        }

        KeepsItsOrder = type.Lineage()
            .Any(level => level.IsFramework() && level.Name.Contains("Sorted", StringComparison.Ordinal));
        Obstacle = ObstacleOf(type);
        bool isOfFSharp = type.IsIn("Microsoft.FSharp.Collections");
        Reader = isOfFSharp ? CollectionReader.For(type) : StateShape.Of(type).Reader;
        Fields = isOfFSharp && Reader is not null ? [] : StateShape.Of(type).Fields;
        if (type.IsAssignableTo(typeof(Exception)))
        {
            Fields = OwnFieldsOfException(type);
        }
        else if (type.IsValueType && type.IsFramework() && Reader is null)
        {
            Fields = [.. type.GetFields(TypeFacts.Declared).Select(field => new StateField(field))];
        }
    }

    /// <summary>For a plain value, such as a number, its text.</summary>
    public Func<object, string>? Print { get; }

    /// <summary>If its contents are out of reach, what it is.</summary>
    public string? Obstacle { get; }

    public CollectionReader? Reader { get; }

    public StateField[] Fields { get; } = [];

    public bool IsTuple { get; }

    /// <summary>Whether it is a set or a dictionary whose order is its point.</summary>
    public bool KeepsItsOrder { get; }

    public static ValueLayout Of(Type type) => Known.GetOrAdd(type, static type => new ValueLayout(type));

    /// <summary>Such as a status code. The fields that all exceptions have are mostly about where one was thrown.</summary>
    private static StateField[] OwnFieldsOfException(Type type) =>
        [
            .. type.Lineage()
                .Where(level => level.IsSubclassOf(typeof(Exception)))
                .SelectMany(level => level.GetFields(TypeFacts.Declared))
                // That is a view of an aggregate's inner exceptions, which it makes when they are first asked for.
                .Where(field => field.Name != "_rocView")
                .Select(field => new StateField(field)),
        ];

    /// <summary>F# keeps the case of a union in a number, and prints its name.</summary>
    private static bool IsAPlainUnion(Type type) =>
        type.GetFields(TypeFacts.Declared) is [{ Name: "_tag" }]
        && type.GetNestedType("Tags", BindingFlags.Public | BindingFlags.NonPublic) is not null
        && !type.IsAbstract
        && type.IsSealed;

    private static Func<object, string>? PrinterOf(Type type)
    {
        if (type == typeof(string) || type == typeof(StringBuilder) || type == typeof(char))
        {
            return value => Quoted(value.ToString()!);
        }

        if (type == typeof(decimal))
        {
            // Its trailing zeros are no part of the number.
            return value => ((decimal)value).ToString("0.############################", CultureInfo.InvariantCulture);
        }

        if (type == typeof(DateTime) || type == typeof(DateTimeOffset) || type == typeof(DateOnly) || type == typeof(TimeOnly))
        {
            return value => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture);
        }

        if (type.IsAssignableTo(typeof(Type)))
        {
            return value => $"typeof({value})";
        }

        if (type.IsAssignableTo(typeof(Uri)))
        {
            return value => $"Uri({Quoted(((Uri)value).OriginalString)})";
        }

        return SaysAll(type) ? value => Convert.ToString(value, CultureInfo.InvariantCulture)! : null;
    }

    /// <summary>Whether two values of it print alike only if they are the same.</summary>
    private static bool SaysAll(Type type)
    {
        Type[] others = [typeof(Rational), typeof(Guid), typeof(TimeSpan), typeof(Version), typeof(Index), typeof(Range)];
        bool isNumber = type.IsFramework() && type.Implements(typeof(INumberBase<>));
        return type.IsPrimitive
            || type.IsEnum
            || IsAPlainUnion(type)
            || isNumber
            || others.Contains(type)
            || type.IsAssignableTo(typeof(IPAddress));
    }

    private static string? ObstacleOf(Type type)
    {
        if (type.IsAssignableTo(typeof(Delegate)) || type.Lineage().Any(level => level.Name == "FSharpFunc`2"))
        {
            return "a function";
        }

        if (type.GetMethod("GetAwaiter", Type.EmptyTypes) is not null || type.Name == "FSharpAsync`1")
        {
            return Unawaited;
        }

        bool isCollection = StateShape.Of(type).Reader is not null;
        bool isIterator = type.IsAssignableTo(typeof(IEnumerable)) && type.IsAssignableTo(typeof(IEnumerator));
        if ((isIterator || type.IsIn("System.Linq")) && !isCollection)
        {
            return "a lazy sequence, which ToArray() would read";
        }

        // A buffer has more in it than its one field shows.
        bool isBuffer =
            type.IsDefined(typeof(InlineArrayAttribute), inherit: false)
            || type.IsDefined(typeof(UnsafeValueTypeAttribute), inherit: false);
        if (isBuffer || type.IsMockOrIterator() || type.GetFields(TypeFacts.Declared).Any(field => field.FieldType.IsPointer))
        {
            return $"a {TypeName.Of(type)}, whose contents cannot be read";
        }

        bool isOpen = type.IsValueType || isCollection || type.IsAssignableTo(typeof(ITuple)) || type.Is(typeof(StrongBox<>));
        bool isException = type.IsAssignableTo(typeof(Exception)) || type == typeof(ExceptionDispatchInfo);
        Type? closed = type.Lineage()
            .LastOrDefault(level => level.IsFramework() && level != typeof(object) && level != typeof(EventArgs));
        return isOpen || isException || closed is null ? null : $"a {TypeName.Of(closed)}, whose contents cannot be read";
    }

    /// <summary>In single quotes, as the whole often stands in double ones.</summary>
    private static string Quoted(string text)
    {
        var quoted = new StringBuilder("'");
        foreach (char character in text)
        {
            if (character is '\'' or '\\')
            {
                quoted.Append('\\').Append(character);
            }
            else if (char.IsControl(character))
            {
                Wording.AppendEscaped(quoted, [character]);
            }
            else
            {
                quoted.Append(character);
            }
        }

        return quoted.Append('\'').ToString();
    }
}
