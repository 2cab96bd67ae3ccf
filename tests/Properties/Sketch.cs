using FsCheck;
using FsCheck.Fluent;
using UpsideDown.Checker;
using UpsideDown.Lattice;

namespace UpsideDown.Properties;

internal sealed record SketchChoice(string Action, (int To, long Share)[] Branches)
{
    public IEnumerable<(int To, Rational Probability)> Distribution =>
        Branches.Select(branch => (branch.To, new Rational(branch.Share, Branches.Sum(b => b.Share))));
}

internal sealed record SketchState(int Owner, string Label, Rational? Payoff, SketchChoice[] Choices);

/// <summary>A small model in a form that is easy to draw, shrink and print.</summary>
internal sealed record Sketch(ModelKind Kind, SketchState[] States)
{
    /// <summary>Few distinct weights make ties, and single successors make end components.</summary>
    public static Arbitrary<Sketch> Games(int mostStates, params long[] shares) => Arb.From(
        Law.Seeded((random, size) =>
        {
            int states = random.Next(2, 3 + (size * (mostStates - 2) / 100));
            var kind = random.Next(6) switch { 0 => ModelKind.MarkovChain, 1 => ModelKind.DecisionProcess, _ => ModelKind.Game };
            int ends = states > 2 ? random.Next(1, 3 + (states / 10)) : 1;
            return new Sketch(kind, [.. Enumerable.Range(0, states).Select(state => new SketchState(
                kind == ModelKind.Game ? random.Next(2) : 0,
                state == states - 1 && random.Next(3) > 0 ? "target" : state == states - 2 && random.Next(3) == 0 ? "avoid" : null,
                state >= states - ends && random.Next(3) > 0 ? new Rational(random.Next(4), 3) : null,
                [.. Enumerable.Range(0, random.Next(20) == 0 ? 0 : kind == ModelKind.MarkovChain ? 1 : random.Next(1, 4)).Select(_ => new SketchChoice(
                    "", [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => (random.Next(states), shares[random.Next(shares.Length)]))]))]))]);
        }),
        sketch => sketch.Smaller());

    public static Arbitrary<Sketch> TransitionSystems(int mostStates, params string[] actions) => Arb.From(
        Law.Seeded((random, size) =>
        {
            int states = random.Next(1, 3 + (size * (mostStates - 2) / 100));
            int alphabet = random.Next(1, actions.Length + 1);
            bool labelled = random.Next(4) == 0;
            return new Sketch(ModelKind.TransitionSystem, [.. Enumerable.Range(0, states).Select(state => new SketchState(
                0,
                labelled && random.Next(4) == 0 ? "p" : null,
                null,
                [.. Enumerable.Range(0, random.Next(10) == 0 ? 0 : random.Next(1, 4)).Select(_ => new SketchChoice(
                    actions[random.Next(alphabet)], [(random.Next(2) == 0 ? (state + 1) % states : random.Next(states), 1)]))]))]);
        }),
        sketch => sketch.Smaller());

    public Model ToModel()
    {
        var model = new ModelBuilder(Kind);
        model.AddStates(States.Length);
        if (Kind != ModelKind.TransitionSystem)
        {
            model.AddLabel("target");
            model.AddLabel("avoid");
        }

        foreach (var (index, state) in States.Index())
        {
            if (Kind == ModelKind.Game)
            {
                model.SetOwner(index, state.Owner);
            }

            if (state.Label is not null)
            {
                model.AddLabel(state.Label, index);
            }

            if (state.Payoff is Rational payoff)
            {
                model.SetPayoff(index, payoff);
            }

            Array.ForEach(state.Choices, choice => model.AddChoice(index, choice.Action, [.. choice.Distribution]));
        }

        return model.Build();
    }

    /// <summary>State s becomes state order[s], and every list is shuffled.</summary>
    public Sketch Renumbered(Random random, out int[] order)
    {
        int[] map = order = [.. Enumerable.Range(0, States.Length).OrderBy(_ => random.Next())];
        return this with
        {
            States = [.. States.Index().OrderBy(state => map[state.Index]).Select(state => state.Item with
            {
                Choices = [.. state.Item.Choices.OrderBy(_ => random.Next()).Select(choice => choice with
                {
                    Branches = [.. choice.Branches.OrderBy(_ => random.Next()).Select(branch => (map[branch.To], branch.Share))],
                })],
            })],
        };
    }

    /// <summary>Each state twice, with every branch going to either copy: bisimilar to this, and not isomorphic.</summary>
    public Sketch Unfolded(Random random) => this with
    {
        States = [.. States.Concat(States).Select(state => Redirect(state, to => to + (random.Next(2) * States.Length)))],
    };

    public Sketch WithOneRedirection(Random random)
    {
        int chosen = random.Next(States.Length);
        return With(chosen, Redirect(States[chosen], to => random.Next(2) == 0 ? to : random.Next(States.Length)));
    }

    public override string ToString() => Kind + string.Concat(States.Select((state, index) =>
        $"\n{index} (player {state.Owner}, {state.Label} {state.Payoff}): "
        + string.Join(" | ", state.Choices.Select(choice => $"{choice.Action} {string.Join(" ", choice.Distribution)}"))));

    private static SketchState Redirect(SketchState state, Func<int, int> map) => state with
    {
        Choices = [.. state.Choices.Select(choice => choice with { Branches = [.. choice.Branches.Select(branch => (map(branch.To), branch.Share))] })],
    };

    private static T[] Without<T>(T[] items, int index) => [.. items.Where((_, i) => i != index)];

    private Sketch With(int index, SketchState state) => this with { States = [.. States.Select((old, i) => i == index ? state : old)] };

    private IEnumerable<Sketch> Smaller()
    {
        for (int gone = States.Length - 1; gone > 0; gone--)
        {
            yield return this with { States = [.. Without(States, gone).Select(state => Redirect(state, to => to >= gone ? to - 1 : to))] };
        }

        foreach (var (s, state) in States.Index())
        {
            foreach (var (c, choice) in state.Choices.Index())
            {
                yield return With(s, state with { Choices = Without(state.Choices, c) });
                for (int b = 0; b < choice.Branches.Length && choice.Branches.Length > 1; b++)
                {
                    yield return With(s, state with { Choices = [.. Without(state.Choices, c), choice with { Branches = Without(choice.Branches, b) }] });
                }
            }
        }
    }
}
