using System.Collections.Immutable;
using NUnit.Framework.Internal;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;

namespace UpsideDown.Regression.Code;

/// <summary>Explorations that cannot end stop at a limit, and say what to do.</summary>
public class EndlessTests
{
    [Test]
    public void A_loop_without_a_checkpoint_stops_soon_whichever_answer_goes_round([Values] bool goesRound)
    {
        int runs = 0;
        string message = LimitOf(() =>
            Explore.Code(world =>
            {
                runs++;
                while (world.Chance(0.5) == goesRound) { }
            })
        );
        Assert.That(
            message,
            Does.Contain("more than 2000 choices").And.Contain("world.Checkpoint(key)").And.Contain("EndlessTests.cs:")
        );
        Assert.That(runs, Is.AtMost(2));
    }

    [Test]
    public void So_does_one_without_a_choice_and_one_that_only_waits()
    {
        Assert.That(LimitOf(() => Explore.Code(Beat)), Does.Contain("more than 100000 times"));
        Assert.That(LimitOf(() => Explore.Code(Poll, new() { MaxDepth = 5 })), Does.Contain("more than 250 times"));

        static void Beat(CodeWorld world)
        {
            while (world.Chance(1))
            {
                world.Emit("beat");
            }
        }

        static async Task Poll(CodeWorld world)
        {
            while (true)
            {
                await Task.Delay(TimeSpan.FromSeconds(1), world.Time);
            }
        }
    }

    [Test]
    public void A_run_that_never_comes_back_is_given_up()
    {
        var never = new TaskCompletionSource();
        var options = new CodeOptions { Patience = TimeSpan.FromMilliseconds(1) };
        Assert.That(
            LimitOf(() => Explore.Code(_ => never.Task, options)),
            Does.Contain("has neither ended nor called the world")
        );
        Assert.That(LimitOf(() => Explore.Code(_ => never.Task.Wait(), options)), Does.Contain("raise CodeOptions.Patience"));
        never.SetResult();
    }

    [Test]
    public void A_key_that_keeps_growing_is_named()
    {
        string deep = LimitOf(() => Explore.Code(world => Count(world, branches: false), new() { MaxDepth = 100 }));
        Assert.That(
            deep,
            Does.Contain("more than 100 checkpoints").And.Contain("What keeps growing: the member Sent (now at 101). Bound it")
        );

        string wide = LimitOf(() => Explore.Code(world => Count(world, branches: true), new() { MaxRuns = 2000 }));
        Assert.That(wide, Does.Contain("the member Sent").And.Contain("the member Lost").And.Not.Contain("Phase"));

        static void Count(CodeWorld world, bool branches)
        {
            for (var link = new Link(0, 0, 0); ; link = link with { Phase = (link.Phase + 1) % 3 })
            {
                world.Checkpoint(link);
                link = branches && world.Chance(0.5) ? link with { Lost = link.Lost + 1 } : link with { Sent = link.Sent + 1 };
            }
        }
    }

    [Test]
    public void A_draw_with_more_outcomes_than_runs_stops_at_once() =>
        Assert.That(LimitOf(() => Explore.Code(world => world.Random.Next(int.MaxValue))), Does.Contain("each needs a run"));

    [Test]
    public void The_member_that_keeps_growing_is_named_for_a_step_function()
    {
        var roots = new Roots<Server>(new Server("up", new Link(0, 0, 0), [])) { MaxStates = 5000 };
        Assert.That(
            LimitOf(() =>
                Explore.TransitionSystem(roots, s =>
                    [("lose", s with { Link = new(s.Link.Sent - 1, 0, (s.Link.Phase + 1) % 7) })]
                )
            ),
            Does.Contain("What keeps growing: the member Link.Sent (now at -5000). Bound it")
        );
        Assert.That(
            LimitOf(() =>
                Explore.TransitionSystem(roots, s => [("a", s with { Log = s.Log.Add(1) }), ("b", s with { Log = s.Log.Add(2) })])
            ),
            Does.Contain("the member Log (now at 12 items)")
        );
    }

