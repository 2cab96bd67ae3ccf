using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Text;
using UpsideDown.QuikGraphAdapters.States;

namespace UpsideDown.QuikGraphAdapters.Values;

/// <summary>Writes the <see cref="Contents"/> of one value. Unlike a name, they leave nothing out.</summary>
/// <remarks>
/// <para>Source: depth-first printing, which is folklore.</para>
/// <para>
/// Invariant: two values of one declared type get the same text and types only if all their fields and items agree, at any depth.
/// The order of a set or a dictionary does not count, and neither does whether two equal parts are one object. A part that holds
/// itself is written as the number of levels to go up.
/// </para>
/// <para>Cost: linear in the text, which has a limit, and sorting for sets and dictionaries.</para>
/// </remarks>
internal sealed class ContentsWriter
{
    private const int MostDepth = 200;
    private const int MostValues = 1_000_000;

    private readonly StringBuilder text = new();
    private StringBuilder? types;
    private List<object>? enclosing;
    private List<string>? path;
    private int values;
    private ValueDetails? details;

    public Contents Read(object? value, Type declared)
    {
        Write(value, declared);
        return new Contents(text.ToString(), types?.ToString() ?? "");
    }

    public string ReadDetails(object? value, Type declared)
    {
        details = new ValueDetails();
        Write(value, declared);
        return details.ToString();
    }

    /// <summary>An object with fields is written as its type's name, with their values as arguments.</summary>
    public string ReadAsCall(object? value)
    {
        Type type = value?.GetType() ?? typeof(object);
        if (
            value is null or Exception
            || ValueLayout.Of(type) is not { Print: null, Obstacle: null, Reader: null, IsTuple: false } layout
        )
        {
            return Read(value, type).Text;
        }

        text.Append(TypeName.Of(type));
        if (layout.Fields.Length > 0)
        {
            WriteFields(value, layout.Fields, "(", ")", withNames: false);
        }

        return text.ToString();
    }

    private void Write(object? value, Type declared)
    {
        if (value is null)
        {
            text.Append("null");
            return;
        }

        Type type = value.GetType();
        ValueLayout layout = ValueLayout.Of(type);
        bool isAsDeclared = type == declared || type == Nullable.GetUnderlyingType(declared);
        if (!isAsDeclared)
        {
            NoteType(type, layout);
        }

        values++;
        details?.Note(value, layout);
        if (layout.Print is not null)
        {
            text.Append(type.IsEnum && !isAsDeclared ? $"{TypeName.Of(type)}." : "").Append(layout.Print(value));
            return;
        }

        enclosing ??= [];
        RequireReadable(layout);
        int level = type.IsValueType ? -1 : enclosing.FindLastIndex(outer => ReferenceEquals(outer, value));
        if (level >= 0)
        {
            text.Append(CultureInfo.InvariantCulture, $"^{enclosing.Count - level}");
            return;
        }

        enclosing.Add(value);
        WriteComposite(value, layout, isAsDeclared ? TypeName.Bare(type) : TypeName.InFull(type));
        enclosing.RemoveAt(enclosing.Count - 1);
    }

    /// <summary>
    /// The compiler makes a class for each length of a collection expression, so a list's type counts only where a queue's or a
    /// stack's would have to be told from it.
    /// </summary>
    private void NoteType(Type type, ValueLayout layout)
    {
        bool isPlainList =
            layout is { Reader.Kind: CollectionKind.Sequence, Fields: [] } && type.Implements(typeof(IReadOnlyList<>));
        types ??= new();
        types.Append(isPlainList || IsMadeForAnExpression(type) ? "list" : type.FullName).Append(';');
    }

    private static bool IsMadeForAnExpression(Type type) => type.Name.StartsWith("<>z__ReadOnly", StringComparison.Ordinal);

    private void WriteComposite(object value, ValueLayout layout, string heading)
    {
        if (IsMadeForAnExpression(value.GetType()))
        {
            WriteItems(value, CollectionReader.For(value.GetType())!);
        }
        else if (layout.IsTuple)
        {
            WriteFields(value, layout.Fields, "(", ")", withNames: false);
        }
        else if (value is Exception error)
        {
            WriteException(error, layout);
        }
        else if (value is ExceptionDispatchInfo captured)
        {
            Write(captured.SourceException, typeof(Exception));
        }
        else if (layout is { Reader: CollectionReader reader, Fields: [] })
        {
            WriteItems(value, reader);
        }
        else
        {
            WriteObject(value, layout, heading);
        }
    }

