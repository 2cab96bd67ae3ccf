using Stateless;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Regression.Code;

/// <summary>Mutable objects, explored from a factory, commands and a snapshot.</summary>
public class ExploredObjectTests
{
    private static readonly Command[] Commands = [new Push(1), new Push(2), new Pop()];

    private enum Trigger
    {
        Open,
        Close,
        Smash,
    }

    [Test]
    public void Replies_are_seen_so_a_stack_is_no_queue()
    {
        var stack = Explore.Object(
            () => new Buffer(isStack: true),
            Commands,
            (buffer, command) => buffer.Do(command),
            buffer => buffer.Items
        );
        var queue = Explore.Object(
            () => new Buffer(isStack: false),
            Commands,
            (buffer, command) => buffer.Do(command),
            buffer => buffer.Items
        );
        Assert.That(stack.Vertices, Has.Count.EqualTo(7));
        Assert.That(stack.Model.ChoicesOf(0).Select(choice => choice.Action), Is.EqualTo(new[] { "Push(1) / 1", "Push(2) / 2" }));
        Assert.That(
            stack,
            Does.Reach(new List<int> { 2, 1 }).WithProbabilityAtMost(0.5).Or.PossiblyReach((List<int> items) => items is [2, 1])
        );
        Assert.That(
            Prove.Not(stack, Expectation.BisimilarTo(queue)).ToString(),
            Does.Contain("\"Pop / ").And.Contain("Replay = ")
        );
    }

    [Test]
    public void Every_kind_of_task_is_awaited()
    {
        var plain = Of((buffer, command) => buffer.Do(command));
        Assert.That(Of(Later), Is.BisimilarTo(plain));
        Assert.That(Of((buffer, command) => new ValueTask<int>(Later(buffer, command))), Is.BisimilarTo(plain));
        Assert.That(
            Of((buffer, command) => (Task)Later(buffer, command)),
            Is.BisimilarTo(Of((buffer, command) => new ValueTask(Later(buffer, command))))
        );
        Assert.That(
            Of(
                async (buffer, command) =>
                {
                    await Later(buffer, command);
                }
            )
                .Model.ChoicesOf(0)[0]
                .Action,
            Is.EqualTo("Push(1)")
        );

        static GraphModel Of<TReply>(Func<Buffer, Command, TReply> apply) =>
            Explore.Object(() => new Buffer(isStack: true), Commands, apply, buffer => buffer.Items, new() { Rechecks = 8 });

        static async Task<int> Later(Buffer buffer, Command command)
        {
            await Task.Yield();
            return buffer.Do(command);
        }
    }

    [Test]
    public void A_trigger_that_is_not_permitted_is_no_move_so_a_deadlock_shows()
    {
        var tried = Explore.Object(
            () => Door(),
            Enum.GetValues<Trigger>(),
            (door, trigger) => door.FireAsync(trigger),
            door => door.State
        );
        var asked = Explore.Object(
            () => Door(),
            door => door.PermittedTriggersAsync.Result,
            (door, trigger) => door.Fire(trigger),
            door => door.State
        );
        Assert.That(tried, Is.BisimilarTo(asked));
        Assert.That(tried.CheckDeadlockFree().Counterexample.End, Is.EqualTo("broken"));
        Assert.That(tried.Model.Notices, Is.Empty);
    }

    [Test]
    public void A_snapshot_that_leaves_out_a_counter_is_seen([Values(2, 100)] int lifetime) =>
        Assert.That(
            () =>
                Explore.Object(
                    () => Door(lifetime),
                    Enum.GetValues<Trigger>(),
                    (door, trigger) => door.Fire(trigger),
                    door => door.State
                ),
            Throws.TypeOf<InvalidModelException>().With.Message.Match("the snapshot '.*' does not determine what happens next")
        );

