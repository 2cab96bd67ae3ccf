using FsCheck;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Properties.Code;

[Parallelizable(ParallelScope.All)]
public class CodeProperties
{
    private static readonly CodeOptions Brief = new() { Rechecks = 16 };

    private static readonly Dictionary<string, Arbitrary<Specimen>> Kinds = new()
    {
        ["systems"] = Specimen.TransitionSystems(),
        ["chains"] = Specimen.MarkovChains(),
        ["processes"] = Specimen.DecisionProcesses(),
        ["automata"] = Specimen.Automata(),
    };

    private static IEnumerable<string> KindNames => Kinds.Keys;

    [TestCaseSource(nameof(KindNames))]
    public void A_small_model_that_is_run_as_code_comes_back_bisimilar(string kind) =>
        Law.Holds(
            Kinds[kind],
            specimen => AssertSame(Explore.Code(world => Run(specimen, world, state => state), Brief), specimen),
            cases: 150
        );

    [Test]
    public void So_it_does_if_the_code_is_asynchronous_and_catches_everything() =>
        Law.Holds(
            Kinds["automata"],
            specimen =>
            {
                var code = Explore.Code(
                    async world =>
                    {
                        int? state = 0;
                        while (state is int now)
                        {
                            try
                            {
                                await Task.Yield();
                                state = Step(specimen, world, now, key: now);
                            }
                            catch (Exception)
                            {
                                world.Emit("caught");
                            }
                        }
                    },
                    Brief
                );
                AssertSame(code, specimen);
            },
            cases: 50
        );

    [Test]
    public void A_key_that_confuses_two_states_is_an_error_unless_they_behave_alike()
    {
        int errors = 0;
        Law.Holds(
            Kinds["processes"].With(Law.Seeds),
            input =>
            {
                int confused = 1 + (input.Second % 3);
                try
                {
                    AssertSame(
                        Explore.Code(world => Run(input.First, world, state => state == confused ? 0 : state)),
                        input.First
                    );
                }
                catch (InvalidModelException error)
                {
                    Assert.That(error.Message, Does.Contain("does not determine what happens next"));
                    errors++;
                }
            },
            cases: 100
        );
        Assert.That(errors, Is.GreaterThan(10));
    }

    [Test]
    public void The_probabilities_and_costs_of_a_random_program_are_those_of_a_plain_recursion() =>
        Law.Holds(
            Law.Seeds,
            seed =>
            {
                var program = PlainCode.Draw(new Random(seed), depth: 6);
                CodeModel<bool> model = Explore.Code(program.Run, Brief);
                foreach (bool most in new[] { true, false })
                {
                    Objective objective = most ? Objective.Maximize : Objective.Minimize;
                    Bounds chance = model.ProbabilityOf(CodeEnding.Return(true), objective).Value;
                    Assert.That((chance.Lower, chance.Upper), Is.EqualTo((program.Chance(most), program.Chance(most))));

                    Bounds? cost =
                        model.Model.Rewards.Count == 0
                            ? new Bounds(0, 0)
                            : model.ExpectedReward(state => state.HasEnded, "cost", objective, Accuracy.Exact).Value;
                    Assert.That(cost, Is.EqualTo(new Bounds(program.Cost(most), program.Cost(most))));
                }
            },
            cases: 300
        );

    [Test]
    public void The_token_of_a_failure_replays_a_run_that_fails() =>
        Law.Holds(
            Law.Seeds,
            seed =>
            {
                var program = PlainCode.Draw(new Random(seed), depth: 6);
                List<bool> results = [];
                CodeModel<bool> model = Explore.Code(Recorded, Brief);
                Finding finding = Expectation.Never((CodeState<bool> state) => state.Returned(true)).Decide(model);
                Assert.That(finding.Holds, Is.EqualTo(program.Chance(most: true) == 0));
                if (!finding.Holds)
                {
                    results.Clear();
                    Assert.Throws<InvalidQueryException>(() => Explore.Code(Recorded, new() { Replay = finding.ReplayToken }));
                    Assert.That(results, Is.EqualTo(new[] { true }));
                }

                bool Recorded(CodeWorld world)
                {
                    results.Add(program.Run(world));
                    return results[^1];
                }
            },
            cases: 200
        );

    [Test]
    public void An_object_that_follows_a_table_comes_back_as_that_table() =>
        Law.Holds(
            Kinds["systems"],
            specimen =>
            {
                var table = Explore.TransitionSystem(0, state =>
                    Commands(state).Select(command => (command, Next(state, command)))
                );
                var explored = Explore.Object(
                    () => new int[1],
                    cell => Commands(cell[0]),
                    (cell, command) =>
                    {
                        cell[0] = Next(cell[0], command);
                    },
                    cell => cell[0],
                    Brief
                );
                Assert.That(explored.Vertices, Is.EquivalentTo(table.Vertices));
                Assert.That(explored.WithLabels(state => $"{state}").Compare(table.WithLabels(state => $"{state}")).Equivalent);

                IEnumerable<string> Commands(int state) =>
                    specimen.Model.ChoicesOf(state).Select(choice => choice.Action).Distinct();

                int Next(int state, string command) =>
                    specimen.Model.ChoicesOf(state).First(choice => choice.Action == command).Branches[0].Successor;
            },
            cases: 100
        );

    private static void Run(Specimen specimen, CodeWorld world, Func<int, int> keyOf)
    {
        int? state = 0;
        while (state is int now)
        {
            state = Step(specimen, world, now, keyOf(now));
        }
    }

    /// <summary>A state without a move returns at once, so the model of the code has one more step there.</summary>
    private static int? Step(Specimen specimen, CodeWorld world, int state, int key)
    {
        IReadOnlyList<Choice> choices = specimen.Model.ChoicesOf(state);
        world.SetLabels(specimen.LabelOf(state) is string label ? [label] : []);
        world.Checkpoint(key);
        if (choices.Count == 0)
        {
            return null;
        }

        Choice choice = world.AnyHidden(choices);
        world.Emit(NameOf(choice));
        return world.Weighted(choice.Branches, branch => branch.Probability).Successor;
    }

    private static string NameOf(Choice choice) => choice.Action.Length > 0 ? choice.Action : "unnamed";

    private static void AssertSame(GraphModel code, Specimen specimen)
    {
        ComparisonResult result = code.Model.Compare(WithEnds(specimen), new() { Observer = new() { Actions = true } });
        Assert.That(result.Equivalent, $"{specimen}\n{result.Witness}");
    }

    /// <summary>
    /// The specimen, with a silent step from each state without a move to one that has the label of a return too.
    /// </summary>
    private static Model WithEnds(Specimen specimen)
    {
        Model model = specimen.Model;
        var builder = new ModelBuilder(model.Kind);
        builder.AddStates(model.StateCount);
        for (int state = 0; state < model.StateCount; state++)
        {
            List<int> alike = [state];
            foreach (Choice choice in model.ChoicesOf(state))
            {
                builder.AddChoice(state, NameOf(choice), [.. choice.Branches]);
            }

            if (model.ChoicesOf(state).Count == 0)
            {
                alike.Add(builder.AddState());
                builder.AddTransition(state, "tau", alike[^1]);
                builder.AddLabel("returns", alike[^1]);
            }

            if (specimen.LabelOf(state) is string label)
            {
                builder.AddLabel(label, [.. alike]);
            }
        }

        return builder.Build();
    }
}
