using System.Globalization;
using System.Text;

namespace UpsideDown.QuikGraphAdapters.Values;

/// <summary>Collects what <see cref="Contents.DetailsOf"/> gives, while the contents are written.</summary>
internal sealed class ValueDetails
{
    private static readonly string[] Comparers = ["Comparer", "KeyComparer"];

    private readonly StringBuilder text = new();
    private readonly Dictionary<object, int> objects = new(ReferenceEqualityComparer.Instance);

    public void Note(object value, ValueLayout layout)
    {
        Type type = value.GetType();
        if (value is decimal number)
        {
            text.Append(CultureInfo.InvariantCulture, $"{number.Scale};");
        }

        if (layout.Print is null && !type.IsValueType)
        {
            objects.TryAdd(value, objects.Count);
            text.Append(CultureInfo.InvariantCulture, $"{objects[value]};");
        }

        if (layout.Reader is not null)
        {
            IEnumerable<Type?> comparers = type.GetProperties()
                .Where(property => Comparers.Contains(property.Name))
                .Select(property => property.GetValue(value)?.GetType());
            text.AppendJoin(';', comparers.Prepend(type)).Append(';');
        }
    }

    public void NoteOrder(IEnumerable<Contents> items) => text.AppendJoin(',', items.Select(item => item.Text));

    public override string ToString() => text.ToString();
}
