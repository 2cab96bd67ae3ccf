using UpsideDown.Checker.Questions.Comparisons.Observation;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Comparisons;

namespace UpsideDown.Checker.Questions.Comparisons.Explanations;

/// <summary>Tells a play as numbered moves, with runs of silent moves folded, and each action under its own name.</summary>
internal sealed class Story(WitnessView view, SideNames sides)
{
    private readonly Graph graph = view.Joint.Graph;
    private readonly Play play = new(view);
    private readonly OwnActions actions = new(view.Proof.Claim.Comparison, view.Joint);

    public IEnumerable<string> Lines(int mostMoves)
    {
        (int Index, Turn Turn)[] turns = [.. play.Turns().Index()];
        string start =
            $"{sides.Opening(Side.Left)} starts in {Name(view.Start.Left)}, {sides.Right} in {Name(view.Start.Right)}.";
        return Abridgement.Lines(turns, mostMoves, step => Line(step.Index + 1, step.Turn), LineOfMiddle).Prepend(start);
    }

    private static string Number(Fraction probability) => probability.ToRational().ToDecimalString();

    private string Name(int state) => view.Proof.Claim.Comparison.Mention(state);

    private string LineOfMiddle((int Index, Turn Turn)[] middle)
    {
        IEnumerable<JointMove> moves = middle.SelectMany(step => MovesOfLeft(step.Turn));
        string names = Abridgement.Actions(moves.Select(actions.NameOf));
        return $"     ... {middle.Length} more moves ..." + (names.Length > 0 ? $" ({sides.Left} does {names})" : "");
    }

    private JointMove[] MovesOfLeft(Turn turn) => play.MovesOf(turn, ofAttacker: view.LeftAttacks(turn.Pair));

    private string Line(int number, Turn turn)
    {
        bool leftAttacks = view.LeftAttacks(turn.Pair);
        Side attacker = leftAttacks ? Side.Left : Side.Right;
        Side defender = leftAttacks ? Side.Right : Side.Left;
        if (turn.Attack is not Run attack)
        {
            Trait trait = view.Difference(turn.Pair).Trait;
            string instead = trait.IsReward ? $"has {AmountOf(trait.Name, view.Defender(turn.Pair))}" : "does not";
            return $"     Now {sides.Of(attacker)} has {trait}, and {sides.Of(defender)} {instead}.";
        }

        int action = view.ActionOf(turn.Pair);
        int defending = leftAttacks ? turn.Right : turn.Left;
        JointMove[] moves = play.MovesOf(turn, ofAttacker: true);
        string attacks = view.Joint.IsProbabilistic
            ? AttackByDistribution(moves[0], turn.Reply)
            : AttackByMove(action, attack, moves, turn.Reply);
        string answers = turn.Reply is Reply reply ? Answer(turn, reply, defending) : Refusal(action, defending);
        return $"{number, 3}. {sides.Opening(attacker)} {attacks}. {sides.Opening(defender)} {answers}.";
    }

    private string AmountOf(string reward, int node) =>
        Array.Find(view.TraitsOf(node), trait => trait.IsReward && trait.Name == reward)?.Number ?? "0";

    private string AttackByDistribution(JointMove move, Reply? reply)
    {
        if (reply is null)
        {
            return $"{Does(move)} on";
        }

        string targets = Wording.Some(reply.Named.Targets, Name);
        return $"{Does(move)} to {targets} with probability {Number(reply.Named.Mass)}";
    }

    private string AttackByMove(int action, Run run, JointMove[] moves, Reply? reply)
    {
        if (run.Acts is int acts)
        {
            return $"{Does(moves[acts])} to {Name(run.End)}{WithSilence(run, moves)}";
        }

        string silently = run.SilentMoves == 0 ? $"stays in {Name(run.End)}" : $"makes {Silence(run, moves)} to {Name(run.End)}";
        if (action == Graph.Divergence)
        {
            return $"{silently}, from where it can move silently for ever{SilentNames(SilentLoop.From(view, run.End))}";
        }

        if (reply is not { FailsAtSource: true })
        {
            return silently;
        }

        string next = action == Graph.Silent ? "a silent choice" : NextOffer(run.End, action);
        return $"{silently}, ready for {next}";
    }

