using UpsideDown.Checker.Questions.Comparisons.Observation;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Checker.Questions.Comparisons.Explanations;

/// <summary>A move of the joint model, with the state that makes it.</summary>
internal readonly record struct JointMove(int State, int Move);

/// <summary>What the models themselves call the moves that an observer may see as <c>tau</c>, in part, or not at all.</summary>
internal sealed class OwnActions(ComparisonClaim comparison, Joint joint)
{
    /// <summary>Empty if the move has no action.</summary>
    public string NameOf(JointMove move)
    {
        (ModelData model, int state) = comparison.Locate(move.State);
        return model.IsStuck(state) ? "" : model.Actions[model.Action[ChoiceOf(move)]];
    }

    /// <summary>Whether the observer sees the move under another name than its own.</summary>
    public bool IsDisguised(JointMove move) => NameOf(move) != SeenNameOf(move);

    /// <summary>
    /// The quoted name, with what the observer makes of it and sees it earn. Null if there is neither to tell of the move.
    /// </summary>
    public string? Mention(JointMove move)
    {
        string name = NameOf(move);
        string earning = EarningOf(move);
        if (name.Length == 0 || (name == ActionName.Tau && SeenNameOf(move).Length == 0))
        {
            return earning.Length == 0 ? null : $"an unnamed move{earning}";
        }

        string remark = SeenNameOf(move) switch
        {
            string seen when seen == name => "",
            "" => " (not observed)",
            ActionName.Tau => " (hidden)",
            string seen => $" (seen as {Wording.Quote(seen)})",
        };
        return Wording.Quote(name) + remark + earning;
    }

    /// <summary>The move's number in its own model. Its state must not be stuck.</summary>
    private int ChoiceOf(JointMove move)
    {
        (ModelData model, int state) = comparison.Locate(move.State);
        return model.ChoiceStart[state] + move.Move - joint.Graph.Start[move.State];
    }

    private string EarningOf(JointMove move)
    {
        (ModelData model, int state) = comparison.Locate(move.State);
        bool isAverage =
            comparison.SeesRewards
            && !model.IsStuck(state)
            && model.Rewards.Any(reward => RewardNotices.IsUneven(model, reward, ChoiceOf(move)));
        return comparison.EarningAfterName(joint, joint.Graph.Action[move.Move]) + (isAverage ? " on average" : "");
    }

    private string SeenNameOf(JointMove move)
    {
        int action = joint.Graph.Action[move.Move];
        return action == Graph.Change ? ActionName.Tau : joint.ActionNames[action];
    }
}
