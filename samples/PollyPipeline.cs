using Polly;
using Polly.CircuitBreaker;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Samples;

/// <summary>
/// A real Polly pipeline, with a retry around a circuit breaker, calls a service that times out one time in ten. The breaker
/// opens after two failures, for longer than the retry waits. So it, and not the retry's count, decides when a call fails.
/// </summary>
public class PollyPipeline
{
    private static readonly TimeSpan ShortBreak = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongBreak = TimeSpan.FromMinutes(1);

    [Test]
    public void With_a_short_break_all_four_attempts_are_made()
    {
        CodeModel<string> call = Call(ShortBreak);
        Assert.That(call, Does.Throw().WithProbability(0.0001));
        Assert.That(call, Does.End().WithExpectedReward("attempts", 1.111));
    }

    [Test]
    public void A_long_break_makes_failures_a_hundred_times_as_likely()
    {
        CodeModel<string> call = Call(LongBreak);
        Assert.That(call.ProbabilityOf(CodeEnding.Throw<BrokenCircuitException>()).Value.Lower, Is.EqualTo(new Rational(1, 100)));

        var attempts = call.ExpectedReward(state => state.HasEnded, "attempts", accuracy: Accuracy.Exact);
        Assert.That(attempts.Value?.Lower, Is.EqualTo(new Rational(11, 10)));
    }

    [Test]
    public void The_run_that_fails_can_be_made_again()
    {
        CodeModel<string> call = Call(LongBreak);
        Finding finding = Prove.Not(call, Expectation.Reaches(CodeEnding.Throw(), atMost: 0.001));
        Assert.That(call.Replay(finding.ReplayToken!).Exception, Is.TypeOf<BrokenCircuitException>());
    }

    /// <summary>The code under test. With the world's time, its delays take none.</summary>
    private static ResiliencePipeline Pipeline(TimeProvider time, TimeSpan breakDuration) =>
        new ResiliencePipelineBuilder { TimeProvider = time }
            .AddRetry(new() { MaxRetryAttempts = 3, Delay = TimeSpan.FromSeconds(2) })
            .AddCircuitBreaker(
                new()
                {
                    MinimumThroughput = 2,
                    FailureRatio = 0.5,
                    BreakDuration = breakDuration,
                }
            )
            .Build();

    private static CodeModel<string> Call(TimeSpan breakDuration) =>
        Explore.Code(async world => await Pipeline(world.Time, breakDuration).ExecuteAsync(_ => FlakyService(world)));

    private static ValueTask<string> FlakyService(CodeWorld world)
    {
        world.Spend("attempts", 1);
        return world.Chance(0.1) ? throw new TimeoutException() : ValueTask.FromResult("ok");
    }
}
