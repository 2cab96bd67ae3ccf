using QuikGraph;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Regression.Plugin;

/// <summary>What a user would write without thinking compiles, and means what it says.</summary>
public class NaturalCodeTests
{
    private static readonly double[] Halves = [0.5, 0.5];

    private enum Key
    {
        Up,
        Down,
    }

    private enum Other
    {
        Up,
    }

    [Test]
    public void Every_form_of_a_transition_system_is_the_same()
    {
        var expected = Explore.TransitionSystem<int>([0], n => [(n == 0 ? "Up" : "Down", 1 - n)]);
        GraphModel[] forms =
        [
            Explore.TransitionSystem(0, n => [(n == 0 ? "Up" : "Down", 1 - n)]),
            Explore.TransitionSystem<int>(0, n => [(n == 0 ? "Up" : "Down", 1 - n)]),
            Explore.TransitionSystem(0, n => [((Key)n, 1 - n)]),
            Explore.TransitionSystem([0], n => [((Key)n, 1 - n)]),
            Explore.TransitionSystem<int>([0], n => [((Key)n, 1 - n)]),
            Explore.TransitionSystem(0, Steps),
            Explore.TransitionSystem([0], Steps),
            Explore.TransitionSystem(new Roots<int>(0) { MaxStates = 2 }, n => Steps(n).Select(step => step)),
            Explore.TransitionSystem("ab", text => [(text == "ab" ? Key.Up : Key.Down, text == "ab" ? "cd" : "ab")]),
        ];
        Assert.That(forms, Has.All.Matches(Is.BisimilarTo(expected)));

        static IEnumerable<(Key, int)> Steps(int n) => [((Key)n, 1 - n)];
    }

    [Test]
    public void Every_form_of_a_chain_or_a_process_is_the_same()
    {
        GraphModel[] forms =
        [
            Explore.MarkovChain(0, n => n == 0 ? [(0.5, 1), (0.5, 2)] : []),
            Explore.MarkovChain(0, n => n == 0 ? [(new Rational(1, 2), 1), (0.5m, 2)] : []),
            Explore.MarkovChain(0, n => n == 0 ? [(0.5f, 1), (0.1f, 2), (0.4f, 2)] : []),
            Explore.MarkovChain(0, n => Draws(n).Select(draw => (draw.Item, draw.Index + 1))),
            Explore.MarkovChain<int>([0], n => Draws(n).Select(draw => (draw.Item, draw.Index + 1))),
            Explore.DecisionProcess(0, n => n == 0 ? [("go", 0.5, 1), ("go", 0.5, 2)] : []),
            Explore.DecisionProcess(0, n => n == 0 ? [(Key.Up, 0.5, 1), (Key.Up, 0.5, 2)] : []),
            Explore.DecisionProcess<int>([0], n => n == 0 ? [(Key.Up, 0.5, 1), (Key.Up, 0.5, 2)] : []),
            Explore.DecisionProcess(0, n => Draws(n).Select(draw => ("go", draw.Item, draw.Index + 1))),
            Explore.DecisionProcess<int>(0, n => Draws(n).Select(draw => ("go", draw.Item, draw.Index + 1))),
            Explore.DecisionProcess<int>([0], n => Draws(n).Select(draw => ("go", draw.Item, draw.Index + 1))),
            Explore.DecisionProcess(0, n => Draws(n).Select(draw => (Key.Up, draw.Item, draw.Index + 1))),
            Explore.DecisionProcess([0], n => Draws(n).Select(draw => (Key.Up, draw.Item, draw.Index + 1))),
            Explore.DecisionProcess(0, n => Draws(n).Select(draw => (Key.Up, (Rational)draw.Item, draw.Index + 1))),
            Explore.DecisionProcess([0], n => Draws(n).Select(draw => (Key.Up, (Rational)draw.Item, draw.Index + 1))),
        ];
        Assert.That(forms, Has.All.Matches(Does.Reach(1).WithProbability(0.5)));

        static IEnumerable<(int Index, double Item)> Draws(int n) => n == 0 ? Halves.Index() : [];
    }

