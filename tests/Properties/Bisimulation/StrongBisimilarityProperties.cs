using FsCheck;
using UpsideDown.Checker;
using UpsideDown.Checker.Bisimulation;
using UpsideDown.Lattice;
using UpsideDown.Lattice.Systems;
using UpsideDown.Tests;

namespace UpsideDown.Properties.Bisimulation;

[Parallelizable(ParallelScope.All)]
public class StrongBisimilarityProperties
{
    private static Arbitrary<(Sketch, int)> Systems => Sketch.TransitionSystems(25, "", "a", "b(1, [2])", "odd > \"name\"").With(Law.Seeds);

    [Test]
    public void The_verdict_the_classes_and_the_depth_equal_naive_refinement()
    {
        int yes = 0, deep = 0, all = 0;
        Law.Holds(Systems, input =>
        {
            var (left, right) = Twins(input);
            var rounds = NaiveRounds(left, right);
            int depth = rounds.FindIndex(blocks => blocks[0] != blocks[left.States.Length]);
            var result = left.ToModel().Compare(right.ToModel());
            Assert.That(result.Witness?.Depth ?? -1, Is.EqualTo(depth));
            Assert.That(result.Certificate.VerifyStored().Failure, Is.Null);
            if (result.Equivalent)
            {
                Assert.That(Canonical(result.LeftClasses.Concat(result.RightClasses)), Is.EqualTo(rounds[^1]));
            }

            (all, yes, deep) = (all + 1, yes + (depth < 0 ? 1 : 0), deep + (depth >= 3 ? 1 : 0));
        }, cases: 2000);
        Assert.That(new[] { yes, deep }, Is.All.GreaterThan(all / 10));
    }

    [Test]
    public void The_formula_holds_on_the_left_only_and_has_the_least_depth() => Law.Holds(Systems, input =>
    {
        var (left, right) = Twins(input);
        if (left.ToModel().Compare(right.ToModel()).Witness is Witness witness)
        {
            foreach (string formula in new[] { witness.Formula.ToString(), witness.Formula.ToSharedString() })
            {
                Assert.That(PlainFormula.Evaluate(formula, left.ToModel(), 0), Is.EqualTo((true, witness.Depth)), formula);
                Assert.That(PlainFormula.Evaluate(formula, right.ToModel(), 0).Holds, Is.False, formula);
            }
        }
    }, cases: 2000);

    [Test]
    public void Renumbering_the_states_changes_no_answer() => Law.Holds(Systems, input =>
    {
        var (left, right) = Twins(input);
        var shuffled = right.Renumbered(new Random(input.Item2), out int[] order);
        var after = left.ToModel().Compare(shuffled.ToModel(), new ComparisonQuery { RightState = order[0] });
        Assert.That(after.Witness?.Depth, Is.EqualTo(left.ToModel().Compare(right.ToModel()).Witness?.Depth));
    });

    [Test]
    public void The_partition_is_the_greatest_fixpoint_of_the_papers_function() => Law.Holds(Sketch.TransitionSystems(5, "a", "b").With(Law.Seeds), input =>
    {
        var (left, right) = Twins(input);
        var union = new Union(left.ToModel(), right.ToModel(), ["p"]);
        var blocks = new StrongRefinement(union).Run(_ => false, default).BlockOf;
        var function = union.ToSystem();
        var relation = new Rational[function.Points];
        for (int point = 0; point < relation.Length; point++)
        {
            relation[point] = point >= blocks.Length * blocks.Length ? function.ValueOfPoint(point, relation)
                : blocks[point / blocks.Length] == blocks[point % blocks.Length] ? 1 : 0;
        }

        Assert.That(function.CheckFixpoint(Extreme.Greatest, relation), Is.TypeOf<FixpointOutcome<int, Rational>.Confirmed>());
    }, cases: 200);

    /// <summary>A system, and a bisimilar one in which one state may have been changed.</summary>
    internal static (Sketch Left, Sketch Right) Twins((Sketch System, int Seed) input)
    {
        var random = new Random(input.Seed);
        var twin = input.System.Unfolded(random);
        return (input.System, random.Next(5) == 0 ? twin : twin.WithOneRedirection(random).WithOneRedirection(random));
    }

    private static int[] Canonical<T>(IEnumerable<T> keys)
    {
        var numbers = new Dictionary<T, int>();
        return [.. keys.Select(key => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key])];
    }

    private static List<int[]> NaiveRounds(Sketch left, Sketch right)
    {
        var states = left.States.Select(state => (state, Offset: 0)).Concat(right.States.Select(state => (state, Offset: left.States.Length))).ToArray();
        List<int[]> rounds = [Canonical(states.Select(s => s.state.Label ?? ""))];
        while (rounds.Count < 2 || !rounds[^1].SequenceEqual(rounds[^2]))
        {
            int[] blocks = rounds[^1];
            rounds.Add(Canonical(states.Select((s, i) => blocks[i] + ":" + string.Join(
                ";", s.state.Choices.Select(move => $"{move.Action}>{blocks[move.Branches[0].To + s.Offset]}").Distinct().Order(StringComparer.Ordinal)))));
        }

        return rounds;
    }
}
