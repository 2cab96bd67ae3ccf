using System.Collections;
using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Properties.Checking;
using UpsideDown.Checker.Questions.Runs;
using UpsideDown.Lattice;
using UpsideDown.Reports.Gists;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Models;
using UpsideDown.Verifier.Reachability;
using UpsideDown.Verifier.Temporal;
using UpsideDown.Verifier.Temporal.Claims;
using UpsideDown.Verifier.Temporal.Values;

namespace UpsideDown.Reports.Pictures;

/// <summary>Draws a model with what a property says of its states, and the run that shows it if one does.</summary>
internal sealed class PropertyPicture(PropertyProof proof, Gist gist)
{
    private readonly Evaluation evaluation = proof.CheckParts();
    private readonly PropertyFormula formula = proof.Claim.Formula;
    private readonly Model model = Model.Of(proof.Models[0]);

    /// <summary>The part that the picture is about. Of two bounds on one number, that is one that fails, if any does.</summary>
    private int Subject
    {
        get
        {
            int[] operands = formula.Operands[formula.Root];
            bool isOfTwoBounds =
                formula.Parts[formula.Root].Operator == Op.And && operands.All(place => formula.Parts[place].HasValues);
            return isOfTwoBounds ? operands.MinBy(place => proof.Claim.States.All(evaluation.SetOf(place).Get)) : formula.Subject;
        }
    }

    private bool HasFilter => formula.Subject != formula.Root;

    /// <param name="stepsOfCheck">What it took to check the proof.</param>
    public Picture Draw(double stepsOfCheck)
    {
        int subject = Subject;
        var sentence = new PropertySentence(proof, gist.Cast);
        ModelRun? run = new PropertyStory(evaluation, proof, place => sentence.Mention(place).ToString()).Tell();
        (BitArray? focus, Fill fill) = FocusOf(subject);
        Panel panel = RunPicture.Draw(
            title: "",
            model,
            proof.Claim.States,
            run,
            state => NoteOn(subject, state),
            (state, choice) => NoteOnChoice(subject, state, choice),
            state => focus?[state] == true ? fill : Fill.Plain
        );
        string legend = RunPicture.Legend(run, NumberIn(subject)) + Picture.ExplainColours(panel);
        return new Picture([panel], legend)
        {
            Outcome = OutcomeOf(subject, run),
            Runs = TableOf(subject, run) is RunTable table ? [table] : [],
            Plot = HasFilter || !formula.Parts[subject].HasValues ? null : DeadlinePlot.Of(proof, subject, stepsOfCheck),
        };
    }

    private static string NounOf(FormulaPart part) => part.Operator == Op.Probability ? "probability" : "average";

    /// <summary>What tells the subject from the other of two bounds. It is empty if there is just one.</summary>
    private string WhichPart(int place) =>
        place == formula.Subject || formula.Parts[formula.Root].Operator != Op.And
            ? ""
            : $" in the {(place == formula.Operands[formula.Root][0] ? "first" : "second")} part";

    private string? NumberIn(int place) =>
        formula.Parts[place] switch
        {
            { HasValues: false } => null,
            { HasHorizon: true } part => $"{NounOf(part)}, with the whole deadline or budget,",
            FormulaPart part => NounOf(part),
        };

    private Outcome? OutcomeOf(int place, ModelRun? run)
    {
        FormulaPart part = formula.Parts[place];
        if (HasFilter)
        {
            return proof.Claim.Value is { } value ? Outcome.OfNumber("The value", value, bound: null, states: 1) : null;
        }

        if (part.Operator == Op.Not && formula.Parts[formula.Operands[place][0]].HasValues)
        {
            return OutcomeOf(formula.Operands[place][0], run);
        }

        if (part.HasValues)
        {
            (Fraction Lower, Fraction Upper)[] each = Array.ConvertAll(proof.Claim.States, evaluation.ValuesOf(place).At);
            return Outcome.OfNumber(GamePicture.Noun(NounOf(part), model, part.Maximizers!) + WhichPart(place), each, part.Bound);
        }

        return run switch
        {
            null => null,
            { IsEndless: true } => new Outcome("A run that goes on for ever shows it."),
            { Path: [] } => null,
            _ => new Outcome($"A run of {run.Path.Count} step(s) shows it."),
        };
    }

    private RunTable? TableOf(int place, ModelRun? run)
    {
        if (RunAgainstBound(place) is RunTable likeliest)
        {
            return likeliest;
        }

        if (run is null or { Path: [], IsEndless: false })
        {
            return run is null || formula.Parts[place].Operator == Op.Probability ? null : new RunTable("Why", run);
        }

        return new RunTable("The run that shows it", run);
    }

