using Polly;
using Polly.Timeout;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Regression.Code;

/// <summary>What model comes of code.</summary>
public class ExploredCodeTests
{
    private static readonly int Attempts = int.Parse("2", provider: null);
    private static readonly CodeModel<int> FromAnInitializer = Explore.Code(world => world.Random.Next(Attempts));

    private enum Verdict
    {
        Fine,
        Lost,
    }

    [Test]
    public void A_client_that_catches_its_timeouts_gives_up_once_in_a_thousand()
    {
        var model = Explore.Code(async world =>
        {
            var client = new Client(send: () => world.Chance(0.1) ? throw new TimeoutException() : "ok");
            return await client.SendWithRetriesAsync();
        });
        Assert.That(model, Does.Return("gave up").WithProbabilityAtMost(0.001));
        Assert.That(model, Does.Not.Return("gave up").WithProbabilityAtMost(0.00099));
        Assert.That(model.Model.Labels, Is.EquivalentTo(new[] { "returns 'gave up'", "returns 'ok'" }));
        Assert.That(model.Model.Notices, Is.Empty);
    }

    [Test]
    public void Every_form_of_delegate_is_run_to_its_end()
    {
        GraphModel[] withResults =
        [
            Explore.Code(world => world.Chance(0.25)),
            Explore.Code(world => Task.FromResult(world.Chance(0.25))),
            Explore.Code(world => Later(world)),
            Explore.Code(Later),
            Explore.Code(async world => await Later(world)),
            Explore.Code(world => Later(world).AsTask().Result),
        ];
        Assert.That(withResults, Has.All.Matches(Does.Return(true).WithProbability(0.25)));

        GraphModel[] without =
        [
            Explore.Code(world => ThrowIf(world.Chance(0.25))),
            Explore.Code(async world => ThrowIf(await Later(world))),
            Explore.Code(
                world => new ValueTask(Task.Run(async () => ThrowIf(await Later(world)))),
                new() { ThreadsDoNotRace = true }
            ),
        ];
        Assert.That(
            without,
            Has.All.Matches(Does.Throw<IOException>().WithProbability(0.25) & Does.Return().WithProbability(0.75))
        );

        static async ValueTask<bool> Later(CodeWorld world)
        {
            await Task.Yield();
            return world.Chance(0.25);
        }

        static void ThrowIf(bool fails) => _ = fails ? throw new FileNotFoundException() : 0;
    }

    [Test]
    public void Code_in_a_static_initializer_can_read_its_class() =>
        Assert.That(FromAnInitializer, Does.Return(1).WithProbability(0.5));

    [Test]
    public void Weights_are_shares_and_an_option_of_weight_0_is_never_run()
    {
        var model = Explore.Code(world => world.Weighted((1, "a"), (3, "b"), (0, "c"), (0.5, "a")));
        Assert.That(model, Does.Return("a").WithProbability(new Rational(1, 3)).And.Return("c").WithProbability(0));
    }

    [Test]
    public void Each_kind_of_number_means_the_short_one() =>
        Assert.That(
            Explore.Code(world =>
                world.Chance(0.1f) && world.Chance(1 - 0.9) && world.Chance(0.1m) && world.Chance(1) && !world.Chance(0)
            ),
            Does.Return(true).WithProbability(0.001)
        );

    [Test]
    public void A_free_choice_knows_the_draws_before_it_and_not_those_after_it()
    {
        var guessFirst = Explore.Code(world => world.Any(true, false) == world.Chance(0.5));
        var guessLast = Explore.Code(world => world.Chance(0.5) == world.Any(true, false));
        Assert.That(guessFirst, Does.Return(true).WithProbability(0.5));
        Assert.That(guessLast.ProbabilityOf(CodeEnding.Return(true), Objective.Maximize).Value.Lower, Is.EqualTo(Rational.One));
        Assert.That(guessLast.ProbabilityOf(CodeEnding.Return(true), Objective.Minimize).Value.Upper, Is.EqualTo(Rational.Zero));
    }

    [Test]
    public void A_comparison_gives_both_sides_the_same_inputs_but_not_the_same_hidden_choices()
    {
        Assert.That(Explore.Code(world => world.Any(1, 2)), Is.Not.BisimilarTo(Explore.Code(world => 3 - world.Any(1, 2))));
        Assert.That(
            Explore.Code(world => world.AnyHidden(1, 2)),
            Is.BisimilarTo(Explore.Code(world => 3 - world.AnyHidden(1, 2)))
        );
        Assert.That(Explore.Code(_ => 1), Does.Refine(Explore.Code(world => world.AnyHidden(1, 2))));
        Assert.That(Explore.Code(_ => 3), Does.Not.Refine(Explore.Code(world => world.AnyHidden(1, 2))));
    }

