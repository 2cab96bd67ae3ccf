using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Comparisons.Explanations;
using UpsideDown.Checker.Questions.Comparisons.Traces;
using UpsideDown.Reports.Gists;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Traces;

namespace UpsideDown.Reports.Pictures;

/// <summary>Draws two systems whose traces are compared, with the run that tells them apart if one does.</summary>
internal static class TracePicture
{
    public static Picture Of(InclusionProof proof, Cast cast) =>
        new(Panels(proof.Claim, cast.Sides, left: null, right: null), RunPicture.Legend(run: null));

    public static Picture Of(TraceWitness witness, Cast cast)
    {
        SideNames names = cast.Sides;
        ModelRun run = new TraceStory(witness, witness.Claim.Join(), names).Run;
        Panel[] panels = witness.IsOnTheLeft
            ? Panels(witness.Claim, names, run, right: null)
            : Panels(witness.Claim, names, left: null, run);
        return new Picture(panels, RunPicture.Legend(run))
        {
            Outcome = new Outcome(
                run.Loop.Count > 0 ? "A run that goes on for ever shows it." : $"A run of {run.Path.Count} step(s) shows it."
            ),
            Runs = [new RunTable($"The run of {(witness.IsOnTheLeft ? names.Left : names.Right)} that shows it", run)],
        };
    }

    private static Panel[] Panels(TraceClaim claim, SideNames names, ModelRun? left, ModelRun? right)
    {
        // The joint model is as large as both, and only rewards need it here.
        ComparisonClaim comparison = claim.Comparison;
        Joint? joint = comparison.SeesRewards ? claim.Join() : null;
        return [Draw(names.Left, Side.Left, comparison.Left, left), Draw(names.Right, Side.Right, comparison.Right, right)];

        Panel Draw(string title, Side side, int[] starts, ModelRun? run)
        {
            if (joint is null)
            {
                return RunPicture.Draw(title, Model.Of(comparison.Models[side == Side.Left ? 0 : 1]), starts, run, note: _ =>
                    null
                );
            }

            var system = new ComparedSide(comparison, joint, side);
            return RunPicture.Draw(title, system.Model, starts, run, system.EarningOfState, system.EarningOfStep);
        }
    }
}