    [Test]
    public void Actions_that_differ_never_share_a_name()
    {
        var records = Explore.TransitionSystem(0, n => [(new Deposit(5), n), (new Deposit(6), n)]);
        Assert.That(records.Model.ChoicesOf(0).Select(choice => choice.Action), Is.EqualTo(new[] { "Deposit(5)", "Deposit(6)" }));
        Assert.That(
            () => Explore.DecisionProcess(0, n => [(Key.Up, 0.5, n), (Other.Up, 0.5, n)]),
            Throws.TypeOf<InvalidModelException>().With.Message.Contains("are both called Up")
        );
    }

    [Test]
    public void Questions_need_no_start_where_there_is_just_one()
    {
        var coin = Explore
            .MarkovChain("toss", state => state == "toss" ? [(0.25, "heads"), (0.75, "toss")] : [])
            .WithReward("time", _ => 2);
        Assert.That(coin.Reach(state => state == "heads", accuracy: Accuracy.Exact).Value.Lower, Is.EqualTo(Rational.One));
        Assert.That(coin.ExpectedSteps(state => state == "heads").Value.Value.Contains(4));
        Assert.That(coin.ExpectedReward(state => state == "heads", "time").Value.Value.Contains(8));
        Assert.That(coin.ReachWithinSteps(state => state == "heads", 1).Value.Value.Contains(0.25));
        Assert.That(coin.ReachWithinBudget(state => state == "heads", "time", 3).Value.Value.Contains(0.25));

        var labelled = coin.WithLabels(state => state);
        Assert.That(labelled.Compare(labelled).Equivalent);
        Assert.That(labelled.Compare(labelled.From("heads")).Equivalent, Is.False);
        Assert.That(labelled.Distance(labelled.From("heads")).Value.Contains(1));

        var twoRoots = Explore.MarkovChain<int>([0, 1], _ => []);
        Assert.That(
            () => twoRoots.Reach(n => n == 1),
            Throws.TypeOf<InvalidQueryException>().With.Message.Contains("From(vertex)")
        );
        Assert.That(twoRoots.From(1).Reach(n => n == 1).Value.Contains(1));
    }

    [Test]
    public void Assertions_take_their_types_from_the_model()
    {
        var coin = Explore.MarkovChain(0, n => n == 0 ? [(0.5, 1), (0.5, 2)] : []).WithLabels(n => $"{n}");
        var both = Explore.TransitionSystem(0, n => [("a", n), ("b", n)]);
        var one = Explore.TransitionSystem(0, n => [("a", n)]);
        Assert.That(Prove.Reaches(coin, n => n == 1, atMost: 0.5).Holds);
        Assert.That(Prove.That(coin, Expectation.Reaches<int>(n => n == 1, atLeast: 0.5)).Holds);
        Assert.That(Prove.That(coin, Expectation.Reaches(new Converter<int, bool>(n => n == 1), atLeast: 0.5)).Holds);
        Assert.That(Prove.WithinDistance(coin, coin, 0).Holds);
        Assert.That(Prove.SimulatedBy(one, both).Holds && Prove.Not(both, Expectation.SimulatedBy(one)).Holds is false);
        Assert.Throws<ProofFailedException>(() => Prove.Bisimilar(one, both));
    }

    [Test]
    public void An_enum_does_wherever_an_action_or_a_label_is_given()
    {
        var graph = new AdjacencyGraph<int, TaggedEdge<int, Key>>();
        graph.AddVerticesAndEdgeRange([new(0, 0, Key.Down), new(0, 1, Key.Up)]);
        var model = graph
            .AsTransitionSystem(edge => edge.Tag)
            .WithLabels(vertex => (Key)vertex)
            .WithMoreLabels(_ => DayOfWeek.Monday);
        Assert.That(
            model,
            Does.Eventually("Down & Monday")
                .Assuming(Fairness.Weak(Key.Up))
                .And.Not.Eventually("Down")
                .Assuming(Fairness.Strong(Key.Down))
        );
        Assert.That(
            graph
                .AsDecisionProcess(edge => edge.Tag, _ => 1)
                .From(0)
                .Reach(vertex => vertex == 1, Objective.Maximize)
                .Value.Contains(1)
        );
        Assert.That(Explore.MarkovChain(0, _ => [(1, 1)]).Reach(vertex => vertex == 1, Accuracy.Exact).Value.IsExact);
    }