    [Test]
    public void A_queue_without_a_bound_stops_long_before_the_limit_and_one_with_a_bound_is_explored()
    {
        Assert.That(
            LimitOf(() => Queue(bound: int.MaxValue)),
            Does.Match(@"seems to have no end: it has 2\d{5} states").And.Contain("the state itself")
        );
        Assert.That(Queue(bound: 17).Vertices, Has.Count.EqualTo((1 << 18) - 1));

        static GraphModel<string, Move<string>> Queue(int bound) =>
            Explore.TransitionSystem("", jobs => jobs.Length < bound ? [("small", jobs + "s"), ("large", jobs + "l")] : []);
    }

    [Test]
    public void A_chain_of_earlier_states_a_drifting_number_and_a_fresh_identity_are_named()
    {
        Assert.That(
            LimitOf(() => Explore.TransitionSystem(new History(0, null), past => [("add", new History(1, past))])),
            Does.Contain("the member Earlier (now at 9")
        );
        Assert.That(
            LimitOf(() => Few((Debt: 0, Day: 0), state => (state.Debt - 1, (state.Day + 1) % 365))),
            Does.Contain("Item1").And.Not.Contain("Item2")
        );
        Assert.That(
            LimitOf(() => Few((0.5, 1), state => (3.9 * state.Item1 * (1 - state.Item1), 1))),
            Does.Contain("the member Item1")
        );
        Assert.That(
            LimitOf(() => Few((1, Guid.Empty), _ => (1, Guid.NewGuid()))),
            Does.Contain("What is new in each state: the member Item2")
        );

        static GraphModel Few<T>(T start, Func<T, T> next) =>
            Explore.TransitionSystem(new Roots<T>(start) { MaxStates = 50_000 }, state => [("go", next(state))]);
    }

    [Test]
    public void Every_exploration_obeys_the_token_that_CancelAfter_sets()
    {
        AssertCancelled(cancel =>
            Explore.TransitionSystem(new Link(0, 0, 0), link => [("send", link with { Sent = cancel(link.Sent + 1) })])
        );
        AssertCancelled(cancel =>
            Explore.Object(() => new int[1], ["up"], (cell, _) => cell[0] = cancel(cell[0] + 1), cell => new Link(cell[0], 0, 0))
        );

        using var endless = new CancellationTokenSource();
        IEnumerable<(string, int)> steps = Enumerable
            .Range(0, int.MaxValue)
            .Select(step => step < 100 ? ("go", 0) : (endless.CancelAsync().ToString(), 0));
        Assert.That(
            () => Explore.TransitionSystem(new Roots<int>(0) { CancellationToken = endless.Token }, _ => steps),
            Throws.InstanceOf<OperationCanceledException>()
        );

        static void AssertCancelled(Func<Func<int, int>, GraphModel> explore)
        {
            using var source = new CancellationTokenSource();
            using var isolated = new TestExecutionContext.IsolatedContext();
            var property = typeof(TestExecutionContext).GetProperty(nameof(CancellationToken));
            property.SetValue(TestExecutionContext.CurrentContext, source.Token);
            Assert.That(
                () => explore(CancelAt100),
                Throws.InstanceOf<OperationCanceledException>().With.Message.Contains("What keeps growing: the member Sent")
            );

            int CancelAt100(int count)
            {
                if (count == 100)
                {
                    source.Cancel();
                }

                return count;
            }
        }
    }

    private static string LimitOf(Func<GraphModel> explore) => Assert.Throws<LimitExceededException>(() => explore()).Message;

    private sealed record Link(int Sent, int Lost, int Phase);

    private sealed record Server(string Name, Link Link, ImmutableList<int> Log);

    private sealed record History(int Last, History Earlier);
}
