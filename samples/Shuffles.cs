using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Samples;

/// <summary>Shuffles that take a <see cref="Random"/>, held against the one that comes with .NET.</summary>
public class Shuffles
{
    private static readonly CodeModel<int[]> Reference = ModelOf((cards, random) => random.Shuffle(cards));

    [Test]
    public void Fisher_Yates_gives_each_order_the_same_chance()
    {
        Assert.That(ModelOf(FisherYates), Is.BisimilarTo(Reference));
        Prove.Returns(ModelOf(FisherYates), [3, 1, 2], atLeast: new Rational(1, 6), atMost: new Rational(1, 6));
    }

    [Test]
    public void To_swap_each_card_with_any_other_does_not()
    {
        CodeModel<int[]> biased = ModelOf(SwapWithAny);
        Assert.That(biased, Is.Not.BisimilarTo(Reference));

        // Three orders have a chance of 5/27 and three of 4/27, where all should have 1/6.
        var distance = biased.Distance(Reference, new DistanceQuery { Accuracy = Accuracy.Exact });
        Assert.That(distance.Value.Lower, Is.EqualTo(new Rational(1, 18)));
    }

    private static CodeModel<int[]> ModelOf(Action<int[], Random> shuffle) =>
        Explore.Code(world =>
        {
            int[] cards = [1, 2, 3];
            shuffle(cards, world.Random);
            return cards;
        });

    private static void FisherYates(int[] cards, Random random)
    {
        for (int last = cards.Length - 1; last > 0; last--)
        {
            Swap(cards, last, random.Next(last + 1));
        }
    }

    private static void SwapWithAny(int[] cards, Random random)
    {
        for (int place = 0; place < cards.Length; place++)
        {
            Swap(cards, place, random.Next(cards.Length));
        }
    }

    private static void Swap(int[] cards, int first, int second) => (cards[first], cards[second]) = (cards[second], cards[first]);
}
