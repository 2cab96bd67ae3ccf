using QuikGraph;
using UpsideDown.Checker;
using UpsideDown.Checker.Bisimulation;
using UpsideDown.Lattice;
using UpsideDown.Lattice.Systems;
using UpsideDown.QuikGraphAdapters;
using Fixpoint = UpsideDown.Lattice.FixpointOutcome<int, UpsideDown.Lattice.Rational>;

namespace UpsideDown.Regression.Paper;

/// <summary>The paper's examples of chains, bisimilarity and games.</summary>
public class ApplicationTests
{
    private static readonly Rational Third = new(1, 3), Half = new(1, 2), Epsilon = new(1, 100);

    private static GraphModel<string, TaggedEdge<string, Rational>> Chain => Graphs.Of<Rational>(
        ("x", "x", Third), ("x", "u", Third), ("x", "y", Third), ("y", "z", 1), ("z", "y", 1)).AsMarkovChain(edge => edge.Tag);

    private static GraphModel<string, TaggedEdge<string, Rational>> Game => Graphs.Of<Rational>(
            ("min", "one", 1), ("min", "av", 1), ("max", "av", 1), ("max", "epsilon", 1), ("av", "min", Half), ("av", "max", Half))
        .AsGame(vertex => vertex switch { "min" => Player.Minimizer, "max" => Player.Maximizer, _ => Player.Chance }, edge => edge.Tag)
        .WithPayoffs(vertex => vertex switch { "one" => 1, "epsilon" => Epsilon, _ => null });

    private static GraphModel<string, TaggedEdge<string, int>> System =>
        Graphs.Of(("x", "x", 0), ("x", "y", 0), ("u", "u", 0)).AsTransitionSystem();

    [Test]
    public void The_introductory_chain_terminates_with_one_half_from_x_and_never_from_y_or_z()
    {
        var result = Chain.Reach("x", vertex => vertex == "u", accuracy: Accuracy.Exact);
        Assert.That(new[] { "x", "u", "y", "z" }.Select(vertex => result.ValueOf(vertex).ToString()), Is.EqualTo(new[] { "1/2", "1", "0", "0" }));
    }

    [Test]
    public void In_the_introductory_chains_all_one_fixpoint_y_and_z_convince_each_other()
    {
        var function = FunctionOf(Chain.WithPayoffs(vertex => vertex == "u" ? 1 : null).Model);
        var outcome = (Fixpoint.AnotherFixpoint)function.CheckFixpoint(Extreme.Least, [1, 1, 1, 1]);
        Assert.That(outcome.ViciousCycle.Select(state => Chain.Vertices[state]), Is.EquivalentTo(new[] { "y", "z" }));
    }

    [Test]
    public void The_witness_that_x_and_u_are_not_bisimilar_is_y_u_and_then_x_u()
    {
        var result = System.Compare("x", System, "u");
        Assert.That(result.WitnessPairs.Select(pair => (pair.Left, pair.Right)), Is.EqualTo(new[] { ("y", "u"), ("x", "u") }));
        Assert.That(result.Witness.Formula.ToString(), Is.EqualTo("<true>[true]false"));
        Assert.That(CheckWitness(("x", "u"), ("y", "u")), Is.TypeOf<BoundOutcome<int, Rational>.Proved>());
    }

    [Test]
    public void The_pair_x_u_alone_is_a_true_bound_that_the_rule_cannot_prove() =>
        Assert.That(CheckWitness(("x", "u")), Is.TypeOf<BoundOutcome<int, Rational>.SelfSupporting>());

    [Test]
    public void In_the_example_game_min_goes_to_the_average_and_max_settles_for_epsilon([Values] bool exact)
    {
        var result = Game.Reach("av", accuracy: exact ? Accuracy.Exact : Accuracy.Default);
        Assert.That(new[] { "min", "av", "max", "epsilon" }.All(vertex => result.ValueOf(vertex).Contains(Epsilon)));
        Assert.That(result.Value.IsExact || !exact);
        Assert.That((result.ChoiceAt("min").Single().Target, result.ChoiceAt("max").Single().Target), Is.EqualTo(("av", "epsilon")));
    }

    [Test]
    public void In_the_example_game_the_fixpoint_above_has_the_vicious_cycle_min_av_max()
    {
        var outcome = (Fixpoint.AnotherFixpoint)FunctionOf(Game.Model).CheckFixpoint(Extreme.Least, [.. Game.Vertices.Select(v => v == "epsilon" ? Epsilon : 1)]);
        Assert.That(outcome.ViciousCycle.Select(state => Game.Vertices[state]), Is.EquivalentTo(new[] { "min", "av", "max" }));
        Assert.That(outcome.Step, Is.EqualTo(1 - Epsilon));
    }

    private static MinMaxAverageSystem FunctionOf(Model model) =>
        new ReachabilityProblem(model, new ReachabilityQuery("false") { Objective = Objective.Maximizers(0) }).Game.ToSystem();

    private static BoundOutcome<int, Rational> CheckWitness(params (string, string)[] apart)
    {
        var union = new Union(System.Model, System.Model, []);
        var function = union.ToSystem();
        var vector = new Rational[function.Points];
        var zeros = apart.Select(pair => (System.StateOf(pair.Item1) * union.States) + System.StateOf(pair.Item2)).ToArray();
        for (int point = 0; point < vector.Length; point++)
        {
            vector[point] = point >= union.States * union.States ? function.ValueOfPoint(point, vector) : zeros.Contains(point) ? 0 : 1;
        }

        return function.CheckUpperBound(Extreme.Greatest, vector);
    }
}
