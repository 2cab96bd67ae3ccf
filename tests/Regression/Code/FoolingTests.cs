using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Regression.Code;

/// <summary>Code that does not keep to the rules gets an error or a notice, and never a model that is quietly wrong.</summary>
public class FoolingTests
{
    private const string Differs = "behaves differently when it is run again";
    private const string Broken = "does not determine what happens next";

    [Test]
    public void A_counter_that_outlives_its_run_shows_where_the_runs_parted()
    {
        int runs = 0;
        string message = ErrorOf(world => world.Chance(0.5) && world.Chance(runs++ == 0 ? 0.1 : 0.2));
        Assert.That(
            message,
            Does.Match(
                @"began alike:\n  FoolingTests.cs:\d+: Chance\(0.5\) gives true\n"
                    + @"Then one asks for Chance\(0.1\), at FoolingTests.cs:\d+.\nThe other asks for Chance\(0.2\)"
            )
        );
    }

    [Test]
    public void What_differs_only_after_the_last_choice_or_only_now_and_then_is_seen()
    {
        int runs = 0;
        var seeded = new Random(1);
        Assert.That(ErrorOf(_ => Guid.NewGuid()), Does.Contain(Differs).And.Contain("before any call"));
        Assert.That(ErrorOf(world => world.Chance(0.5) || ++runs == 100), Does.Contain(Differs));
        Assert.That(ErrorOf(world => seeded.Next(20) == 0 ? throw new IOException() : world.Chance(0.5)), Does.Contain(Differs));
        Assert.That(ErrorOf(world => world.Any(runs++, -1) == -1), Does.Contain("offers as option 1 of Any"));
    }

    [Test]
    public void The_same_call_from_another_line_is_another_run()
    {
        int runs = 0;
        string message = ErrorOf(world =>
        {
            if (runs++ % 2 == 0)
            {
                return world.Chance(0.5);
            }

            return world.Chance(0.5);
        });
        Assert.That(message, Does.Contain(Differs));
    }

    [Test]
    public void A_key_that_leaves_out_the_count_of_attempts_is_seen([Values(2, 3, 50, 1000)] int attempts)
    {
        string message = ErrorOf(world =>
        {
            for (int attempt = 0; attempt < attempts; attempt++)
            {
                world.Checkpoint("retrying");
                if (world.Chance(0.9))
                {
                    return "ok";
                }
            }

            return "gave up";
        });
        Assert.That(
            message,
            Does.Contain($"the key 'retrying' of this checkpoint {Broken}").And.Contain("The second returns 'gave up'")
        );
    }

    [Test]
    public void A_key_that_leaves_out_what_matters_only_much_later_on_one_branch_is_seen()
    {
        string message = ErrorOf(world =>
        {
            bool isRigged = world.Chance(0.5);
            int heads = 0;
            for (int toss = 0; toss < 8; toss++)
            {
                world.Checkpoint((toss, heads));
                heads += world.Chance(0.5) ? 1 : 0;
            }

            return isRigged && heads == 8;
        });
        Assert.That(message, Does.Contain(Broken));
    }

    [Test]
    public void One_key_may_stand_in_two_places_only_if_the_same_follows()
    {
        Assert.That(Explore.Code(world => Fork(world, otherwise: 1)), Does.Return(1).WithProbability(1));
        Assert.That(ErrorOf(world => Fork(world, otherwise: 2)), Does.Contain(Broken));

        static int Fork(CodeWorld world, int otherwise)
        {
            if (world.Chance(0.5))
            {
                world.Checkpoint("here");
                return 1;
            }

            world.Checkpoint("here");
            return otherwise;
        }
    }

    [Test]
    public void A_checkpoint_is_not_blamed_for_what_differs_from_run_to_run()
    {
        int runs = 0;
        string message = ErrorOf(world =>
        {
            runs++;
            world.Chance(0.5);
            world.Checkpoint(0);
            return runs > 4;
        });
        Assert.That(message, Does.Contain(Differs));
    }

    [Test]
    public void A_retry_loop_that_catches_everything_is_explored_all_the_same()
    {
        var model = Explore.Code(world =>
        {
            while (true)
            {
                try
                {
                    world.Checkpoint(0);
                    world.Spend("tries", 1);
                    return world.Chance(0.75) ? throw new IOException() : "ok";
                }
                catch (Exception)
                {
                    world.Spend("failures", 1);
                }
            }
        });
        Assert.That(model, Does.End().WithExpectedReward("tries", 4).And.End().WithExpectedReward("failures", 3));
    }

