using System.Net;
using Polly;
using Stateless;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Regression.Code;

/// <summary>What code does beside its calls of the world must be in the model, or be an error or a notice.</summary>
public class UnseenEffectTests
{
    [Test]
    public void A_real_timer_that_the_worlds_time_overtakes_is_an_error()
    {
        Func<CodeWorld, Task>[] mixtures =
        [
            async world =>
                await new ResiliencePipelineBuilder { TimeProvider = world.Time }
                    .AddTimeout(TimeSpan.FromHours(2))
                    .Build()
                    .ExecuteAsync(async token => await Task.Delay(TimeSpan.FromHours(1), token)),
            RealTimeout,
            world => Task.WhenAny(Task.Delay(TimeSpan.FromHours(2), world.Time), Task.Delay(TimeSpan.FromHours(1))),
            world => Task.FromResult(Task.Delay(TimeSpan.FromHours(2), world.Time).Wait(TimeSpan.FromHours(1))),
        ];
        foreach (Func<CodeWorld, Task> mixture in mixtures)
        {
            Assert.That(
                () => Explore.Code(mixture),
                Throws.TypeOf<InvalidModelException>().With.Message.Contains("timer of 01:00:00 on the real clock")
            );
        }

        Assert.That(Explore.Code(RealTimeout, new() { RealTimersDoNotMatter = true }), Does.Return().WithProbability(1));

        static async Task RealTimeout(CodeWorld world)
        {
            using var timeout = new CancellationTokenSource(TimeSpan.FromHours(1));
            await Task.Delay(TimeSpan.FromMinutes(world.Chance(0.1) ? 90 : 1), world.Time, timeout.Token);
        }
    }

    [TestCase(20, 3, 0.1)]
    [TestCase(40, 5, 0.1)]
    [TestCase(40, 35, 0.9)]
    [TestCase(200, 20, 0.01)]
    public void A_key_that_leaves_out_a_count_of_many_rounds_is_seen(int rounds, int threshold, double chance) =>
        Assert.That(
            () =>
                Explore.Code(world =>
                {
                    int failures = 0;
                    for (int round = 0; round < rounds; round++)
                    {
                        world.Checkpoint(round);
                        failures += world.Chance(chance) ? 1 : 0;
                    }

                    return failures >= threshold;
                }),
            Throws.TypeOf<InvalidModelException>().With.Message.Contains("does not determine")
        );

    [Test]
    public void So_is_one_that_leaves_out_a_long_wait() =>
        Assert.That(
            () =>
                Explore.Code(world =>
                {
                    for (int second = 0; second < 3600; second++)
                    {
                        world.Checkpoint("polling");
                        if (world.Chance(0.0005))
                        {
                            return true;
                        }
                    }

                    return false;
                }),
            Throws.TypeOf<InvalidModelException>().With.Message.Contains("does not determine")
        );

    [Test]
    public void A_predicate_sees_each_exception_that_it_could_tell_from_the_others()
    {
        AssertAQuarter(
            rare => new Refused(new(rare ? HttpStatusCode.BadGateway : HttpStatusCode.NotFound)),
            error => error.Response.StatusCode == HttpStatusCode.BadGateway
        );
        AssertAQuarter(rare => new IOException("x", rare ? 32 : 33), error => error.HResult == 32);
        AssertAQuarter(rare => new IOException("x") { Data = { ["rare"] = rare } }, error => (bool)error.Data["rare"]);
        AssertAQuarter(
            rare => new AggregateException(new IOException("x"), rare ? new TimeoutException("x") : new IOException("x")),
            error => error.InnerExceptions[1] is TimeoutException
        );

        static void AssertAQuarter<T>(Func<bool, T> make, Func<T, bool> isRare)
            where T : Exception =>
            Assert.That(
                Explore.Code(world => Task.FromException(make(world.Chance(0.25)))),
                Does.Reach((CodeState state) => state.Exception is T error && isRare(error)).WithProbability(0.25)
            );
    }

