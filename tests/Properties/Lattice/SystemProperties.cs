using FsCheck;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.Lattice.Systems;
using UpsideDown.Properties.Games;

namespace UpsideDown.Properties.Lattice;

[Parallelizable(ParallelScope.All)]
public class SystemProperties
{
    private static Arbitrary<(Sketch, int)> Systems => Sketch.Games(7, 1, 1, 2).With(Law.Seeds);

    [Test]
    public void The_approximation_is_what_a_small_move_does([Values] Extreme extreme) => Law.Holds(Systems, input =>
    {
        var (system, vector, random) = Draw(input);
        Rational delta = extreme == Extreme.Least ? -1e-9 : 1e-9;
        var moved = Enumerable.Range(0, system.Points).Where(p => random.Next(4) > 0 && (vector[p] + delta).IsInUnitInterval).ToHashSet();
        var after = system.Apply([.. vector.Select((value, p) => moved.Contains(p) ? value + delta : value)]);
        var expected = Enumerable.Range(0, system.Points).Where(p => after[p] == system.ValueOfPoint(p, vector) + delta);
        Assert.That(system.Approximate(extreme, vector, moved), Is.EquivalentTo(expected));
    });

    [Test]
    public void The_vicious_cycle_is_the_greatest_fixpoint_of_the_approximation([Values] Extreme extreme) => Law.Holds(Systems, input =>
    {
        var (system, vector, _) = Draw(input);
        var image = system.Apply(vector);
        var expected = Enumerable.Range(0, system.Points).Where(p => image[p] == vector[p]).ToHashSet();
        for (int round = 0; round <= system.Points; round++)
        {
            expected.IntersectWith(system.Approximate(extreme, vector, expected));
        }

        Assert.That(system.FindViciousCycle(extreme, vector, image).ViciousCycle, Is.EquivalentTo(expected));
    });

    [Test]
    public void A_proved_bound_of_the_least_fixpoint_is_true() => Law.Holds(Systems, input =>
    {
        var (system, vector, _) = Draw(input);
        var least = ReachabilityProperties.Referee(input.Item1).Values();
        Assert.That(system.CheckLowerBound(Extreme.Least, vector) is not BoundOutcome<int, Rational>.Proved || vector.Zip(least).All(p => p.First <= p.Second));
        Assert.That(system.CheckUpperBound(Extreme.Least, vector) is not BoundOutcome<int, Rational>.Proved || vector.Zip(least).All(p => p.First >= p.Second));
        Assert.That(system.CheckLowerBound(Extreme.Least, least), Is.TypeOf<BoundOutcome<int, Rational>.Proved>());
        Assert.That(system.CheckFixpoint(Extreme.Least, vector) is FixpointOutcome<int, Rational>.Confirmed, Is.EqualTo(vector.SequenceEqual(least)));
    }, cases: 1500);

    [Test]
    public void Components_are_the_mutually_reachable_points_with_successors_first() => Law.Holds(Sketch.TransitionSystems(30, ""), sketch =>
    {
        var graph = sketch.ToModel().Graph;
        var components = new StrongComponents(graph.ChoiceStart, graph.Successor);
        int[] componentOf = [.. Enumerable.Range(0, graph.Points).Select(p => Enumerable.Range(0, components.Count).Single(c => components[c].Contains(p)))];
        var reached = Enumerable.Range(0, graph.Points).Select(p => new HashSet<int> { p }).ToArray();
        for (int pass = 0; pass < graph.Points * graph.Points; pass++)
        {
            Array.ForEach(sketch.States[pass % graph.Points].Choices, move => reached[pass % graph.Points].UnionWith([.. reached[move.Branches[0].To]]));
        }

        foreach (var (from, to) in reached.SelectMany((set, from) => set.Select(to => (from, to))))
        {
            Assert.That(componentOf[from].CompareTo(componentOf[to]), Is.EqualTo(reached[to].Contains(from) ? 0 : 1));
        }
    }, cases: 200);

    /// <summary>A few steps from a constant vector leave many points tight.</summary>
    private static (MinMaxAverageSystem, Rational[], Random) Draw((Sketch Game, int Seed) input)
    {
        var random = new Random(input.Seed);
        var system = new ReachabilityProblem(input.Game.ToModel(), ReachabilityProperties.Query(input.Game)).Game.ToSystem();
        Rational[] vector = [.. Enumerable.Repeat(new Rational(random.Next(4), 3), system.Points)];
        return (system, Enumerable.Range(0, random.Next(4)).Aggregate(vector, (v, _) => system.Apply(v)), random);
    }
}
