using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Regression.Audits;

/// <summary>An assertion of each kind, about a system for which it holds and about one for which it does not.</summary>
internal static class Gallery
{
    public enum Phase
    {
        Sending,
        Delivered,
        GaveUp,
    }

    public static Dictionary<string, Action<bool, string>> Kinds { get; } =
        new()
        {
            ["probability"] = (holds, folder) =>
            {
                var client = Client(attempts: holds ? 5 : 3);
                Assert.That(
                    client,
                    Does.Reach((Call call) => call.Phase == Phase.GaveUp).WithProbabilityAtMost(0.001).WithCertificate(folder)
                );
            },
            ["code"] = (holds, folder) =>
            {
                var sender = Explore.Code(world =>
                    Enumerable.Range(0, holds ? 4 : 2).Any(_ => world.Chance(0.9)) ? "ok" : "gave up"
                );
                Assert.That(sender, Does.Return("ok").WithProbabilityAtLeast(0.999).WithCertificate(folder));
            },
            ["deadline"] = (holds, folder) =>
            {
                var client = Client(attempts: 8);
                Assert.That(
                    client,
                    Does.Reach((Call call) => call.Phase == Phase.Delivered)
                        .WithinSteps(holds ? 3 : 1)
                        .WithProbabilityAtLeast(0.99)
                        .WithCertificate(folder)
                );
            },
            ["budget"] = (holds, folder) =>
            {
                var client = Client(attempts: 8).WithReward("seconds", call => call.Attempt);
                Assert.That(
                    client,
                    Does.Reach((Call call) => call.Phase == Phase.Delivered)
                        .WithinBudget("seconds", holds ? 10 : 4)
                        .WithProbabilityAtLeast(0.99)
                        .WithCertificate(folder)
                );
            },
            ["cost"] = (holds, folder) =>
            {
                var client = Client(attempts: 3).WithReward("seconds", call => call.Attempt);
                Assert.That(
                    client,
                    Does.Reach((Call call) => call.Phase != Phase.Sending)
                        .WithExpectedRewardAtMost("seconds", holds ? 2 : 1.5)
                        .WithCertificate(folder)
                );
            },
            ["never"] = (holds, folder) =>
            {
                var printer = Printer(mostJobs: holds ? 2 : 3);
                Assert.That(printer, Does.Never((Spooler spooler) => spooler.Jobs > 2).WithCertificate(folder));
            },
            ["response"] = (holds, folder) =>
            {
                var printer = Printer(mostJobs: 2);
                Fairness fairness = holds ? Fairness.Strong("print") : Fairness.Weak("print");
                Assert.That(
                    printer,
                    Does.LeadTo<Spooler>(s => s.Jobs > 0, s => s.Jobs == 0).Assuming(fairness).WithCertificate(folder)
                );
            },
            ["equivalence"] = (holds, folder) =>
            {
                var (rewritten, original) = (Printer(mostJobs: holds ? 2 : 3, logs: true), Printer(mostJobs: 2));
                Assert.That(
                    rewritten,
                    Is.BisimilarTo(original, Equivalence.Branching, new Observer { Hidden = ["log"] }).WithCertificate(folder)
                );
            },
            ["simulation"] = (holds, folder) =>
            {
                var (small, large) = (Printer(mostJobs: holds ? 1 : 3), Printer(mostJobs: 2));
                Assert.That(small, Is.SimulatedBy(large).WithCertificate(folder));
            },
            ["refinement"] = (holds, folder) =>
            {
                var (printer, specification) = (Printer(mostJobs: holds ? 1 : 3), Printer(mostJobs: 2));
                Assert.That(printer, Does.Refine(specification).WithCertificate(folder));
            },
            ["shuffle"] = (holds, folder) =>
            {
                var (modulo, die) = (
                    Explore.Code(world => world.Random.Next(holds ? 6 : 4) % 3),
                    Explore.Code(world => world.Random.Next(3))
                );
                Assert.That(modulo, Is.BisimilarTo(die).WithCertificate(folder));
            },
            ["distance"] = (holds, folder) =>
            {
                var (brief, patient) = (
                    Client(attempts: 2).WithLabels(call => call.Phase),
                    Client(attempts: 3).WithLabels(call => call.Phase)
                );
                Assert.That(brief, Is.WithinDistanceOf(patient, holds ? 0.1 : 0.01).WithCertificate(folder));
            },
            ["equations"] = (holds, folder) =>
            {
                var function = Client(attempts: 1)
                    .ReachabilityFunction(call => call.Phase == Phase.GaveUp, objective: Objective.Maximize);
                var values = function.Codomain.ToDictionary(
                    call => call,
                    _ => (UnitInterval)(holds ? Rational.One : Rational.Zero)
                );
                Assert.That(values, Is.UpperBoundOf(function, Extreme.Least).WithCertificate(folder));
            },
        };

    /// <summary>Makes the assertion, whose failure does not fail the calling test, and gives its certificate's file.</summary>
    public static string Save(string kind, bool holds, string folder)
    {
        string own = Path.Combine(folder, $"{kind}-{(holds ? "holds" : "violated")}");
        bool hasFailed = false;
        using (new NUnit.Framework.Internal.TestExecutionContext.IsolatedContext())
        {
            try
            {
                Kinds[kind](holds, own);
            }
            catch (AssertionException)
            {
                hasFailed = true;
            }
        }

        Assert.That(hasFailed, Is.EqualTo(!holds));
        return Directory.GetFiles(own).Single();
    }

    public static GraphModel<Call, Move<Call>> Client(int attempts) =>
        Explore.DecisionProcess(new Call("payments.example", Attempt: 1, Phase.Sending), call =>
        {
            Call delivered = call with { Phase = Phase.Delivered };
            Call failed = call.Attempt < attempts ? call with { Attempt = call.Attempt + 1 } : call with { Phase = Phase.GaveUp };
            return call.Phase != Phase.Sending
                ? []
                : [("calm", 0.99, delivered), ("calm", 0.01, failed), ("busy", 0.8, delivered), ("busy", 0.2, failed)];
        });

    public static GraphModel<Spooler, Move<Spooler>> Printer(int mostJobs, bool logs = false)
    {
        return Explore.TransitionSystem(new Spooler("second floor", Jobs: 0, Jammed: false), Steps);

        IEnumerable<(string, Spooler)> Steps(Spooler spooler)
        {
            if (spooler.Jobs < mostJobs)
            {
                yield return ("submit", spooler with { Jobs = spooler.Jobs + 1 });
            }

            if (spooler is { Jobs: > 0, Jammed: false })
            {
                yield return ("print", spooler with { Jobs = 0 });
            }

            if (logs && spooler.Jobs == 0)
            {
                yield return ("log", spooler);
            }

            yield return (spooler.Jammed ? "clear" : "jam", spooler with { Jammed = !spooler.Jammed });
        }
    }

    public sealed record Call(string Service, int Attempt, Phase Phase);

    public sealed record Spooler(string Place, int Jobs, bool Jammed);
}
