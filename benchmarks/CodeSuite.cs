using System.Diagnostics;
using Polly;
using Stateless;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;

namespace UpsideDown.Benchmarks;

/// <summary>
/// <c>Explore.Code</c> and <c>Explore.Object</c>, in this process. A time includes the rechecks, and making the model.
/// </summary>
internal static class CodeSuite
{
    public static void Run()
    {
        Bench.Header("Code", "States", "Runs", "Time", "Runs a second");
        Measure("Heads in 17 tosses", () => Explore.Code(world => Enumerable.Range(0, 17).Count(_ => world.Chance(0.5))));
        Measure("The same, with an `await` before each toss", () => Explore.Code(CountHeadsAsync));
        Measure("`Random.Shuffle` of 8 cards", () => Explore.Code(Shuffle));
        Measure("A walk on a grid of 100 by 100, with checkpoints", () => Explore.Code(world => Walk(world, side: 100)));
        Measure("Polly, 3 calls of up to 8 attempts, with delays", () => Explore.Code(Retry));

        Console.WriteLine();
        Bench.Header("Object", "States", "Time");
        var watch = Stopwatch.StartNew();
        int states = Explore
            .Object(Ring, ["next", "back", "home"], (ring, trigger) => ring.Fire(trigger), ring => ring.State)
            .Vertices.Count;
        Bench.Row("A Stateless machine with three triggers", states, $"{watch.Elapsed.TotalSeconds:0.0} s");

        Console.WriteLine();
        Bench.Header("Infinite code", "Stops after");
        Endless("A loop without a checkpoint", () =>
            Explore.Code(world => Enumerable.Range(0, int.MaxValue).First(_ => world.Chance(0.5)))
        );
        Endless("A counter in the key", () => Explore.Code(Count));
        Endless("Two counters in the key", () => Explore.Code(world => Walk(world, side: int.MaxValue)));
    }

    private static void Measure<TResult>(string title, Func<CodeModel<TResult>> explore)
    {
        explore();
        GC.Collect();
        var watch = Stopwatch.StartNew();
        CodeModel<TResult> model = explore();
        double seconds = watch.Elapsed.TotalSeconds;
        Bench.Row(
            title,
            model.Model.StateCount,
            model.Runs,
            $"{seconds:0.00} s",
            $"{Math.Round(model.Runs / seconds / 1000) * 1000:#,0}"
        );
    }

    private static void Endless(string title, Func<GraphModel> explore)
    {
        var watch = Stopwatch.StartNew();
        try
        {
            Bench.Check(explore() is null, title);
        }
        catch (LimitExceededException)
        {
            Bench.Row(title, $"{watch.Elapsed.TotalSeconds:0.00} s");
        }
    }

    private static async Task<int> CountHeadsAsync(CodeWorld world)
    {
        int heads = 0;
        for (int toss = 0; toss < 17; toss++)
        {
            await Task.Yield();
            heads += world.Chance(0.5) ? 1 : 0;
        }

        return heads;
    }

    private static int[] Shuffle(CodeWorld world)
    {
        int[] cards = [.. Enumerable.Range(1, 8)];
        world.Random.Shuffle(cards);
        return cards;
    }

    private static bool Walk(CodeWorld world, int side)
    {
        (int X, int Y) place = (0, 0);
        while (place.X < side && place.Y < side)
        {
            world.Checkpoint(place);
            place = world.Chance(0.5) ? (place.X + 1, place.Y) : (place.X, place.Y + 1);
        }

        return place.X == side;
    }

    private static void Count(CodeWorld world)
    {
        for (int failures = 0; world.Chance(0.5); failures++)
        {
            world.Checkpoint(failures);
        }
    }

    private static async Task Retry(CodeWorld world)
    {
        ResiliencePipeline pipeline = new ResiliencePipelineBuilder { TimeProvider = world.Time }
            .AddRetry(new() { MaxRetryAttempts = 7 })
            .Build();
        for (int call = 0; call < 3; call++)
        {
            await pipeline.ExecuteAsync(_ => world.Chance(0.1) ? throw new TimeoutException() : ValueTask.CompletedTask);
        }
    }

    private static StateMachine<int, string> Ring()
    {
        const int States = 50;
        var ring = new StateMachine<int, string>(0);
        for (int state = 0; state < States; state++)
        {
            ring.Configure(state).Permit("next", (state + 1) % States).Permit("back", (state + States - 1) % States);
            if (state > 0)
            {
                ring.Configure(state).Permit("home", 0);
            }
        }

        return ring;
    }
}
