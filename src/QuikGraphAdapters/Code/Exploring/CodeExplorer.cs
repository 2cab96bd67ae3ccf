using System.Diagnostics;
using System.Reflection;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Code.Running;
using UpsideDown.QuikGraphAdapters.States;

namespace UpsideDown.QuikGraphAdapters.Code.Exploring;

/// <summary>Runs the user's code through every outcome of its choices, and then again, to see whether it does the same.</summary>
/// <remarks>
/// <para>
/// Source: stateless search by replay, as in Godefroid's VeriSoft, with states merged where the user vouches for a key.
/// </para>
/// <para>
/// Invariant: a way that no run has taken is on the stack, or leaves a checkpoint that is in the queue. New calls are only ever
/// recorded after the first history of a checkpoint, so every path from the start that merges nowhere is a real run.
/// </para>
/// <para>
/// Cost: a run for each stretch from one checkpoint to the next, after a replay of a shortest history, and then the rechecks.
/// </para>
/// </remarks>
internal sealed class CodeExplorer(UserCode code, CodeOptions options)
{
    /// <summary>An exploration may make so many calls for each run that it may make.</summary>
    private const int CallsOfARun = 20;

    /// <summary>So often both runs of a parting are repeated, before a checkpoint is blamed for it.</summary>
    private const int RepeatsOfAParting = 8;

    private readonly Supervisor supervisor = new(options);
    private readonly Stack<Way> untaken = new();
    private bool hasUsedOtherThreads;

    public CallGraph Graph { get; private init; } = new();

    /// <summary>The number of runs so far, rechecks included.</summary>
    public int Runs { get; private set; }

    public List<string> Notices { get; } = [];

    private object?[] Keys => [.. Graph.Checkpoints.Select(node => ((CheckpointCall)node.Call).Value)];

    private string GrowthOfKeys => Growth.Of(Keys, code.IsOfObject ? "snapshot" : "key");

    /// <summary>Makes the one run of a token again, and holds it against the graph.</summary>
    public static void Repeat(UserCode code, CodeOptions options, CallGraph graph, List<Way> path)
    {
        var explorer = new CodeExplorer(code, options) { Graph = graph };
        explorer.supervisor.Run(() => explorer.Check(new RunPlan(path)));
    }

    /// <exception cref="InvalidQueryException">The options ask for a replay, which has been made.</exception>
    public CodeExplorer Explore() => supervisor.Run(() => options.Replay is string token ? throw Replay(token) : ExploreAll());

    /// <summary>Each thread makes its own generator when it first draws from the shared one.</summary>
    private static bool HasDrawnFromSharedRandom() =>
        Random.Shared.GetType().GetField("t_random", BindingFlags.NonPublic | BindingFlags.Static)?.GetValue(null) is not null;

    private CodeExplorer ExploreAll()
    {
        using var timers = options.RealTimersDoNotMatter
            ? null
            : new TimerListener(delay => CodeRun.NoteRealTimer(delay, supervisor));
        bool hadDrawnBefore = HasDrawnFromSharedRandom();
        ExploreFrom(Graph.Start);
        for (int next = 0; next < Graph.Checkpoints.Count; next++)
        {
            ExploreFrom(Graph.Checkpoints[next]);
        }

        Recheck();
        if (!hadDrawnBefore && HasDrawnFromSharedRandom())
        {
            Notices.Add(
                "the code, or a library that it calls, draws from Random.Shared, which is not explored. Give it world.Random"
            );
        }

        if (hasUsedOtherThreads && !options.ThreadsDoNotRace)
        {
            Notices.Add(
                "part of the code ran on other threads, and the orders in which threads can go are not explored. "
                    + "If only one runs at a time, set CodeOptions.ThreadsDoNotRace"
            );
        }

        return this;
    }

    private void ExploreFrom(CallNode checkpoint)
    {
        int trusted = checkpoint.History().Count;
        untaken.Push(new Way(checkpoint, 0));
        while (untaken.TryPop(out Way way))
        {
            RequireWithinLimits();
            GraphWalk walk = Run(new RunPlan(way.Path(), trusted), onUntaken: untaken.Push);
            if (walk.Parting is Parting parting)
            {
                throw Partings.OfReplay(parting, code);
            }

            if (walk.Checkpoints > options.MaxDepth)
            {
                string stations = code.IsOfObject ? "commands" : "checkpoints";
                throw new LimitExceededException(
                    $"Some states are more than {options.MaxDepth} {stations} from the start.{GrowthOfKeys} "
                        + "If the system is finite, raise CodeOptions.MaxDepth."
                );
            }
        }
    }

