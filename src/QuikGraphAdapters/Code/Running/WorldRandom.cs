using UpsideDown.QuikGraphAdapters.Code.Calls;

namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>
/// A <see cref="Random"/> each of whose draws is a choice. Its base class shuffles and picks items through these.
/// </summary>
internal sealed class WorldRandom(CodeRun run) : Random(Seed: 0)
{
    private const int ValuesOfAByte = 256;

    public override int Next(int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxValue);
        return (int)Between(0, maxValue);
    }

    public override int Next(int minValue, int maxValue) => (int)Between(minValue, maxValue);

    public override long NextInt64(long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxValue);
        return Between(0, maxValue);
    }

    public override long NextInt64(long minValue, long maxValue) => Between(minValue, maxValue);

    public override void NextBytes(byte[] buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        NextBytes(buffer.AsSpan());
    }

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte drawn in buffer)
        {
            drawn = (byte)Between(0, ValuesOfAByte);
        }
    }

    public override int Next() => throw TooManyValues("Next()");

    public override long NextInt64() => throw TooManyValues("NextInt64()");

    public override double NextDouble() => throw TooManyValues("NextDouble()");

    public override float NextSingle() => throw TooManyValues("NextSingle()");

    protected override double Sample() => NextDouble();

    private long Between(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        Int128 count = (Int128)maxValue - minValue;
        if (count > int.MaxValue)
        {
            throw TooManyValues($"Next({minValue}, {maxValue})");
        }

        if (count <= 1)
        {
            run.MakeIdleCall();
            return minValue;
        }

        var draw = new UniformDraw($"Random.Next({minValue}, {maxValue})", (int)count);
        return minValue + run.Make(draw, way => VertexName.Of(minValue + way));
    }

    private Exception TooManyValues(string method) =>
        run.Refuse(
            Site.FromStack(),
            $"Random.{method} has too many outcomes to run each. For a comparison with a probability, call world.Chance(p). "
                + "For a pick among a few, call Next(count)."
        );
}
