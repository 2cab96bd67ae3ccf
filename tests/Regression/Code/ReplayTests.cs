using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;

namespace UpsideDown.Regression.Code;

/// <summary>A failure shows its choices with their lines, and its token makes that run again.</summary>
public class ReplayTests
{
    [Test]
    public void Each_kind_of_choice_shows_its_own_line()
    {
        int first = Line() + 3;
        var model = Explore.Code(world =>
        {
            bool coin = world.Chance(0.25);
            int any = world.Any(1, 2, 3);
            string picked = world.Uniform("a", "b");
            int drawn = world.Random.Next(4);
            char weighted = world.Weighted((1, 'x'), (2, 'y'));
            return (coin, any, picked, drawn, weighted) is (true, 3, "b", 2, 'y') ? throw new IOException("disk full") : 0;
        });
        string story = Prove.Not(model, Expectation.Reaches(CodeEnding.Throw(), atMost: 0)).ToString();
        Assert.That(
            story,
            Does.Contain(
                    $"  ReplayTests.cs:{first}: Chance(0.25) gives true\n  ReplayTests.cs:{first + 1}: "
                        + $"Any gives 3\n  ReplayTests.cs:{first + 2}: Uniform gives b\n"
                )
                .And.Match(@"ReplayTests.cs(:|, near line )\d+: Random.Next\(0, 4\) gives 2\n")
                .And.Contain($"  ReplayTests.cs:{first + 4}: Weighted gives y\n  throws IOException: disk full\nTo debug")
        );
    }

    [Test]
    public void Of_the_runs_that_end_alike_the_likeliest_is_shown_whatever_they_spend()
    {
        var model = Explore.Code(world => world.Spend("tries", world.Chance(0.25) ? 2 : 1));
        Assert.That(
            Prove.Not(model, Expectation.Reaches(CodeEnding.Return(), atMost: 0)).ToString(),
            Does.Contain("Chance(0.25) gives false").And.Contain("spends 1 of")
        );
    }

    [Test]
    public void A_token_makes_just_its_run_and_no_model()
    {
        List<int> seen = [];
        string token = Prove.Not(Explore.Code(Sum), Expectation.Reaches(CodeEnding.Return(5), atMost: 0)).ReplayToken;
        seen.Clear();
        Assert.That(
            () => Explore.Code(Sum, new() { Replay = token }),
            Throws.TypeOf<InvalidQueryException>().With.Message.Contains("returns 5\nTo explore all runs again")
        );
        Assert.That(seen, Is.EqualTo(new[] { 2, 3 }));

        int Sum(CodeWorld world)
        {
            seen.Add(world.Uniform(1, 2));
            seen.Add(world.Uniform(1, 3));
            return seen[^2] + seen[^1];
        }
    }

    [TestCase("", "is no token")]
    [TestCase("0.1", "is no token")]
    [TestCase("0x-1-abcdef", "is no token")]
    [TestCase("0x2000000000-abcdef", "is no token")]
    [TestCase("0.7-abcdef", "it has changed")]
    [TestCase("0.1-abcdef", "it has changed")]
    [TestCase("0x9-abcdef", "it has changed")]
    [TestCase("1-abcdef", "it has changed")]
    public void A_token_of_another_run_is_refused(string token, string message)
    {
        Assert.That(
            () => Explore.Code(Coin, new() { Replay = token }),
            Throws.TypeOf<InvalidQueryException>().With.Message.Contains(message)
        );
        Assert.That(
            () => Explore.Code(Coin).Replay(token),
            Throws.TypeOf<InvalidQueryException>().With.Message.Contains(message)
        );

        static bool Coin(CodeWorld world) => world.Chance(0.5);
    }

    [Test]
    public void An_endless_run_shows_its_loop_and_is_replayed_once_round()
    {
        var model = Explore.Code(world =>
        {
            do
            {
                world.Checkpoint("waiting");
            } while (world.Any("lose", "deliver") == "lose");
        });
        var run = model.CheckEventually(state => state.HasEnded).Counterexample;
        Assert.That(
            run.ToString(),
            Does.Match(@"In the code:\nThen, again and again for ever:\n.*checkpoint 'waiting'\n.*Any gives lose\nTo debug")
        );
        Assert.That(model.Replay(run.ReplayToken).Key, Is.EqualTo("waiting"));
    }

    [Test]
    public void Every_kind_of_comparison_gives_tokens_that_show_the_difference()
    {
        var right = Explore.Code(world => world.Any(1, 2, 3) * 2);
        var wrong = Explore.Code(world => Math.Min(world.Any(1, 2, 3) * 2, 5));
        Expectation[] expectations =
        [
            Expectation.BisimilarTo(right),
            Expectation.BisimilarTo(right, Equivalence.Weak),
            Expectation.BisimilarTo(right, Equivalence.Branching),
            Expectation.SimulatedBy(right),
            Expectation.Refines(right),
            Expectation.WithinDistanceOf(right, 0.5),
        ];
        foreach (Expectation expectation in expectations)
        {
            Finding finding = Prove.Not(wrong, expectation);
            Assert.That(finding.ToString(), Does.Contain("Any gives 3\n  returns 5"));
            Assert.That(wrong.Replay(finding.ReplayToken).Result, Is.EqualTo(5));
        }

        string story = Prove.Not(wrong, expectations[0]).ToString();
        Assert.That(right.Replay(Regex.Matches(story, "Replay = \"(.*)\"")[1].Groups[1].Value).Result, Is.EqualTo(6));
    }

    [Test]
    public void A_certificate_names_files_without_their_folders()
    {
        var model = Explore.Code(world => world.Chance(0.5) && world.Any(true, false));
        string text = model.ProbabilityOf(CodeEnding.Return(true), Objective.Maximize).Certificate.ToJson();
        Assert.That(text, Does.Match("\"at ReplayTests.cs:\\d+\"").And.Not.Contain("Regression"));
    }

    private static int Line([CallerLineNumber] int line = 0) => line;
}