    private void RequireWithinLimits()
    {
        long mostCalls = (long)CallsOfARun * options.MaxRuns;
        if (Runs < options.MaxRuns && supervisor.SignsOfLife < mostCalls)
        {
            return;
        }

        string need = Runs < options.MaxRuns ? $"{mostCalls} steps in all its runs" : $"{options.MaxRuns} runs";
        string merging = code.IsOfObject
            ? ""
            : " Where different choices lead to the same situation, world.Checkpoint(key) merges them.";
        throw new LimitExceededException(
            $"The code needs more than {need}, and has {Graph.Checkpoints.Count} distinct "
                + $"{(code.IsOfObject ? "snapshots" : "checkpoints")} so far.{GrowthOfKeys}{merging} "
                + "If it is finite, raise CodeOptions.MaxRuns."
        );
    }

    private void Recheck()
    {
        var rechecks = new Rechecks(Graph, options.Rechecks);
        foreach (RunPlan plan in rechecks.Required())
        {
            Check(plan);
        }

        long start = Stopwatch.GetTimestamp();
        foreach ((int made, RunPlan plan) in rechecks.Further().Index())
        {
            if (Stopwatch.GetElapsedTime(start) > options.Patience)
            {
                Notices.Add(
                    $"the code is slow, so the search for runs that part was cut short after {made} further ones. If it waits, "
                        + "give it world.Time. Otherwise raise CodeOptions.Patience, or lower CodeOptions.Rechecks"
                );
                return;
            }

            Check(plan);
        }
    }

    /// <summary>Makes a run that the graph already has.</summary>
    private GraphWalk Check(RunPlan plan)
    {
        GraphWalk walk = Run(plan);
        if (walk.Parting is not Parting parting)
        {
            return walk;
        }

        if (!parting.Path.SkipLast(1).Any(way => way.Merges))
        {
            throw Partings.OfReplay(parting, code);
        }

        // The checkpoint is at fault only if each of its two histories does the same every time.
        List<Way> first = plan.Path.ElementAtOrDefault(parting.Path.Count) is { From.Call: ChoiceCall } next
            ? next.Path()
            : parting.Path[^1].Path();
        for (int repeat = 0; repeat < RepeatsOfAParting; repeat++)
        {
            if (Run(new RunPlan(first)).Parting is Parting ofFirst)
            {
                throw Partings.OfReplay(ofFirst, code);
            }
        }

        for (int repeat = 0; repeat < RepeatsOfAParting; repeat++)
        {
            if (Run(plan).Parting?.Path.Count != parting.Path.Count)
            {
                throw Partings.OfReplay(parting, code);
            }
        }

        throw Partings.OfPromise(parting, code);
    }

    private GraphWalk Run(RunPlan plan, Action<Way>? onUntaken = null) =>
        Run(
            new GraphWalk(Graph, plan.Path.ConvertAll(way => way.Index), supervisor, options)
            {
                Trusted = plan.Trusted,
                OnUntaken = onUntaken,
            }
        );

    private GraphWalk Run(GraphWalk walk)
    {
        var run = new CodeRun(code, walk, supervisor);
        supervisor.Whereabouts = walk.Whereabouts;
        run.Execute();
        Runs++;
        hasUsedOtherThreads |= run.HasUsedOtherThreads;
        Notices.AddRange([.. run.Notices.Except(Notices)]);
        supervisor.ThrowIfFailed();
        if (run.OvertakenTimer is TimeSpan delay && !options.RealTimersDoNotMatter)
        {
            throw new InvalidModelException(
                $"the code sets a timer of {delay} on the real clock, and world.Time passes that moment without it. So a timeout "
                    + "or a delay would be missing from the model. Give world.Time to all that waits. "
                    + "If that timer does not matter, "
                    + $"make it infinite, or set CodeOptions.RealTimersDoNotMatter.{walk.Whereabouts()}"
            );
        }

        if (supervisor.Cancellation.IsCancellationRequested)
        {
            throw RunningTest.Cancelled($"after {Runs} runs.{GrowthOfKeys}", supervisor.Cancellation);
        }

        return walk;
    }

    /// <summary>The graph gets just this run. A model of it would make assertions pass, so the result is an error.</summary>
    private InvalidQueryException Replay(string text)
    {
        var token = ReplayToken.Parse(text);
        if (Run(new GraphWalk(Graph, token.Ways, supervisor, options)).Parting is not null)
        {
            throw token.Stale();
        }

        List<Way> path = token.PathIn(Graph);
        Call last = path[^1].To.Call;
        string story = string.Join('\n', PathText.Lines(path).Append(PathText.Line(last)));
        return new InvalidQueryException(
            $"This one run was replayed, and no model was made:\n{story}\nTo explore all runs again, remove CodeOptions.Replay.",
            cause: (last as ThrowCall)?.Error
        );
    }
}