    [Test]
    public void How_a_distribution_is_computed_does_not_show()
    {
        var twoCoins = Explore.Code(world => world.Chance(0.5) && world.Chance(0.5));
        Assert.That(twoCoins, Is.BisimilarTo(Explore.Code(world => world.Chance(0.25))));
        Assert.That(
            twoCoins,
            Is.WithinDistanceOf(Explore.Code(_ => false), 0.25).And.Not.WithinDistanceOf(Explore.Code(_ => false), 0.24)
        );
        Assert.That(Explore.Code(world => world.Chance(0.5) ? 1 : 1), Is.BisimilarTo(Explore.Code(_ => 1)));
    }

    [Test]
    public void Results_are_compared_by_their_contents_whatever_they_print_or_equal()
    {
        var lists = Explore.Code(world =>
            new List<int> { world.Uniform(1, 2), world.Uniform(1, 2) }
                .Order()
                .ToList()
        );
        Assert.That(lists, Does.Return(new[] { 1, 2 }).WithProbability(0.5));

        var sets = Explore.Code(world => world.Chance(0.5) ? new HashSet<string> { "a", "b" } : ["b", "a"]);
        Assert.That(sets.Model.Labels, Is.EqualTo(new[] { "returns {'a', 'b'}" }));

        var entities = Explore.Code(world => new Entity(world.Chance(0.25) ? 1 : 2));
        Assert.That(entities, Does.Return((Entity entity) => entity.Secret == 1).WithProbability(0.25));
        Assert.That(entities, Is.Not.BisimilarTo(Explore.Code(_ => new Entity(2))));

        int[] Long(int last) => [.. Enumerable.Repeat(0, 5000), last];
        Assert.That(Explore.Code(_ => Long(1)), Is.Not.BisimilarTo(Explore.Code(_ => Long(2))));
        Assert.That(Explore.Code(_ => "null"), Is.Not.BisimilarTo(Explore.Code(_ => (string)null)));
        Assert.That(Explore.Code(_ => new[] { "a', 'b" }), Is.Not.BisimilarTo(Explore.Code(_ => new[] { "a", "b" })));
    }

    [Test]
    public void A_result_that_no_run_returns_is_an_error_unless_it_cannot_be_misspelt_or_is_denied()
    {
        var model = Explore.Code(world => world.Uniform("ok", "gave up"));
        Assert.That(
            () => Prove.Returns(model, "gave upp", atMost: 0.001),
            Throws.TypeOf<InvalidQueryException>().With.Message.Contains("It only ever returns 'ok', returns 'gave up'.")
        );
        Assert.That(model, Does.Return("crashed").WithProbability(0));
        Assert.That(() => Assert.That(model, Does.Return(1).WithProbability(0)), Throws.TypeOf<InvalidQueryException>());
        Assert.That(
            Expectation.Reaches(CodeEnding.Return(Verdict.Lost), atMost: 0.1).Decide(Explore.Code(_ => Verdict.Fine)).Holds
        );
        Assert.That(
            () => Assert.That(model, Does.Reach("ok").WithProbability(0.5)),
            Throws.Exception.With.Message.Contains("Does.Return")
        );
        Assert.That(
            () => Prove.Never(model, state => state.Result == "x"),
            Throws.Exception.With.Message.Contains("HasReturned")
        );
    }

    [Test]
    public void A_key_is_read_when_it_is_given_and_a_later_change_is_not_taken_for_it()
    {
        var model = Explore.Code(world =>
        {
            List<int> stack = [];
            try
            {
                while (stack.Count < 2)
                {
                    world.Checkpoint(stack);
                    stack.Add(world.Uniform(1, 2));
                }

                return stack.Sum();
            }
            finally
            {
                stack.Add(9);
            }
        });
        Assert.That(model, Does.Return(3).WithProbability(0.5));
        Assert.That(
            () => Prove.Never(model, state => state.Key is List<int> and [9]),
            Throws.Exception.With.Message.Contains("has been changed")
        );
    }

    [Test]
    public void A_label_that_holds_for_no_time_is_seen_unless_the_change_is_one()
    {
        Assert.That(Handover(atOnce: false), Does.Not.Never("first & second"));
        Assert.That(Handover(atOnce: true), Does.Never("first & second").And.Eventually("second & ended"));
        Assert.That(
            () => Prove.Never(Handover(true), state => state.Has("frist")),
            Throws.Exception.With.Message.Contains("\"first\"")
        );

        static CodeModel<object> Handover(bool atOnce) =>
            Explore.Code(world =>
            {
                world.SetLabel("first");
                world.SetLabels(atOnce ? ["second"] : ["first", "second"]);
                world.SetLabel("first", false);
            });
    }

