using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Numerics;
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
    private static readonly ConcurrentDictionary<Type, ValueLayout> Known = new();

    private ValueLayout(Type type)
    {
        Print = PrinterOf(type);
        IsTuple = type.IsFramework() && type.IsAssignableTo(typeof(ITuple));
        if (Print is not null)
        {
            return;
        }

        Obstacle = ObstacleOf(type);
        bool isOfFSharp = type.IsIn("Microsoft.FSharp.Collections");
        Reader = isOfFSharp ? CollectionReader.For(type) : StateShape.Of(type).Reader;
        Fields = isOfFSharp && Reader is not null ? [] : StateShape.Of(type).Fields;
        if (type.IsAssignableTo(typeof(Exception)))
        {
            Fields = PlainFieldsOfException(type);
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

    public static ValueLayout Of(Type type) => Known.GetOrAdd(type, static type => new ValueLayout(type));

    /// <summary>Such as a status code. What all exceptions have is mostly about where one was thrown.</summary>
    private static StateField[] PlainFieldsOfException(Type type) =>
        [
            .. type.Lineage()
                .Where(level => level.IsSubclassOf(typeof(Exception)))
                .SelectMany(level => level.GetFields(TypeFacts.Declared))
                .Where(field => PrinterOf(Nullable.GetUnderlyingType(field.FieldType) ?? field.FieldType) is not null)
                .Select(field => new StateField(field)),
        ];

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
        return type.IsPrimitive || type.IsEnum || isNumber || others.Contains(type) || type.IsAssignableTo(typeof(IPAddress));
    }

    private static string? ObstacleOf(Type type)
    {
        if (type.IsAssignableTo(typeof(Delegate)) || type.Lineage().Any(level => level.Name == "FSharpFunc`2"))
        {
            return "a function";
        }

        if (type.GetMethod("GetAwaiter", Type.EmptyTypes) is not null || type.Name == "FSharpAsync`1")
        {
            return "a task that has not been awaited";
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