    private void WriteException(Exception error, ValueLayout layout)
    {
        text.Append(TypeName.Of(error.GetType())).Append('(');
        Write(error.Message, typeof(string));
        if (error.InnerException is Exception cause)
        {
            text.Append(", ");
            Write(cause, typeof(Exception));
        }

        if (error.Data.Count > 0)
        {
            text.Append(", ");
            Write(error.Data, error.Data.GetType());
        }

        text.Append(CultureInfo.InvariantCulture, $", 0x{error.HResult:X}");

        WriteFields(error, layout.Fields, layout.Fields.Length > 0 ? ", " : "", ")", withNames: true);
    }

    private void WriteObject(object value, ValueLayout layout, string heading)
    {
        text.Append(heading);
        if (layout.Fields.Length > 0)
        {
            WriteFields(value, layout.Fields, heading.Length > 0 ? " { " : "{ ", " }", withNames: true);
        }

        if (layout.Reader is CollectionReader reader)
        {
            WriteItems(value, reader);
        }
    }

    private void WriteFields(object value, StateField[] fields, string opening, string closing, bool withNames)
    {
        text.Append(opening);
        path ??= [];
        foreach ((int index, StateField field) in fields.Index())
        {
            text.Append(index > 0 ? ", " : "");
            if (withNames && field.Name.Length > 0)
            {
                text.Append(field.Name).Append(" = ");
            }

            path.Add(field.Name);
            Write(field.Read(value), field.Type);
            path.RemoveAt(path.Count - 1);
        }

        text.Append(closing);
    }

    private void WriteItems(object collection, CollectionReader reader)
    {
        if (collection is Array { Rank: > 1 } grid)
        {
            text.AppendJoin('x', Enumerable.Range(0, grid.Rank).Select(grid.GetLength));
        }

        if (reader.Kind != CollectionKind.Sequence)
        {
            WriteSorted(collection, reader);
            return;
        }

        string separator = "";
        text.Append('[');
        foreach (object? item in reader.ItemsOf(collection))
        {
            text.Append(separator);
            Write(item, reader.ItemType);
            separator = ", ";
        }

        text.Append(']');
    }

    private void WriteSorted(object collection, CollectionReader reader)
    {
        types ??= new();
        List<Contents> items = [];
        foreach (object? item in reader.ItemsOf(collection))
        {
            int textStart = text.Length;
            int typesStart = types.Length;
            WriteEntry(item, reader);
            items.Add(new Contents(Cut(text, textStart), Cut(types, typesStart)));
        }

        details?.NoteOrder(items);
        Contents[] sorted = ValueLayout.Of(collection.GetType()).KeepsItsOrder
            ? [.. items]
            : [.. items.OrderBy(item => item.Text, StringComparer.Ordinal).ThenBy(item => item.Types, StringComparer.Ordinal)];
        text.Append('{').AppendJoin(", ", sorted.Select(item => item.Text)).Append('}');
        types.AppendJoin("", sorted.Select(item => item.Types));
    }

    private void WriteEntry(object? item, CollectionReader reader)
    {
        if (
            reader.Kind == CollectionKind.Map
            && item is not null
            && ValueLayout.Of(item.GetType()).Fields is [StateField key, StateField entry]
        )
        {
            Write(key.Read(item), key.Type);
            text.Append(": ");
            Write(entry.Read(item), entry.Type);
        }
        else
        {
            Write(item, reader.ItemType);
        }
    }

    private static string Cut(StringBuilder builder, int start)
    {
        string end = builder.ToString(start, builder.Length - start);
        builder.Length = start;
        return end;
    }

    private void RequireReadable(ValueLayout layout)
    {
        if (enclosing!.Count >= MostDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new UnreadableValueException($"its parts are nested more than {enclosing.Count} deep");
        }

        if (values > MostValues)
        {
            throw new UnreadableValueException($"it has more than {MostValues} parts");
        }

        if (layout.Obstacle is string obstacle)
        {
            string member = string.Join('.', path?.Where(name => name.Length > 0) ?? []);
            string subject =
                member.Length > 0 ? $"its member {member}"
                : enclosing.Count > 0 ? "an item of it"
                : "it";
            throw new UnreadableValueException($"{subject} is {obstacle}");
        }
    }
}