    [Test]
    public void More_labels_are_added_to_those_that_a_model_has()
    {
        var model = Explore
            .TransitionSystem(0, n => [("go", 1 - n)])
            .WithLabels(n => $"a{n}")
            .WithMoreLabels(n => n == 0 ? "b" : null);
        Assert.That(model.Model.Labels, Is.EqualTo(new[] { "a0", "a1", "b" }));
        Assert.That(model.WithLabels(_ => "c").Model.Labels, Is.EqualTo(new[] { "c", "b" }));
        Assert.That(() => model.WithMoreLabels(_ => "b"), Throws.TypeOf<InvalidModelException>());
    }

    [Test]
    public void An_undirected_edge_is_taken_from_either_end()
    {
        var path = new UndirectedGraph<string, TaggedEdge<string, double>>();
        path.AddVerticesAndEdgeRange([new("a", "b", 1), new("c", "b", 3), new("c", "c", 1)]);
        var run = path.AsTransitionSystem().From("a").CheckCanReach(vertex => vertex == "c").Example;
        Assert.That(run.Path.Select(way => (way.Target, way.Edge.Tag)), Is.EqualTo(new[] { ("b", 1.0), ("c", 3.0) }));

        Assert.That(path.AsRandomWalk(edge => edge.Tag).From("b"), Does.Reach("c").WithinSteps(1).WithProbability(0.75));
        Assert.That(path.AsRandomWalk().From("c"), Does.Reach("b").WithinSteps(1).WithProbability(0.5));
        Assert.That(
            () => path.AsMarkovChain(edge => edge.Tag),
            Throws.TypeOf<InvalidModelException>().With.Message.Contains("sum to 4")
        );
        Assert.That(() => path.AsRandomWalk(_ => 0), Throws.TypeOf<InvalidModelException>().With.Message.Contains("weight 0"));
    }

    [Test]
    public void A_graphs_functions_and_their_outcomes_speak_of_its_vertices()
    {
        var chain = Explore.MarkovChain("x", v => v switch
            {
                "x" => [(0.5, "u"), (0.5, "y")],
                "y" => [(1, "z")],
                "z" => [(1, "y")],
                _ => [],
            });
        var function = chain.ReachabilityFunction(v => v == "u");
        var allOne = chain.Vertices.ToDictionary(v => v, _ => (UnitInterval)1);
        Assert.That(function.Fixpoint(Extreme.Least).Values["x"].Value, Is.EqualTo(new Rational(1, 2)));
        Assert.That(
            function.CheckFixpoint(Extreme.Least, allOne).ToString(),
            Is.EqualTo("AnotherFixpoint: these points only support one another, and can all move by 1: y, z.")
        );
        Assert.That(function.CheckLowerBound(Extreme.Least, allOne).ToString(), Does.EndWith("only support one another: y, z."));

        var labelled = chain.WithLabel("goal", v => v == "u");
        var distances = labelled.DistanceFunction(labelled.From("y")).Fixpoint(Extreme.Least);
        Assert.That(distances.Values[("x", "y")].Value, Is.EqualTo(new Rational(1, 2)));

        var clock = Explore.TransitionSystem('c', c => [("tick", c)]);
        var pairs = Explore.TransitionSystem(true, on => [("tick", !on)]).EquivalenceFunction(clock).Fixpoint(Extreme.Greatest);
        Assert.That(pairs.Values[(false, 'c')].ToRational(), Is.EqualTo(Rational.One));
    }

    [Test]
    public void An_edge_of_a_step_function_is_the_same_each_time_and_keeps_what_the_step_gave()
    {
        var roots = new Roots<string>("a") { Comparer = StringComparer.OrdinalIgnoreCase };
        var model = Explore.DecisionProcess(roots, v => v == "a" ? [("", 0.333333, "A"), ("", 0.666666, "b")] : []);
        var result = model.Reach(v => v == "b", objective: Objective.Maximize);
        Assert.That(result.ChoiceAt("a")[0], Is.SameAs(result.ChoiceAt("a")[0]));
        Assert.That(
            result.ChoiceAt("a").Select(move => (move.Action, move.Probability, move.Target)),
            Is.EqualTo(new (string, Rational, string)[] { ("", 0.333333, "A"), ("", 0.666666, "b") })
        );
    }

    private sealed record Deposit(int Amount);
}