    [Test]
    public void And_each_result()
    {
        AssertAQuarter(
            rare => rare ? new Dictionary<int, int> { [1] = 0, [2] = 0 } : new() { [2] = 0, [1] = 0 },
            table => table.Keys.First() == 1
        );
        AssertAQuarter(
            rare => new HashSet<string>(["a"], rare ? StringComparer.OrdinalIgnoreCase : null),
            set => set.Contains("A")
        );
        AssertAQuarter(rare => rare ? 1.0m : 1.00m, number => number.Scale == 1);
        AssertAQuarter<IList<int>>(rare => rare ? new[] { 1 } : new List<int> { 1 }, list => list.IsReadOnly);
        AssertAQuarter(
            rare => new List<int>() is var list && rare ? (list, list) : (list, []),
            pair => ReferenceEquals(pair.Item1, pair.Item2)
        );

        var descending = Explore.Code(_ => new SortedSet<int>([1, 2], Comparer<int>.Create((first, second) => second - first)));
        Assert.That(descending, Is.Not.BisimilarTo(Explore.Code(_ => new SortedSet<int> { 1, 2 })));

        static void AssertAQuarter<T>(Func<bool, T> make, Func<T, bool> isRare) =>
            Assert.That(Explore.Code(world => make(world.Chance(0.25))), Does.Return(isRare).WithProbability(0.25));
    }

    [Test]
    public void Work_that_code_leaves_unfinished_gets_a_notice() =>
        Assert.That(
            Explore
                .Code(world =>
                {
                    _ = new Account().DepositAsync();
                })
                .Notices,
            Has.One.Contains("Await it")
        );

    [Test]
    public void Work_that_a_command_leaves_unfinished_is_run_before_the_snapshot()
    {
        var model = Explore.Object(
            () => new Account(),
            ["deposit"],
            (account, command) =>
            {
                _ = account.DepositAsync();
            },
            account => account.Balance
        );
        Assert.That(model.Vertices, Is.EqualTo(new[] { 0, 1, 2 }));
    }

    [Test]
    public void A_struct_is_an_error_unless_it_only_holds_objects()
    {
        Assert.That(
            () =>
                Explore.Object(
                    () => (Items: new Queue<int>(), Count: 0),
                    ["add"],
                    (pair, _) => pair.Count = 1,
                    pair => pair.Count
                ),
            Throws.TypeOf<InvalidModelException>().With.Message.Contains("only a copy of its member Item2")
        );
        var objects = Explore.Object(
            () => (new Account(), new Account()),
            ["deposit"],
            (pair, _) => pair.Item2.DepositAsync(),
            pair => pair.Item2.Balance
        );
        Assert.That(objects.Vertices, Has.Count.EqualTo(3));
    }

    [Test]
    public void A_result_that_a_task_hides_a_pending_timer_and_a_snapshot_that_never_changes_get_notices()
    {
        var model = Explore.Object(
            () => new Account(),
            ["read", "wait"],
            Apply,
            account => account.Balance,
            new() { Rechecks = 0 }
        );
        Assert.That(
            model.Notices,
            Has.One.Contains("holds a result").And.One.Contains("may still run").And.One.Contains("no command changes")
        );

        static Task Apply(Account account, string command)
        {
            _ = command == "wait" ? Task.Delay(TimeSpan.FromHours(1)) : null;
            return Task.FromResult(account.Balance);
        }
    }

    [Test]
    public void A_fault_that_has_the_type_of_a_refusal_is_no_refusal()
    {
        var list = Explore.Object(() => new Stack<int>(), ["push", "pop", "single"], Apply, stack => stack.Count);
        Assert.That(list.Notices, Has.One.Contains("the command single throws InvalidOperationException"));
        Assert.That(list.Model.ChoicesOf(0).Select(choice => choice.Action), Is.EqualTo(new[] { "push", "single" }));

        var machine = Explore.Object(Ambiguous, ["go"], (own, trigger) => own.Fire(trigger), own => own.State);
        Assert.That(machine.Notices, Has.One.Contains("the command go throws InvalidOperationException"));

        static void Apply(Stack<int> stack, string command)
        {
            if (command == "push" && stack.Count < 2)
            {
                stack.Push(0);
            }

            _ = command switch
            {
                "pop" => stack.Pop(),
                "single" => stack.SingleOrDefault(),
                _ => 0,
            };
        }

        static StateMachine<int, string> Ambiguous()
        {
            var made = new StateMachine<int, string>(0);
            made.Configure(0).Permit("go", 1);
            made.Configure(1).PermitIf("go", 0, () => true).PermitIf("go", 2, () => true);
            return made;
        }
    }

    private sealed class Refused(HttpResponseMessage response) : Exception("refused")
    {
        public HttpResponseMessage Response => response;
    }

    private sealed class Account
    {
        public int Balance { get; private set; }

        public async Task DepositAsync()
        {
            await Task.Yield();
            Balance = (Balance + 1) % 3;
        }
    }
}
