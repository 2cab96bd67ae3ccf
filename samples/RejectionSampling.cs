using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Samples;

/// <summary>
/// A die from three coins, thrown again if they show 0 or 7. The loop can go on for ever, and a checkpoint closes it.
/// </summary>
public class RejectionSampling
{
    private static readonly CodeModel<int> Die = Explore.Code(Roll);

    [Test]
    public void Each_face_has_a_chance_of_exactly_one_in_six([Range(1, 6)] int face) =>
        Assert.That(Die, Does.Return(face).WithProbability(new Rational(1, 6)));

    [Test]
    public void It_takes_four_coins_on_average() => Assert.That(Die, Does.End().WithExpectedReward("coins", 4));

    [Test]
    public void Its_outcomes_are_those_of_a_real_die() =>
        Assert.That(Die.ByOutcome(), Is.BisimilarTo(Explore.Code(world => world.Uniform(1, 2, 3, 4, 5, 6))));

    private static int Roll(CodeWorld world)
    {
        while (true)
        {
            world.Checkpoint("about to throw");
            int number = (4 * Coin(world)) + (2 * Coin(world)) + Coin(world);
            if (number is >= 1 and <= 6)
            {
                return number;
            }
        }
    }

    private static int Coin(CodeWorld world)
    {
        world.Spend("coins", 1);
        return world.Chance(0.5) ? 1 : 0;
    }
}