    /// <summary>Null unless the property is a bound on a probability, and is false.</summary>
    private RunTable? RunAgainstBound(int place)
    {
        FormulaPart part = formula.Parts[place];
        bool isPlainAndFalse = proof.Claim.Holds == false && !HasFilter && ReferenceEquals(evaluation.Model, evaluation.Original);
        if (!isPlainAndFalse || part is not { Operator: Op.Probability, Path: not Op.Next, Bound: NumberBound bound })
        {
            return null;
        }

        // A run that is to stay somewhere is told as one that is not to arrive elsewhere.
        RunGoal played = evaluation.GoalOf(place).ToArrive();
        ValueBounds values = evaluation.ValuesOf(place);
        if (LimitedRun.CanExplain(proof.Models[0], part))
        {
            int start = LikeliestRun.WorstStart(proof.Claim.States, ValueOf, followsMisses: bound.WantsMore);
            return new LimitedRun(proof.Models[0], part, played.Goal, values).From(start, WhichPart(place));
        }

        if (evaluation.GameAt(place) is not GameEvidence game)
        {
            return null;
        }

        NumberBound ofArrival = values.IsOpposite ? bound.OfComplement() : bound;
        string heading =
            part.Path == Op.Eventually ? GamePicture.HeadingOfRun(bound) : "The likeliest run that counts against it";
        return new RunTable(
            heading + WhichPart(place),
            GamePicture.RunAgainst(model, proof.Claim.States, ChoiceAt, ValueOf, ofArrival)
        );

        int? ChoiceAt(int state) =>
            played.Goal[state] || !played.Stay[state] || model.Data.IsStuck(state) ? null : game.ChoiceAt(state);

        Bounds ValueOf(int state) => new(values.Lower[state].ToRational(), values.Upper[state].ToRational());
    }

    /// <summary>The states that a sentence of a usual shape is about, and their colour.</summary>
    private (BitArray? States, Fill Fill) FocusOf(int place)
    {
        FormulaPart part = formula.Parts[place];
        if (formula.Operands[place] is not [int operand])
        {
            return (null, Fill.Plain);
        }

        FormulaPart inner = formula.Parts[operand];
        int last = formula.Operands[operand] is [.., int end] ? end : operand;
        bool leadsTo = inner.Operator == Op.Implies && formula.Parts[last] is { Operator: Op.AllRuns, Path: Op.Eventually };
        return part switch
        {
            { Operator: Op.AllRuns, Path: Op.Always } when leadsTo => Focus(
                evaluation.SetOf(formula.Operands[last][0]),
                areWanted: true
            ),
            { Operator: Op.AllRuns, Path: Op.Always } when inner is { Operator: Op.SomeRun, Path: Op.Eventually } => Focus(
                evaluation.SetOf(last),
                areWanted: true
            ),
            { Operator: Op.AllRuns, Path: Op.Always } => Focus(evaluation.SetOf(operand).Complement(), areWanted: false),
            { IsQuantifier: true, Path: Op.Eventually } => Focus(evaluation.SetOf(operand), areWanted: true),
            { Operator: Op.Probability, Path: Op.Eventually } => Focus(
                evaluation.SetOf(operand),
                place == formula.Subject ? part.Bound?.WantsMore : null
            ),
            { Operator: Op.Probability, Path: Op.Always } => Focus(
                evaluation.SetOf(operand).Complement(),
                place == formula.Subject ? !part.Bound?.WantsMore : null
            ),
            { Operator: Op.Reward, Path: Op.Eventually } => Focus(evaluation.SetOf(operand), areWanted: null),
            _ => (null, Fill.Plain),
        };

        (BitArray?, Fill) Focus(BitArray states, bool? areWanted) => (states, Picture.FillOf(gist, areWanted));
    }

    /// <summary>The number that the property is about, if it is about one.</summary>
    private string? NoteOn(int place, int state)
    {
        if (!formula.Parts[place].HasValues)
        {
            return null;
        }

        string word = formula.Parts[place].Operator == Op.Probability ? "chance" : "average";
        (Fraction lower, Fraction upper) = evaluation.ValuesOf(place).At(state);
        return upper.IsInfinite
            ? $"{word} {new ValueRange(lower, upper).Shortened(Accuracy.Default)}"
            : GamePicture.ValueText(word, lower.ToRational(), upper.ToRational());
    }

    /// <summary>What a step by one of the state's own choices adds to the reward, and whether the strategies take it.</summary>
    private string? NoteOnChoice(int place, int state, int own)
    {
        ModelData data = evaluation.Original;
        bool isChosen = data.ActionsOf(state).Length > 1 && evaluation.GameAt(place)?.ChoiceAt(state) == own;
        if (Array.Find(data.Rewards, reward => reward.Name == formula.Parts[place].Reward) is not RewardData reward)
        {
            return isChosen ? "chosen" : null;
        }

        int choice = data.ChoiceStart[state] + own;
        IEnumerable<int> branches = Enumerable.Range(data.BranchStart[choice], data.SuccessorsOfChoice(choice).Length);
        Rational[] amounts = [.. branches.Select(branch => reward.OfStep(state, branch).ToRational()).Distinct().Order()];
        string added = amounts is [Rational only]
            ? only.ToShortString()
            : $"{amounts[0].ToShortString()} to {amounts[^1].ToShortString()}";
        return isChosen ? $"adds {added}, chosen" : $"adds {added}";
    }
}
