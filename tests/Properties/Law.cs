using System.Globalization;
using FsCheck;
using FsCheck.Fluent;

namespace UpsideDown.Properties;

/// <summary>
/// Runs a property from a fixed seed. UPSIDEDOWN_CASES and UPSIDEDOWN_SEED override the number of cases and the seed.
/// A property fails by throwing.
/// </summary>
internal static class Law
{
    public static void Holds<T>(Arbitrary<T> inputs, Action<T> property, int cases = 500)
    {
        var config = Config.QuickThrowOnFailure
            .WithQuietOnSuccess(true)
            .WithMaxTest(Setting("UPSIDEDOWN_CASES", cases))
            .WithReplay((ulong)Setting("UPSIDEDOWN_SEED", 1), 0x9E3779B97F4A7C15);
        Prop.ForAll(inputs, input =>
        {
            // Keeps the failures that shrinking provokes out of the test's own result.
            using var isolated = new NUnit.Framework.Internal.TestExecutionContext.IsolatedContext();
            property(input);
        }).Check(config);
    }

    /// <summary>A value drawn with a seeded generator, which is given FsCheck's size.</summary>
    public static Gen<T> Seeded<T>(Func<Random, int, T> draw) =>
        Gen.Sized(size => Gen.Choose(0, int.MaxValue - 1).Select(seed => draw(new Random(seed), size)));

    /// <summary>Two inputs that shrink one after the other.</summary>
    public static Arbitrary<(TA, TB)> With<TA, TB>(this Arbitrary<TA> first, Arbitrary<TB> second) => Arb.From(
        first.Generator.Zip(second.Generator, (a, b) => (a, b)),
        pair => first.Shrinker(pair.a).Select(a => (a, pair.b)).Concat(second.Shrinker(pair.b).Select(b => (pair.a, b))));

    public static Arbitrary<int> Seeds => Arb.From(Gen.Choose(0, int.MaxValue - 1));

    private static int Setting(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is string text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;
}
