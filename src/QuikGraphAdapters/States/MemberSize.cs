using System.Globalization;
using System.Numerics;
using System.Text;
using UpsideDown.Lattice;

namespace UpsideDown.QuikGraphAdapters.States;

/// <summary>How large one member of a state is.</summary>
/// <param name="Path">Its name within the state. All items of a collection have the same.</param>
/// <param name="Size">A number's distance from 0, or a count of units.</param>
/// <param name="Value">The member.</param>
/// <param name="Unit">What is counted, or null for a number.</param>
internal sealed record MemberSize(string Path, double Size, object Value, string? Unit)
{
    public const string Links = "links";

    private const int MostObjects = 200;
    private const int MostItems = 16;
    private const int LongestChain = 1_000_000;

    /// <summary>The members of a state, as far as a short search finds them.</summary>
    public static IEnumerable<MemberSize> AllOf(object? state)
    {
        var pending = new Queue<(object? Part, string Path)>([(state, "")]);
        for (int searched = 0; searched < MostObjects && pending.TryDequeue(out (object? Part, string Path) next); searched++)
        {
            if (next.Part is not object part)
            {
                continue;
            }

            if (Measure(part, next.Path) is MemberSize size)
            {
                yield return size;
                continue;
            }

            if (ReaderOf(part) is CollectionReader reader)
            {
                yield return new MemberSize(next.Path, reader.Count(part), part, "items");
                foreach (object? item in reader.ItemsOf(part).Cast<object?>().Take(MostItems))
                {
                    pending.Enqueue((item, $"{next.Path}[...]"));
                }

                continue;
            }

            foreach (StateField field in StateShape.Of(part.GetType()).Fields)
            {
                string path = $"{next.Path}.{field.Name}".Trim('.');
                object? member = field.Read(part);
                if (member?.GetType() == part.GetType())
                {
                    yield return new MemberSize(path, LengthOfChain(part, field), member, Links);
                }
                else
                {
                    pending.Enqueue((member, path));
                }
            }
        }
    }

    /// <param name="whole">What a state is called.</param>
    public string Describe(string whole)
    {
        string now = Unit is null ? VertexName.Of(Value) : $"{Size.ToString(CultureInfo.InvariantCulture)} {Unit}";
        return $"{NameIn(whole)} (now at {now})";
    }

    /// <param name="whole">What a state is called.</param>
    public string NameIn(string whole) =>
        Path switch
        {
            "" => $"the {whole} itself",
            ['[', ..] => $"the item {Path}",
            _ => $"the member {Path}",
        };

    private static CollectionReader? ReaderOf(object part) => StateShape.Of(part.GetType()).Reader;

    private static MemberSize? Measure(object part, string path) =>
        part switch
        {
            string text => new(path, text.Length, part, "characters"),
            StringBuilder text => new(path, text.Length, part, "characters"),
            BigInteger number when number.GetBitLength() > sizeof(long) * 8 => new(path, number.GetBitLength(), part, "bits"),
            _ => MagnitudeOf(part) is double size ? new(path, size, part, Unit: null) : null,
        };

    /// <summary>A fraction may also grow by getting ever closer to 0, or to any other number.</summary>
    private static double? MagnitudeOf(object part) =>
        part switch
        {
            bool or char or Enum or Guid => 0,
            DateTime time => time.Ticks,
            DateTimeOffset time => time.UtcTicks,
            TimeSpan span => Math.Abs(span.TotalSeconds),
            BigInteger number => (double)BigInteger.Abs(number),
            Rational number => Math.Max((double)BigInteger.Abs(number.Numerator), (double)number.Denominator),
            IConvertible number when part is decimal || part.GetType().IsPrimitive => Math.Abs(
                number.ToDouble(CultureInfo.InvariantCulture)
            ),
            _ => null,
        };

    private static int LengthOfChain(object first, StateField link)
    {
        int length = 0;
        for (object? part = first; part?.GetType() == first.GetType() && length < LongestChain; part = link.Read(part))
        {
            length++;
        }

        return length - 1;
    }
}