    private string Answer(Turn turn, Reply reply, int state)
    {
        Run run = turn.Answer!;
        JointMove[] moves = play.MovesOf(turn, ofAttacker: false);
        int replies = view.Replies[turn.Pair].Length;
        string best = replies > 1 ? $" (the best of {replies} replies)" : "";
        string by = run.Acts is int acts ? By(moves[acts]) : "";
        if (view.Joint.IsProbabilistic && !reply.Matching.IsPositive)
        {
            return $"follows{by}{best}, but only to states that behave otherwise, such as {Name(run.End)}";
        }

        if (view.Joint.IsProbabilistic)
        {
            string matches = $"matches that{by} with probability {Number(reply.Matching)} at most{best}";
            return $"{matches}, and may go to {Name(run.End)} instead";
        }

        if (run.Path.Length == 1)
        {
            return $"stays in {Name(state)}{best}";
        }

        string goes = reply.FailsAtSource ? "gets ready in" : $"follows{by} to";
        return $"{goes} {Name(run.End)}{WithSilence(run, moves)}{best}";
    }

    /// <summary>Tells what a state that has no reply to the action can do instead.</summary>
    private string Refusal(int action, int state)
    {
        bool abstracts = view.Proof.Claim.AbstractsFromSilence;
        string place = abstracts ? $"from {Name(state)}" : $"in {Name(state)}";
        string[] offers = Offers(action, state, abstracts);
        if (offers.Length > 0)
        {
            return $"cannot: {place} it can only do {Wording.Some(offers, offer => offer)}";
        }

        return abstracts ? $"cannot: {place} it has no visible move" : $"cannot: {place} it has no move";
    }

    /// <summary>The state's actions. Those most like the attack come first, such as the same input with another output.</summary>
    private string[] Offers(int attack, int state, bool abstracts)
    {
        List<string> names = view.Joint.ActionNames;
        IEnumerable<JointMove> moves = MovesFrom(abstracts ? graph.Silently(state) : [state])
            .Where(move => !abstracts || ActionOf(move) != Graph.Silent)
            .OrderByDescending(move => names[ActionOf(move)].AsSpan().CommonPrefixLength(names[attack]));
        return [.. moves.Select(Offer).Distinct()];
    }

    /// <summary>The nearest move with this action, which silent moves may have to lead to.</summary>
    private string NextOffer(int state, int action) =>
        Offer(MovesFrom(graph.Silently(state)).First(move => ActionOf(move) == action));

    private IEnumerable<JointMove> MovesFrom(List<int> states) =>
        states.SelectMany(state => graph.MovesOf(state).Select(move => new JointMove(state, move)));

    private int ActionOf(JointMove move) => graph.Action[move.Move];

    private string WithSilence(Run run, JointMove[] moves) => run.SilentMoves > 0 ? $", with {Silence(run, moves)}" : "";

    private string Silence(Run run, JointMove[] moves)
    {
        string count = run.SilentMoves == 1 ? "1 silent move" : $"{run.SilentMoves} silent moves";
        string names = SilentNames(moves);
        bool namesTheActionToo = run.Acts is not null && names.Length > 0;
        return namesTheActionToo ? $"{count} (in all: {Abridgement.Actions(moves.Select(actions.NameOf))})" : count + names;
    }

    /// <summary>The actions of a run, unless the observer sees them all as they are.</summary>
    private string SilentNames(JointMove[] moves) =>
        moves.Any(actions.IsDisguised) ? Abridgement.Aside(moves.Select(actions.NameOf)) : "";

    /// <summary>Names a move whose name does not go without saying.</summary>
    private string By(JointMove move) => actions.IsDisguised(move) && actions.Mention(move) is string name ? $" by {name}" : "";

    /// <summary>A silent move starts in a state that earns nothing, so any reward at its end is new.</summary>
    private string WhatChanges(JointMove move) =>
        view.Joint.Looks[graph.Look[graph.Target[move.Move]]].Earning is Earning earning
            ? $"its state's reward to {view.Proof.Claim.Comparison.DescribeEarning(earning)}"
            : "its labels";

    private string Does(JointMove move)
    {
        if (ActionOf(move) == Graph.Change)
        {
            return $"silently changes {WhatChanges(move)}{By(move)} and goes";
        }

        return actions.Mention(move) is string name ? $"does {name} and goes" : "moves";
    }

    private string Offer(JointMove move) =>
        ActionOf(move) == Graph.Change
            ? $"a silent change of {WhatChanges(move)}{By(move)}"
            : actions.Mention(move) ?? "an unnamed move";
}
