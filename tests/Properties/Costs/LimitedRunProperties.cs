using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.Reports;
using UpsideDown.Reports.Pictures;

namespace UpsideDown.Properties.Costs;

/// <summary>The run that a report shows for a violated deadline or budget.</summary>
[Parallelizable(ParallelScope.All)]
public class LimitedRunProperties
{
    /// <summary>A likeliest run passes no state twice with the same total, so this covers 4 states and 5 totals.</summary>
    private const int MostSteps = 21;

    [Test]
    public void It_is_the_likeliest_run_that_keeps_the_limit_or_that_misses_it(
        [Values] bool isBudget,
        [Values] bool followsMisses
    )
    {
        int shown = 0;
        Law.Holds(Sketches.Games(4, [1, 1, 2], extras: false).With(Law.Seeds), input =>
        {
            var game = CostGame.Of(input.First, input.Second, CostGame.Small) with
            {
                Maximizing = [!followsMisses, !followsMisses],
            };
            int limit = (int)((uint)input.Second % 3);
            string path = isBudget ? $"F^{{rew{{\"r\"}}<={limit}}} q" : $"F<={limit} q";
            Model model = game.ToModel();
            var number = new PropertyQuery($"{game.Operator("P")}=? [ {path} ]")
            {
                States = [.. Enumerable.Range(0, game.States)],
            };
            PropertyResult values = model.Check(number with { Accuracy = Accuracy.Exact });
            var bound = new PropertyQuery($"{game.Operator("P")}{(followsMisses ? ">=1" : "<=0")} [ {path} ]") { States = [0] };
            RunTable[] tables = new Report(model.Check(bound).Certificate).Picture.Runs;

            Dictionary<(int, Rational, int), Rational> known = [];
            Rational expected = Likeliest(0, used: 0, MostSteps);
            Assert.That(tables, Has.Length.EqualTo(expected.Sign), $"{path}: {game}");
            if (tables is [RunTable table])
            {
                shown++;
                Assert.That(ChanceOf(table, IsLost), Is.EqualTo(expected.ToDouble()).Within(1).Percent, $"{path}: {game}");
            }

            bool IsLost(int state) => values.ValueOf(state).Value.Upper.Sign == 0;

            Rational Likeliest(int state, Rational used, int stepsLeft)
            {
                bool hasArrived = game.Has(state, "q") && used <= limit;
                bool hasRunOut = isBudget ? used > limit : used >= limit;
                if (hasArrived || hasRunOut || IsLost(state))
                {
                    return hasArrived == followsMisses ? 0 : 1;
                }

                if (stepsLeft > 0 && !known.ContainsKey((state, used, stepsLeft)))
                {
                    known[(state, used, stepsLeft)] = game.ChoicesOf(state)
                        .SelectMany(branches =>
                            branches.GroupBy(branch => (branch.To, branch.Earned), branch => branch.Probability)
                        )
                        .Max(step =>
                            step.Aggregate((sum, chance) => sum + chance)
                            * Likeliest(step.Key.To, used + (isBudget ? step.Key.Earned : 1), stepsLeft - 1)
                        );
                }

                return stepsLeft > 0 ? known[(state, used, stepsLeft)] : 0;
            }
        });
        Assert.That(shown, Is.GreaterThan(20));
    }

    /// <summary>As far as its outcome is open. A table rounds its chances, and has none where each step is sure.</summary>
    private static double ChanceOf(RunTable table, Func<int, bool> isLost)
    {
        int ofChance = Array.IndexOf(table.Columns, "Chance");
        int ofState = Array.IndexOf(table.Columns, "State");
        int open = table.Rows.TakeWhile(row => !isLost(int.Parse(row.Cells[ofState].Text, null))).Count();
        IEnumerable<RunRow> steps = ofChance < 0 ? [] : table.Rows.Skip(1).Take(open);
        return steps.Aggregate(1.0, (chance, row) => chance * Rational.Parse(row.Cells[ofChance].Text).ToDouble());
    }
}