    [Test]
    public void Another_exception_is_an_action_and_gets_a_notice_as_does_a_command_that_is_always_refused()
    {
        var model = Explore.Object(() => new int[1], ["read", "crash", "never"], Apply, cell => cell[0]);
        Assert.That(
            model.Model.ChoicesOf(0).Select(choice => choice.Action),
            Is.EqualTo(new[] { "read", "crash / throws IOException" })
        );
        Assert.That(
            model.Model.Notices,
            Has.One.Contains("the command crash throws IOException").And.One.Contains("never is refused in every state")
        );

        static void Apply(int[] cell, string command) =>
            _ = command switch
            {
                "read" => cell[0],
                "crash" => throw new IOException(),
                _ => throw new InvalidOperationException(),
            };
    }

    [Test]
    public void Each_object_is_disposed_of()
    {
        int open = 0;
        Explore.Object(() => new Handle(change => open += change), ["use"], (_, _) => { }, _ => 0);
        Assert.That(open, Is.Zero);
    }

    [Test]
    public void A_factory_or_a_snapshot_that_cannot_work_is_an_error()
    {
        var shared = new Buffer(isStack: true);
        int made = 0;
        Assert.That(ErrorOf(() => shared, buffer => buffer.Items.Count), Does.Contain("a new object each time"));
        Assert.That(
            ErrorOf(() => new Buffer(isStack: made++ % 2 == 0), buffer => buffer.Items),
            Does.Contain("behaves differently when it is made anew")
        );
        Assert.That(
            ErrorOf(() => new Buffer(isStack: true), buffer => buffer.Items[0]),
            Does.Contain("throws ArgumentOutOfRangeException")
        );
        Assert.That(
            ErrorOf(() => new Buffer(isStack: true), buffer => buffer.Items.Take(1)),
            Does.Contain("the snapshot cannot be compared")
        );
        Assert.That(ErrorOf(() => new Buffer(isStack: true), buffer => buffer.Items.Count), Does.Contain("does not determine"));

        static string ErrorOf<T>(Func<Buffer> create, Func<Buffer, T> snapshot) =>
            Assert
                .Throws<InvalidModelException>(() =>
                    Explore.Object(create, Commands, (buffer, command) => buffer.Do(command), snapshot)
                )
                .Message;
    }

    [Test]
    public void A_failure_of_an_object_can_be_replayed()
    {
        List<Trigger> fired = [];
        string token = Prove.Not(Explored(null), Expectation.DeadlockFree()).ReplayToken;
        fired.Clear();
        Assert.That(
            () => Explored(new() { Replay = token }),
            Throws.TypeOf<InvalidQueryException>().With.Message.Contains("has the snapshot 'broken'")
        );
        Assert.That(fired, Is.EqualTo(new[] { Trigger.Open, Trigger.Smash }));

        GraphModel Explored(CodeOptions options) =>
            Explore.Object(() => Door(), Enum.GetValues<Trigger>(), Fire, door => door.State, options);

        void Fire(StateMachine<string, Trigger> door, Trigger trigger)
        {
            fired.Add(trigger);
            door.Fire(trigger);
        }
    }

    private static StateMachine<string, Trigger> Door(int? lifetime = null)
    {
        int openings = 0;
        var door = new StateMachine<string, Trigger>("closed");
        door.Configure("closed").PermitIf(Trigger.Open, "open", () => openings != lifetime);
        door.Configure("open").OnEntry(() => openings++).Permit(Trigger.Close, "closed").Permit(Trigger.Smash, "broken");
        return door;
    }

    private abstract record Command;

    private sealed record Push(int Item) : Command;

    private sealed record Pop : Command;

    private sealed class Buffer(bool isStack)
    {
        public List<int> Items { get; } = [];

        public int Do(Command command)
        {
            if (Items.Count == (command is Push ? 2 : 0))
            {
                throw new InvalidOperationException();
            }

            if (command is Push(int item))
            {
                Items.Add(item);
                return item;
            }

            int place = isStack ? Items.Count - 1 : 0;
            int taken = Items[place];
            Items.RemoveAt(place);
            return taken;
        }
    }

    private sealed class Handle : IDisposable
    {
        private readonly Action<int> count;

        public Handle(Action<int> count)
        {
            this.count = count;
            count(+1);
        }

        public void Dispose() => count(-1);
    }
}