    [Test]
    public void Labels_are_part_of_a_checkpoint_and_outlast_WithLabels()
    {
        var model = Explore.Code(world =>
        {
            world.SetLabel("marked", world.Chance(0.25));
            world.Checkpoint(0);
        });
        Assert.That(model.WithLabels(_ => "any"), Does.Satisfy("P>=0.25 [ F marked & returns ] & P<=0.25 [ F marked ]"));
    }

    [Test]
    public void Runs_with_one_outcome_keep_their_own_costs()
    {
        var model = Explore.Code(world => world.Spend("time", world.Uniform(1, 2, 9)));
        Assert.That(model, Does.End().WithExpectedReward("time", 4));
        Assert.That(model, Does.End().WithinBudget("time", 2).WithProbability(new Rational(2, 3)));
    }

    [Test]
    public void Fairness_sees_the_options_of_Any_and_what_is_emitted()
    {
        var link = Explore.Code(world =>
        {
            do
            {
                world.Checkpoint("sending");
                world.Emit(new Send(1));
            } while (world.Any(Verdict.Lost, Verdict.Fine) == Verdict.Lost);
        });
        Assert.That(link, Does.Not.Eventually("ended"));
        Assert.That(link, Does.Eventually((CodeState state) => state.HasEnded).Assuming(Fairness.Strong("Fine")));
        Assert.That(link.Model.ChoicesOf(0).Single().Action, Is.EqualTo("Send(1)"));
    }

    [Test]
    public void The_worlds_time_lets_timeouts_and_delays_race_without_waiting([Values] bool blocks)
    {
        var model = Explore.Code(
            world => blocks ? Task.FromResult(Call(world).GetAwaiter().GetResult()) : Call(world),
            new() { ThreadsDoNotRace = true }
        );
        Assert.That(
            model,
            Does.Return(TimeSpan.FromHours(1)).WithProbability(0.9).And.Return(TimeSpan.FromHours(3)).WithProbability(0.1)
        );

        static async Task<TimeSpan> Call(CodeWorld world)
        {
            long start = world.Time.GetTimestamp();
            Task work = Task.Delay(TimeSpan.FromHours(world.Chance(0.9) ? 1 : 5), world.Time);
            await Task.WhenAny(work, Task.Delay(TimeSpan.FromHours(3), world.Time));
            return world.Time.GetElapsedTime(start);
        }
    }

    [Test]
    public void Pollys_timeout_and_its_blocking_retry_run_on_the_worlds_time()
    {
        var timed = Explore.Code(async world =>
        {
            var pipeline = new ResiliencePipelineBuilder { TimeProvider = world.Time }
                .AddRetry(new() { MaxRetryAttempts = 1 })
                .AddTimeout(TimeSpan.FromSeconds(5))
                .Build();
            await pipeline.ExecuteAsync(async token =>
                await Task.Delay(TimeSpan.FromSeconds(world.Uniform(1, 9)), world.Time, token)
            );
        });
        Assert.That(timed, Does.Throw<TimeoutRejectedException>().WithProbability(0.25));

        var blocking = Explore.Code(world =>
            new ResiliencePipelineBuilder { TimeProvider = world.Time }
                .AddRetry(new())
                .Build()
                .Execute(() => world.Chance(0.5) ? 1 : throw new IOException())
        );
        Assert.That(blocking, Does.Throw<IOException>().WithProbability(0.0625));
        Assert.That(blocking.Model.Notices, Is.Empty);
    }

    [Test]
    public void Only_code_that_ends_without_free_choices_has_a_model_by_outcome()
    {
        Assert.That(
            () => Explore.Code(world => world.Any(1, 2)).ByOutcome(),
            Throws.Exception.With.Message.Contains("free choices")
        );
        var mayHang = Explore.Code(world =>
        {
            for (bool hangs = world.Chance(0.25); hangs; )
            {
                world.Checkpoint(0);
            }
        });
        Assert.That(() => mayHang.ByOutcome(), Throws.Exception.With.Message.Contains("only with probability 0.75"));
    }

    private sealed record Send(int Number);

    private sealed class Entity(int secret)
    {
        public int Secret => secret;

        public override bool Equals(object obj) => obj is Entity;

        public override int GetHashCode() => 0;

        public override string ToString() => "entity";
    }

    private sealed class Client(Func<string> send)
    {
        public async Task<string> SendWithRetriesAsync()
        {
            for (int attempt = 0; attempt < 3; attempt++)
            {
                try
                {
                    return send();
                }
                catch (Exception)
                {
                    await Task.Yield();
                }
            }

            return "gave up";
        }
    }
}
