using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Checker.Questions.Comparisons.Explanations;

/// <summary>Turns the moves of one side of a comparison into a run of that side's own model.</summary>
internal static class SideRun
{
    /// <summary>The loops that a comparison gives to states without a move are left out.</summary>
    public static ModelRun Of(ComparisonClaim comparison, Joint joint, int start, IEnumerable<(JointMove Move, int To)> moves)
    {
        bool isOfFirst = start < comparison.Models[0].States;
        ModelData model = isOfFirst ? comparison.Models[0] : comparison.Models[^1];
        int offset = isOfFirst ? 0 : comparison.Models[0].States;
        RunStep[] steps = [.. moves.Where(step => !comparison.IsStuck(step.Move.State)).Select(StepOf)];
        return new ModelRun(model, start - offset, steps, loop: [], isEndless: false);

        RunStep StepOf((JointMove Move, int To) step)
        {
            int choice = step.Move.Move - joint.Graph.Start[step.Move.State];
            return ModelRun.StepOf(model, step.Move.State - offset, choice, step.To - offset);
        }
    }
}