    [Test]
    public void So_is_a_server_that_catches_everything_and_never_ends(
        [Values("blocking", "completed", "yielding", "timed")] string waiting
    )
    {
        int opened = 0;
        int closed = 0;
        var options = new CodeOptions { Rechecks = 8 };
        var model =
            waiting == "blocking"
                ? Explore.Code(world => Serve(world).GetAwaiter().GetResult(), options)
                : Explore.Code(Serve, options);
        Assert.That(model.Model.StateCount, Is.EqualTo(3));
        Assert.That(model, Is.DeadlockFree().And.RecoverTo((CodeState state) => state.Key is 0));
        Assert.That(closed, waiting is "blocking" or "completed" ? Is.EqualTo(opened) : Is.AtMost(opened));

        async Task Serve(CodeWorld world)
        {
            opened++;
            try
            {
                for (int load = 0; ; )
                {
                    try
                    {
                        await Wait(world);
                        world.Checkpoint(load);
                        load = (load + world.Any(1, 2)) % 3;
                    }
                    catch (Exception) { }
                }
            }
            finally
            {
                closed++;
            }
        }

        async Task Wait(CodeWorld world)
        {
            if (waiting == "yielding")
            {
                await Task.Yield();
            }

            await Task.Delay(TimeSpan.FromSeconds(waiting == "timed" ? 1 : 0), world.Time);
        }
    }

    [Test]
    public void A_loop_that_can_be_neither_dropped_nor_unwound_is_an_error() =>
        Assert.That(
            () =>
                Explore.Code(async world =>
                {
                    await Task.Yield();
                    while (true)
                    {
                        try
                        {
                            world.Checkpoint(0);
                        }
                        catch (Exception) { }
                    }
                }),
            Throws.TypeOf<LimitExceededException>().With.Message.Contains("could not be stopped")
        );

    [Test]
    public void A_call_without_meaning_is_an_error_even_if_the_code_catches_it()
    {
        (Action<CodeWorld> Call, string Message)[] cases =
        [
            (world => world.Chance(1.5), "Chance is given 1.5"),
            (world => world.Chance(double.NaN), "Chance is given NaN"),
            (world => world.Any(Array.Empty<int>()), "Any is given no options"),
            (world => world.Weighted((-1, 1), (2, 2)), "None may be negative"),
            (world => world.Weighted((0, 1), (0, 2)), "some must be positive"),
            (world => world.Spend("time", -1), "at least 0"),
            (world => world.Emit(""), "no action"),
            (world => world.SetLabel("returns 1"), "cannot be a label"),
            (world => world.Random.NextDouble(), "call world.Chance(p)"),
            (world => world.Checkpoint((1, new Holder(() => 1))), "its member Item2.Get is a function"),
            (world => world.Checkpoint(new[] { 1 }.Select(n => n)), "ToArray()"),
        ];
        foreach ((Action<CodeWorld> call, string message) in cases)
        {
            Assert.That(
                ErrorOf(world => Record(() => call(world))),
                Does.Match(@"^FoolingTests.cs(:|, near line )\d+: ").And.Contain(message)
            );
        }

        Assert.That(
            ErrorOf(world => Record(() => world.Chance(0.5)) ? new MemoryStream() : null),
            Does.Contain("a MemoryStream, whose contents")
        );
        Assert.That(() => Explore.Code(world => world.Spend("time", double.NaN)), Throws.TypeOf<InvalidModelException>());
        Assert.That(
            () => Explore.Code(_ => Task.FromResult(Task.FromResult(1))),
            Throws.Exception.With.Message.Contains("not been awaited")
        );
    }

    [Test]
    public void A_world_that_outlives_its_run_is_an_error()
    {
        CodeWorld first = null;
        Assert.That(ErrorOf(world => (first ??= world).Chance(0.5)), Does.Contain("the world of another run"));
    }

    [Test]
    public void What_is_not_explored_and_what_looks_like_a_bug_gets_a_notice()
    {
        Assert.That(Explore.Code(_ => Random.Shared.NextDouble() < 2).Model.Notices, Has.One.Contains("Random.Shared"));
        Assert.That(Explore.Code(world => Task.Run(() => world.Chance(0.5))).Model.Notices, Has.One.Contains("other threads"));
        Assert.That(
            Explore.Code(world => world.Uniform("a", null).Length).Model.Notices,
            Has.One.Contains("throws NullReferenceException")
        );
    }

    [Test]
    public void An_exception_may_vary_in_its_message_which_then_cannot_be_asked_for()
    {
        var model = Explore.Code(world => world.Chance(0.5) ? throw new IOException($"{Guid.NewGuid()}") : 1);
        Assert.That(model, Does.Throw<IOException>().WithProbability(0.5));
        Assert.That(
            () => Prove.Never(model, state => state.Exception?.Message == ""),
            Throws.Exception.With.Message.Contains("differ from run to run")
        );

        var coded = Explore.Code<int>(
            int (CodeWorld world) =>
                throw new HttpRequestException("no", null, (System.Net.HttpStatusCode)world.Uniform(404, 500, 500))
        );
        Assert.That(
            coded,
            Does.Reach(
                    (CodeState state) =>
                        state.Exception is HttpRequestException { StatusCode: System.Net.HttpStatusCode.NotFound }
                )
                .WithProbability(new Rational(1, 3))
        );
    }

    private static string ErrorOf<T>(Func<CodeWorld, T> code) =>
        Assert.Throws<InvalidModelException>(() => Explore.Code(code)).Message;

    /// <summary>Whether it went without an exception.</summary>
    private static bool Record(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private sealed record Holder(Func<int> Get);
}
